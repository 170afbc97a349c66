import { createRuntime, type Runtime, service } from 'mortise';
import type { Page } from './api.js';
import { element } from './dom.js';
import { Drawing } from './drawing.js';
import { ShapeExtender } from './extender.js';
import { loadPlugin } from './loader.js';
import { Toolbar } from './toolbar.js';

const PLUGINS = {
  circle: 'Publishes a service',
  square: 'Publishes a service',
  triangle: 'Has headers for the extender',
  star: 'Has headers for the extender',
  palette: 'Owns a piece of the page',
};

const byId = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;

const runtime = createRuntime();
runtime.register(service<Page>(), {
  tools: byId('tools'),
  extras: byId('extras'),
  sheet: byId('sheet'),
  drawButton: byId('add'),
});
runtime.add(Drawing, Toolbar, ShapeExtender);

for (const [name, description] of Object.entries(PLUGINS)) {
  const box = element('input', { type: 'checkbox', checked: true });
  let loaded: Runtime | undefined;
  const follow = async (): Promise<void> => {
    try {
      await loaded?.stop();
      loaded = box.checked ? await loadPlugin(runtime, name) : undefined;
    } catch (error) {
      box.checked = false;
      byId('problem').textContent = `${name} could not be loaded: ${error}`;
    }
  };
  // One change at a time, however fast the box is clicked.
  let changes = follow();
  box.onchange = () => {
    changes = changes.then(follow);
  };
  byId('plugins').append(element('li', {}, element('label', {}, box, name, element('small', {}, description))));
  await changes;
}
