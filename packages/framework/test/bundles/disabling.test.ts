import { component, previewDisable } from 'mortise';
import { expect, test } from 'vitest';
import { EXPORTED, plugin, remote } from '../isolation/support.js';
import { PATIENTLY, Stage } from './support.js';

const [Db, Clock] = [remote('Db'), remote('Clock')];
const parts = `component('Db').useFactory(runner).provides(remote('Db'), EXPORTED).withService(remote('Clock'))`;

test.for([false, true])(
  "a bundle's component stays disabled through all its changes (isolated: %s)",
  async (isolate) => {
    const stage = new Stage();
    const framework = await stage.launch();
    const { runtime } = framework;
    runtime.add(
      component('Clock')
        .useValue({ run() {} })
        .provides(Clock, EXPORTED),
      component('Shop').withService(Db),
    );
    const bundle = await framework.install(plugin(stage, 'db', { parts }), { isolate });
    await bundle.start();
    await runtime.ready();
    expect([previewDisable(runtime, 'Db'), previewDisable(runtime, 'Clock')]).toMatchObject(
      isolate
        ? [{ isolated: ['db@1.0.0'] }, { isolated: ['db@1.0.0'] }]
        : [{ stops: ['Shop'] }, { stops: ['Db', 'Shop'] }],
    );
    expect(previewDisable(runtime, 'Shop').isolated).toEqual([]);

    const expectDisabled = async () => {
      await expect(runtime.ready()).rejects.toThrow('Db is disabled.');
      expect(runtime.find(Db)).toBeUndefined();
    };
    await runtime.disable('Db');
    await expectDisabled();
    await bundle.stop();
    await bundle.start();
    await expectDisabled();
    await bundle.update(plugin(stage, 'db@2', { parts, version: '2.0.0' }));
    expect(bundle.version).toBe('2.0.0');
    await expectDisabled();
    await runtime.enable('Db');
    await expect.poll(() => runtime.explain(), PATIENTLY).toBe('Every component is active.');
    expect(await runtime.get(Db).run('1 + 1')).toBe(2);
  },
);
