import { createHmac, randomBytes } from 'node:crypto';
import type { Runtime } from 'mortise/runtime';
import { checkCopy, copyWarningsOf } from '#runtime';
import { notInForce } from '../not-in-force.js';
import { ABSENT, type ConfigurationView, type SavedConfiguration } from '../protocol.js';
import { configurationOf, readersOf } from '../readings/configuration.js';
import { listConfigurations } from '../readings/configuration-list.js';
import { withSecrets } from '../secrets.js';
import { readJson } from '../server/bodies.js';
import { limitOf } from '../server/parameters.js';
import { Refused, type Routes } from '../server/routes.js';

export function configurationRoutes(runtime: Runtime): Routes {
  const { config } = runtime;
  // A plain hash would let a reader try guesses at a secret.
  const revisionKey = randomBytes(32);
  const revisionOf = (pid: string): string => {
    const values = config.get(pid);
    return values ? createHmac('sha256', revisionKey).update(JSON.stringify(values)).digest('base64url') : ABSENT;
  };

  const viewOf = (pid: string): ConfigurationView => configurationOf(runtime, pid, revisionOf(pid));

  async function save(pid: string, given: unknown, expected: string | undefined): Promise<SavedConfiguration> {
    if (expected !== undefined && expected !== revisionOf(pid)) {
      const change = expected === ABSENT ? 'exists already' : 'has been changed by someone else';
      throw new Refused(412, `Configuration "${pid}" ${change}. Nothing was saved.`);
    }
    const values = withSecrets(
      given,
      config,
      pid,
      readersOf(config, pid).flatMap(({ secrets }) => secrets),
    ) as object;
    const problems = config.validate(pid, values);
    if (problems.length > 0) throw new Refused(422, `Configuration "${pid}" was refused. Nothing was saved.`, problems);
    checkCopy(runtime, pid, values);
    await config.update(pid, values);
    const view = viewOf(pid);
    const unread = view.readers.length === 0 ? ['No component reads it now.'] : [];
    return { ...view, warnings: [...notInForce(config, pid, values), ...copyWarningsOf(runtime, pid), ...unread] };
  }

  // A store takes time, and a save must be compared with what the one before it left.
  let turn: Promise<unknown> = Promise.resolve();
  function inTurn<T>(change: () => Promise<T>): Promise<T> {
    const done = turn.then(change);
    turn = done.catch(() => undefined);
    return done;
  }

  return {
    'GET /api/configurations': (exchange) =>
      listConfigurations(runtime, exchange.optional('search') ?? '', limitOf(exchange)),
    'GET /api/configuration': ({ parameter }) => viewOf(parameter('pid')),
    async 'PUT /api/configuration'({ request, parameter }) {
      const pid = parameter('pid');
      const given = await readJson(request);
      return inTurn(() => save(pid, given, request.headers['if-match']?.replaceAll('"', '')));
    },
    'DELETE /api/configuration': ({ parameter }) => inTurn(() => config.delete(parameter('pid'))),
  };
}
