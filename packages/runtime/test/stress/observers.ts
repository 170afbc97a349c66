// Subscribes to all that `mortise/rxjs` offers, and compares what it has been told with the model.
import assert from 'node:assert/strict';
import { pathOf, SECRET } from './puppets.js';

export class Observers {
  private readonly open = new Set();
  private readonly matches = new Map();
  private readonly leaks = [];
  /** The names of the active instances, from the events alone. During an overlap, one is there twice. */
  private readonly active = [];
  private configuration;

  constructor({ events, track, trackConfiguration }, runtime, keys) {
    this.follow('events', events(runtime), (event) => this.hear(event));
    this.follow('trackConfiguration', trackConfiguration(runtime, 'plain'), (values) => {
      this.configuration = values;
    });
    for (const [index, key] of Object.entries(keys))
      this.follow(`track ${index}`, track(runtime, key), (references) => this.matches.set(Number(index), references));
  }

  compare(model, { instances }) {
    const active = instances.filter(({ state }) => state === 'active').map(({ name }) => name);
    assert.deepEqual(this.active.sort(), active.sort(), 'what the events say is active');
    assert.deepEqual(this.configuration, model.configurations.get('plain'), 'the tracked configuration');
    for (const [key, references] of this.matches) {
      const expected = model.matches({}, { key });
      const rankings = references.map(({ properties }) => properties['service.ranking']);
      assert.deepEqual(
        rankings,
        expected.map(({ ranking }) => ranking),
        `the order of the tracked services of key ${key}`,
      );
      // Reading a scoped service would make an object, and hold it.
      if (model.added.some((def) => def.scope && def.key === key)) continue;
      const paths = references.map(({ service }) => pathOf(service));
      assert.deepEqual(paths.sort(), expected.map(({ path }) => path).sort(), `the tracked services of key ${key}`);
    }
  }

  checkEnded() {
    assert.deepEqual([...this.open], [], 'what has not completed');
    assert.deepEqual(this.leaks, [], 'a secret is in an event');
  }

  private hear(event) {
    if (SECRET.test(`${JSON.stringify(event)} ${event.error?.stack}`)) this.leaks.push(event);
    if (event.kind !== 'state') return;
    if (event.state === 'active') this.active.push(event.name);
    if (event.previous === 'active') this.active.splice(this.active.indexOf(event.name), 1);
  }

  private follow(name, observable, next) {
    this.open.add(name);
    observable.subscribe({ next, complete: () => this.open.delete(name) });
  }
}
