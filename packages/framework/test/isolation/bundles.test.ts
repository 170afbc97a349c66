import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createProject } from '../../../../test/support/project.js';
import { Probe, REAL_PLUGINS, writePlugin } from '../bundles/real-plugins.js';
import { PATIENTLY, run, Stage } from '../bundles/support.js';
import { EXPORTED, isAlive, isolate, pidOf, plugin, pluginFiles, runIn } from './support.js';

test.for(REAL_PLUGINS)('$name runs isolated', async (real) => {
  const stage = new Stage();
  const framework = await stage.launch();
  const bundle = await isolate(framework, writePlugin(stage, real, EXPORTED));
  expect(await framework.runtime.get(Probe, { 'service.isolated': bundle.id }).ask()).toEqual(real.answer);
  await bundle.stop();
  expect(stage.errors).toEqual([]);
});

test('a compiled bundle has its arguments and its configuration checked, and loads nothing of NATS', async () => {
  const project = createProject({
    'package.json': { name: 'prices', version: '1.0.0', type: 'module' },
    'prices.ts': `import { Component, ConfigurationDependency } from 'mortise';
      export interface Prices { priceOf(item: string): Promise<number> }
      interface Settings { each: number; /** @secret */ token?: string }
      @Component({ properties: { 'service.exported': true } }) export class PriceList implements Prices {
        @ConfigurationDependency({ pid: 'prices' }) settings!: Settings;
        async priceOf(item: string) { return item.length * this.settings.each; }
      }
      @Component({ name: 'helper' }) export class Helper {}`,
    'hooks.js': `export const resolve = (name, context, next) => {
      if (/nats/.test(name)) throw new Error(name);
      return next(name, context);
    };`,
    'no-nats.js': "import { register } from 'node:module'; register('./hooks.js', import.meta.url);",
    'host.js': `import { createFramework } from 'mortise/framework';
      const framework = createFramework();
      await framework.start();
      const { runtime } = framework;
      await (await framework.install('dist/prices.tgz', { isolate: true })).start();
      console.log(runtime.explain().split('\\n')[0]);
      await runtime.config.update('prices', { each: 'few' }).catch(({ code }) => console.log(code));
      await runtime.config.update('prices', { each: '3', token: 'hunter2' });
      await runtime.ready();
      const prices = runtime.get({ id: 'prices#Prices' });
      console.log(await prices.priceOf('oak'), await prices.priceOf(1).catch(({ code }) => code), runtime.config.redacted('prices').token);
      await framework.stop();`,
  });
  expect(await project.mortise('build', '--bundle')).toMatchObject({ code: 0 });
  project.env = { NODE_OPTIONS: '--no-deprecation --import ./no-nats.js' };
  expect(await project.node('host.js')).toEqual({
    code: 0,
    stdout: `PriceList cannot start: in its own process, there is no configuration "prices".
invalid-configuration
9 invalid-argument [secret]
`,
    stderr: '',
  });
});

test('the deploy folder updates it, and a stop of the runtime ends it in order', async () => {
  const stage = new Stage();
  const stop = `require('fs').writeFileSync(${JSON.stringify(stage.path('stopped'))}, context.bundle.version)`;
  plugin(stage, 'deploy/clock', { parts: "provider('Clock')", stop });
  const framework = await stage.launch({ deploy: { directory: 'deploy', isolate: true } });
  const first = await pidOf(framework, 'Clock');
  expect(first).not.toBe(process.pid);
  plugin(stage, 'deploy/clock', { version: '2.0.0', parts: "provider('Next')", stop });
  await expect
    .poll(() => `${framework.bundle('clock')?.version} ${framework.bundle('clock')?.state}`, PATIENTLY)
    .toBe('2.0.0 active');
  const second = await pidOf(framework, 'Next');
  await framework.runtime.stop();
  expect([[first, second].filter(isAlive), readFileSync(stage.path('stopped'), 'utf8'), stage.errors]).toEqual([
    [],
    '2.0.0',
    [],
  ]);
});

test('it loads its own copies of shared packages, and says which it cannot', async () => {
  const stage = new Stage();
  stage.write('node_modules/sdk/package.json', '{ "name": "sdk", "version": "1.0.0" }');
  stage.write('node_modules/sdk/index.js', 'exports.pid = process.pid;');
  const framework = await stage.launch({
    sharedPackages: ['sdk', { name: 'probe', version: '1.0.0', module: stage.probe }],
  });
  await run(framework, stage.bundle('library', { needs: { sdk: '*' }, api: "exports.pid = require('sdk').pid;" }));
  const json = { peerDependencies: { sdk: '*', library: '*', probe: '*' } };
  await isolate(framework, plugin(stage, 'user', { parts: "provider('User')", json }));
  const pid = await pidOf(framework, 'User');
  expect(await runIn(framework, 'User', "[require('sdk').pid, require('library').pid]")).toEqual([pid, pid]);
  await expect(runIn(framework, 'User', "require('probe')")).rejects.toThrow('shares "probe" as an object');
});

test('all that it prints goes where the output of other bundles goes', async () => {
  const stop = "console.log('é'.repeat(2 ** 20)); console.log('last');";
  const project = createProject(pluginFiles('bundle/loud', { start: "console.log('first')", stop }));
  const { code, stdout, stderr } = await project.mortise('launch', '--isolate', '--run', 'lb');
  expect([code, stdout]).toEqual([0, expect.not.stringContaining('first')]);
  expect(stderr.replace(/^Starting: .*\n/gm, '').replace('é'.repeat(2 ** 20), 'much')).toBe('first\nmuch\nlast\n');
});
