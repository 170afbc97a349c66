// What a bundle's own code throws, outside its components.
import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { run, Stage } from './support.js';

const SECRET = 'hunter2-s3cret';
const THROW = `throw new Error('lost ' + context.runtime.config.get('db')['.key'], { cause: { key: context.runtime.config.get('db')['.key'] } });`;

async function launch() {
  const stage = new Stage();
  const framework = await stage.launch();
  await framework.runtime.config.update('db', { '.key': SECRET });
  return { stage, framework };
}

test.each(['start', 'stop'])("L7: a secret is masked in what an activator's %s throws", async (step) => {
  const { stage, framework } = await launch();
  const bundle = await framework.install(stage.bundle('db', { [step]: THROW }));
  const error = await bundle
    .start()
    .then(() => bundle.stop())
    .catch((thrown) => thrown);
  expect(error).toMatchObject({ code: 'bundle-failed', message: expect.stringContaining('lost [secret]') });
  expect(inspect([error, bundle.problem], { depth: null })).not.toContain(SECRET);
});

test('L7: a secret is masked in what a listener of the framework throws', async () => {
  const { stage, framework } = await launch();
  framework.subscribe(() => {
    throw new Error(`lost ${SECRET}`);
  });
  await run(framework, stage.bundle('db'));
  expect(new Set(stage.errors)).toEqual(new Set(['A listener of the framework threw: lost [secret]']));
});
