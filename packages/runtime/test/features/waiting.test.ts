// Calls that wait, and users' code that runs while the runtime is in the middle of a change.
import { component, configuration } from 'mortise';
import { schema } from 'mortise/ajv';
import { expect, test, vi } from 'vitest';
import { createProject } from '../../../../test/support/project.js';
import {
  A,
  boom,
  events,
  flush,
  gate,
  isDone,
  part,
  runtime,
  states,
  take,
  takeErrors,
  useFakeTimers,
} from '../support.js';

const outcomeOf = (promise) => Promise.race([promise.catch((error) => error), flush().then(() => 'pending')]);
const explaining = (explain) => ({ name: 'the feed', open: () => ({ close() {}, explain }) });

test('the timeout of waitFor covers the start of a scoped object, which is then ended', async () => {
  useFakeTimers();
  const start = gate();
  runtime.add(part('a', { scope: 'prototype' }).provides(A).onStart(start.wait));
  const waiting = runtime.waitFor(A, { timeout: 50 });
  vi.advanceTimersByTime(50);
  expect(await outcomeOf(waiting)).toMatchObject({
    code: 'timeout',
    message: expect.stringContaining('still starting'),
  });
  await start.open();
  expect(states()).toEqual({ a: 'active' });
});

test('the signal of waitFor covers the start of a scoped object', async () => {
  const controller = new AbortController();
  runtime.add(part('a', { scope: 'bundle' }).provides(A).onStart(gate().wait));
  const waiting = runtime.waitFor(A, { signal: controller.signal });
  controller.abort('enough');
  expect(await outcomeOf(waiting)).toBe('enough');
});

test('asking a waiting component whether it is ready, as a health check does, keeps nothing', async () => {
  const main = `
    import { component, createRuntime, service } from 'mortise';
    const handle = createRuntime().add(component('a').withService(service('test#Missing')));
    const ask = () => handle.ready().catch((error) => new WeakRef(error));
    const answers = [await ask(), await ask(), await ask()];
    await new Promise(setImmediate);
    gc();
    console.log(answers.filter((answer) => answer.deref()).length);
    await handle.remove();`;
  const { stdout, stderr } = await createProject({ 'main.js': main }).node('--expose-gc', 'main.js');
  expect(stdout + stderr).toBe('0\n');
});

test('a source that explains itself in the wrong shape does not break ready()', async () => {
  const handle = runtime.add(part('a').with(explaining(() => 'offline')));
  await expect(handle.ready()).rejects.toMatchObject({
    code: 'not-ready',
    message: expect.stringContaining('the feed'),
  });
});

test.each([
  ['explain()', () => runtime.explain()],
  ['ready()', () => runtime.ready().catch(() => {})],
])("an error in a source's explanation reaches subscribers by the end of %s", async (_, ask) => {
  runtime.add(part('a').with(explaining(boom)));
  await ask();
  const reported = takeErrors();
  expect(reported).toEqual(['For a, the feed threw: boom']);
  expect(events.filter(({ kind }) => kind === 'error').map(({ error }) => error.message)).toEqual(reported);
});

test('T8: a stop from a source that is being opened starts nothing that was added with it', async () => {
  let stopping: Promise<void>;
  const stopper = {
    open() {
      stopping = runtime.stop();
      return { close() {} };
    },
  };
  runtime.add(part('a').with(stopper), part('b'));
  expect(await isDone(stopping)).toBe(true);
  expect(take()).toEqual([]);
});

test('a dotted key that spells too deep a nesting is refused like any bad value', async () => {
  await runtime.config.update('c', { [`${'next.'.repeat(100)}name`]: 'x' });
  const Chain = configuration(
    'c',
    schema({ type: 'object', properties: { name: { type: 'string' }, next: { $ref: '#' } } }),
  );
  runtime.add(component('a').withConfiguration(Chain));
  expect(runtime.explain()).toContain('more than 64 deep');
});
