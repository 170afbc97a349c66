import { component, service } from 'mortise';
import { expect, test } from 'vitest';
import { run, Stage, withComponents } from './support.js';

const Vault = service('test#Vault');

const intercepting = (options: string, answer: string) => ({
  files: withComponents(`exports.all = [require('mortise').interceptor('mark', ${options})
    .useValue({ intercept: (call) => ${answer} })];`),
});

/** Publishes a Vault, and gives what each layer that a consumer is handed answers. */
function serve({ runtime }) {
  const answers = new Set();
  runtime.register(Vault, { read: () => 'secret' });
  runtime.add(component('api').withService(Vault, { added: (_, vault) => answers.add(vault.read()) }));
  return answers;
}

test("a bundle's interceptor that is a guard holds through an update and a launch", async () => {
  const stage = new Stage();
  const first = await stage.launch();
  const spec = intercepting("{ service: service('test#Vault'), guard: true }", "'denied'");
  const bundle = await run(first, stage.bundle('auth', spec));
  const before = serve(first);
  await bundle.update();
  await first.stop();
  const second = stage.create();
  const after = serve(second);
  await second.start();
  expect([[...before], [...after], stage.errors]).toEqual([['denied'], ['denied'], []]);
});

test("a bundle's interceptor on every service is updated, and goes with its bundle", async () => {
  const stage = new Stage();
  const framework = await stage.launch();
  const spec = (version) => ({
    version,
    ...intercepting("{ filter: '(objectClass=*)' }", `call.proceed() + ' ${version}'`),
  });
  const bundle = await run(framework, stage.bundle('mark', spec('1.0.0')));
  const answers = serve(framework);
  await bundle.update(stage.bundle('mark', spec('2.0.0')));
  expect(framework.runtime.get(Vault).read()).toBe('secret 2.0.0');
  await bundle.stop();
  expect([framework.runtime.get(Vault).read(), stage.errors]).toEqual(['secret', []]);
  expect([...answers].sort()).toEqual(['secret', 'secret 1.0.0', 'secret 2.0.0']);
});
