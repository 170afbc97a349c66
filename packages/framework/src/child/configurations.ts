// The child has only the configurations that its components read, and the host decides them.
import type { Runtime } from 'mortise/runtime';
import { followReaders, markSecrets } from '#runtime';
import type { Channel } from '../isolation/channel.js';
import { describeError } from '../isolation/errors.js';
import type { ConfigurationChange, ToChild, ToHost } from '../isolation/protocol.js';
import { askNow } from './blocking.js';

/** `own` is the runtime that the activator gets. */
export function followConfigurations(root: Runtime, own: Runtime, channel: Channel<ToChild, ToHost>): void {
  const { apply } = root.config.attach({
    write: (pid, values) => channel.ask('writeConfiguration', [pid, values ?? null]),
  });
  const configure = ([pid, values, secrets = []]: ConfigurationChange): void => {
    try {
      markSecrets(root, pid, secrets);
      if (root.state !== 'stopped') apply(pid, values ?? undefined);
    } catch (error) {
      channel.tell('error', describeError(error));
    }
  };
  channel.handle({ configure });

  const subjects = new Set<string>();
  let lastId = 0;
  followReaders(root, (reader) => {
    const id = ++lastId;
    subjects.add(reader.subject);
    // It blocks, or a component whose configuration is optional would start without it.
    for (const change of askNow('declareReader', id, reader)) configure(change);
    return () => channel.tell('forgetReader', id);
  });

  const { get } = own.config;
  own.config.get = (pid) => {
    if (!subjects.has(pid) && !subjects.has(String(pid).replace(/~.*/s, '~'))) {
      subjects.add(pid);
      channel.tell(
        'warn',
        `config.get(${JSON.stringify(pid)}) gives nothing: an isolated bundle has only the configurations that its components read.\nFix: Add a component that depends on it.`,
      );
    }
    return get(pid);
  };
}
