// What has come of an action, judged by the application's state and not by the answer to a request.
import { isResting, type Part, type System, type Tone, toneOf } from './system.js';
import { counted } from './text.js';

/** What an action knows once its request has been answered. */
export interface Report {
  readonly text: string;
  /** The components that should now run. */
  readonly concerns?: (part: Part, system: System) => boolean;
  /** Those that it was meant to stop. They count only until they have. */
  readonly stops?: (part: Part) => boolean;
  /** Said in place of `text` while one of them does not. */
  readonly otherwise?: string;
  /** The failure, if there are none of them any more. */
  readonly gone?: string;
  /** For one that knows already that not all is well. */
  readonly tone?: Tone;
}

export interface Outcome {
  readonly tone: Tone;
  readonly text: string;
  /** The components to explain. */
  readonly down: readonly string[];
}

const WORST_FIRST: readonly Tone[] = ['bad', 'busy', 'waiting'];
const isDown = ({ state }: Part): boolean => state !== 'active' && !isResting(state);

/** The worst state of those that are down, and of all that they wait for. */
function toneAmong(down: readonly Part[], system: System): Tone | undefined {
  const names = new Set(down.map(({ name }) => name));
  for (const name of names) for (const next of system.causes.get(name)?.waitsFor ?? []) names.add(next);
  const reached = system.parts.filter((part) => names.has(part.name) && isDown(part));
  const tones = new Set(reached.map(({ state, pending }) => (pending ? 'busy' : toneOf(state))));
  return WORST_FIRST.find((tone) => tones.has(tone));
}

/** A component that ran `before` and no longer does counts too, since an action can take others down. */
export function outcomeOf(report: Report, before: System | undefined, now: System): Outcome {
  const { text, concerns, otherwise = text, gone, stops } = report;
  const isAmiss = (part: Part): boolean => isDown(part) && (part.state === 'stopping' || !stops?.(part));
  const concerned = now.parts.filter((part) => concerns?.(part, now));
  if (gone && concerned.length === 0) return { tone: 'bad', text: gone, down: [] };
  const own = concerned.filter(isAmiss);
  const others = now.parts.filter((part) => isAmiss(part) && before?.serving(part.name)?.state === 'active');
  const parts = [...new Set([...own, ...others])];
  const found = toneAmong(parts, now);
  if (!found) return { tone: report.tone ?? 'good', text, down: [] };
  const down = [...new Set(parts.map(({ name }) => name))];
  const subject = down.length === 1 ? `${down[0]} is` : `${counted(down.length, 'component')} are`;
  const standing = `${subject} ${found === 'busy' ? 'still pending' : 'not running'}.`;
  const isCovered = found !== 'busy' && parts.every((part) => now.isCovered(part));
  return {
    tone: report.tone === 'bad' ? 'bad' : found,
    text: `${own.length > 0 ? otherwise : text} ${isCovered ? `${subject} still running as before the change.` : standing}`,
    down,
  };
}
