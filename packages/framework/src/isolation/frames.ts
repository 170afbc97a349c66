// The bytes between a host and the process of a bundle. Node's own IPC would throw in the host at a damaged message,
// and would hear from every library that calls `process.send` when there is one.

export const Kind = { Call: 0, Message: 1, Answer: 2, Refusal: 3 } as const;
export type Kind = (typeof Kind)[keyof typeof Kind];

export interface Frame {
  readonly kind: Kind;
  /** Pairs a request with its answer. 0 wants none. */
  readonly id: number;
  readonly data: Buffer;
}

const HEADER = 9;

export function frameOf(kind: Kind, id: number, data: Uint8Array): Buffer {
  const frame = Buffer.allocUnsafe(HEADER + data.length);
  frame.writeUInt32BE(data.length, 0);
  frame.writeUInt32BE(id, 4);
  frame[8] = kind;
  frame.set(data, HEADER);
  return frame;
}

export const toJson = (value: unknown): Buffer => Buffer.from(JSON.stringify(value ?? null));
export const fromJson = <T>(data: Buffer): T => JSON.parse(data.toString());

export class FrameReader {
  #chunks: Buffer[] = [];
  #size = 0;
  #needed = HEADER;

  constructor(private readonly largest = Number.POSITIVE_INFINITY) {}

  /** The frames that this chunk completes. Throws at bytes that are none. */
  read(chunk: Buffer): Frame[] {
    const frames: Frame[] = [];
    this.#chunks.push(chunk);
    this.#size += chunk.length;
    if (this.#size < this.#needed) return frames;
    let rest = this.#chunks.length === 1 ? chunk : Buffer.concat(this.#chunks);
    for (this.#needed = HEADER; rest.length >= HEADER; this.#needed = HEADER) {
      const [length, kind] = [rest.readUInt32BE(0), rest[8] as Kind];
      if (kind > Kind.Refusal) throw new Error('It is not a message.');
      if (length > this.largest) throw new Error(`It takes ${length} bytes, and ${this.largest} are allowed.`);
      this.#needed = HEADER + length;
      if (rest.length < this.#needed) break;
      frames.push({ kind, id: rest.readUInt32BE(4), data: rest.subarray(HEADER, this.#needed) });
      rest = rest.subarray(this.#needed);
    }
    this.#chunks = rest.length > 0 ? [rest] : [];
    this.#size = rest.length;
    return frames;
  }
}
