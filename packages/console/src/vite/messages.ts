// What the dev server and the page say to each other, over Vite's socket.
import type { ConfigurationList, ConfigurationView, EventBatch, State, Timeline, Why } from '../protocol.js';

/** All that a page can be asked. None of it changes anything, and no answer has a secret. */
export interface Questions {
  state(title: string, brief: boolean): State;
  timeline(period: string): Timeline;
  why(name: string): Why;
  configuration(pid: string): ConfigurationView;
  configurations(search: string, limit: number): Promise<ConfigurationList>;
}

export interface Question {
  readonly id: number;
  readonly name: keyof Questions;
  readonly parameters: readonly unknown[];
}

export interface Answer {
  readonly id: number;
  readonly value?: unknown;
  readonly error?: { readonly message: string; readonly code?: string };
}

export interface ToPage {
  'mortise:console:ask': Question;
  /** Whether to send events. */
  'mortise:console:follow': boolean;
}

export interface ToServer {
  /** The page has a runtime to show, or another than before; or it has none any more. */
  'mortise:console:runtime': boolean;
  'mortise:console:answer': Answer;
  'mortise:console:events': EventBatch;
}
