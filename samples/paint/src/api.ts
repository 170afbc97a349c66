/** Published with the property `shape.name`. */
export interface Shape {
  /** An SVG path within a square of 100 by 100. */
  outline(): string;
}

/** What the next shape is filled with. */
export interface Ink {
  readonly colour: string;
}

/** A loaded plug-in. It is published with its headers as properties. */
export interface Plugin {
  readonly exports: Readonly<Record<string, unknown>>;
}

/** The parts of the page that components may put things in. */
export interface Page {
  readonly tools: HTMLElement;
  readonly extras: HTMLElement;
  readonly sheet: HTMLElement;
  readonly drawButton: HTMLElement;
}
