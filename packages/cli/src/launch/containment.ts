import type { FrameworkOptions } from 'mortise/framework';
import { type Invocation, usageError } from '../command.js';

interface Containment extends Pick<FrameworkOptions, 'onUncaught' | 'installScripts'> {
  readonly isolate: true | undefined;
}

/** The options that limit what a bundle can do to the host. */
export function containmentOf({ command, flags, values }: Invocation): Containment {
  const onUncaught = values.get('on-uncaught') ?? 'exit';
  if (onUncaught !== 'exit' && onUncaught !== 'stop-bundle')
    throw usageError(`--on-uncaught takes exit or stop-bundle, and not "${onUncaught}".`, command);
  return {
    onUncaught,
    installScripts: values.get('install-scripts')?.match(/[^,\s]+/g) ?? undefined,
    isolate: flags.has('isolate') || undefined,
  };
}
