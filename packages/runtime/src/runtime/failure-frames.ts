// Where the error of a failure was thrown, for the console.
import type { Runtime } from '../model/context.js';
import { causeChainOf, messageOf } from '../support/errors.js';
import { kernelOf } from './view.js';

const MOST_AGGREGATED = 5;

/** A stack begins with the message, whose lines may be anybody's text and must not pass for frames. */
function framesIn(thrown: unknown): string[] {
  const { stack } = Object(thrown) as { stack?: unknown };
  if (typeof stack !== 'string') return [];
  const message = messageOf(thrown);
  return stack.split('\n').filter((line) => /^\s+at /.test(line) && !message.includes(line.trim()));
}

/** Those of the error, and then those of what led to it. One that is no `Error`, or that Node made, may have none. */
function framesBehind(error: unknown): string[] {
  try {
    return causeChainOf(error)
      .flatMap((link) => [link, ...(link instanceof AggregateError ? link.errors.slice(0, MOST_AGGREGATED) : [])])
      .flatMap(framesIn);
  } catch {
    return []; // Even reading what was thrown can throw.
  }
}

/** Nothing, unless an instance of that name has failed, or the source of that component's targets. */
export function failureOf(runtime: Runtime, name: string): { component: string; frames: string[] } | undefined {
  const { directory, secrets } = kernelOf(runtime);
  const { instances, deployments } = directory.named(name);
  const instance = instances.find((each) => each.name === name && each.state === 'failed');
  const error = instance?.failure?.error ?? deployments.find(({ targets }) => targets?.error)?.targets?.error;
  const component = instance?.definition.name ?? name;
  return error && { component, frames: framesBehind(error).map((frame) => secrets.text(frame)) };
}
