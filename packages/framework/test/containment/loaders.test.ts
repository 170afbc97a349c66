// Containment for bundles that Node loads, beside isolated ones, and for built ones under `mortise launch`.
import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createProject } from '../../../../test/support/project.js';
import { PATIENTLY, run, Stage, states } from '../bundles/support.js';
import { plugin } from '../isolation/support.js';
import { BOOM, CONTAINING, host, NO_FILE } from './support.js';

/** An ES module with a package of its own, `helper`. */
function nodeBundle(stage: Stage, folder: string, main: string, version = '1.0.0'): string {
  const json = {
    type: 'module',
    dependencies: { helper: '1.0.0' },
    mortise: { loader: 'node', activator: 'main.js' },
  };
  const files = {
    'main.js': `import helper from 'helper'; export function start() {}\n${main}`,
    'node_modules/helper/package.json': JSON.stringify({ name: 'helper', version: '1.0.0' }),
    'node_modules/helper/index.js': `exports.fail = ${BOOM}; exports.float = () => void ${NO_FILE};
      exports.poll = () => setInterval(() => {}, 1000);`,
  };
  return stage.bundle(folder, { version, json, files });
}

test.each([
  ['its own module', `await null; setTimeout(${BOOM}, 50);`, 'came from a@1.0.0 (bundle 1): boom'],
  ['its dependency', 'setTimeout(helper.fail, 50);', 'came from a@1.0.0 (bundle 1): boom'],
  ['work that its module began', 'await null; helper.float();', 'came from work that a@1.0.0 (bundle 1) began: ENOENT'],
  ['a module that never finishes loading', `await new Promise(() => setTimeout(${BOOM}));`, 'a@1.0.0 (bundle 1): boom'],
])('a bundle that Node loads is stopped for an error in %s', async (_, main, expected) => {
  const stage = new Stage();
  nodeBundle(stage, 'deploy/a', main);
  const options = { ...CONTAINING, storage: 'é (x)' };
  const { status, said, log } = await host(stage, {
    options,
    after: "await stopped('a'); say(framework.bundle('a').problem);",
  });
  expect([status, said[0], log[0]]).toEqual([
    0,
    expect.stringContaining('stopped after'),
    expect.stringContaining(expected),
  ]);
});

test('what its dependency leaves open is reported', async () => {
  const stage = new Stage();
  nodeBundle(stage, 'deploy/a', 'helper.poll();');
  expect((await host(stage)).log).toEqual([
    expect.stringContaining('an interval, from node_modules/helper/index.js:2'),
  ]);
});

test('its crashing update is rolled back to a version with its dependencies', async () => {
  const stage = new Stage();
  nodeBundle(stage, 'deploy/a', '');
  nodeBundle(stage, 'a@2', "process.once('message', helper.fail);", '2.0.0');
  const after =
    "await framework.bundle('a').update('a@2'); setTimeout(() => process.emit('message')); await forever();";
  expect((await host(stage, { after })).status).toBe(1);
  expect((await host(stage, { after: 'states();' })).said[0]).toBe('a 1.0.0 active');
  expect(readdirSync(stage.path('storage/bundles/1'))).toEqual(['1', 'bundle.json']);
});

test('a top-level await that hangs blocks no other bundle, and a stop ends the wait', async () => {
  const stage = new Stage();
  const framework = await stage.launch({ startTimeout: 1e9 });
  const a = await framework.install(nodeBundle(stage, 'a', 'await new Promise(() => {});'));
  const refused = expect(a.start()).rejects.toThrow('asked to stop while it was loading');
  await expect.poll(() => a.state, PATIENTLY).toBe('starting');
  await run(framework, stage.bundle('b'));
  await Promise.all([a.stop(), refused]);
  expect(states(framework)).toEqual(['1 a 1.0.0 resolved', '2 b 1.0.0 active']);
});

test('a dropped call to an isolated bundle that exits counts against the caller alone', async () => {
  const stage = new Stage();
  plugin(stage, 'deploy/a', { parts: "provider('Work')" });
  const start = `const work = await context.runtime.waitFor({ id: 'test#Work' }); void work.run('process.exit(1)');`;
  stage.bundle('deploy/b', { start });
  const options = { ...CONTAINING, deploy: { directory: 'deploy', watch: false, isolate: ['a'] } };
  const { status, said, log } = await host(stage, { options, after: "await stopped('b'); states();" });
  expect([status, said[0], log.filter((line) => line.startsWith('An un'))]).toEqual([
    0,
    'a 1.0.0 active,b 1.0.0 resolved',
    [expect.stringMatching(/^An unhandled rejection came from .*b@1.0.0 \(bundle 2\)/)],
  ]);
});

test('mortise launch names a built bundle, and after three crashes runs without it', async () => {
  const project = createProject();
  project.write({
    'package.json': { name: 'faulty', version: '1.0.0', type: 'module', mortise: {} },
    'src/part.ts': `import { Component, Start } from 'mortise';
      @Component() export class Part { @Start start() { setTimeout(${BOOM}); } }`,
    'conf/config.properties': 'felix.auto.start=dist/faulty.tgz',
  });
  expect((await project.mortise('build', '--bundle')).code).toBe(0);
  for (let launch = 0; launch < 3; launch++) {
    expect(await project.mortise('launch')).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/An uncaught error came from faulty@1.0.0 \(bundle 1\): boom\n.*part\.ts:2/s),
    });
  }
  expect(await project.mortise('launch', '--run', 'lb')).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('faulty@1.0.0 (bundle 1) is not started. It is quarantined.'),
  });
});
