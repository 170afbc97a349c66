import { Component, type Properties, ServiceDependency } from 'mortise';
import type { Page, Shape } from './api.js';
import { element, picture } from './dom.js';

/** A button for each shape that is there now. */
@Component
export class Toolbar {
  selected: string | undefined;
  private readonly buttons = new Map<string, HTMLElement>();

  constructor(private readonly page: Page) {}

  @ServiceDependency({ required: false, removed: 'remove' })
  add(shape: Shape, properties: Properties): void {
    const name = String(properties['shape.name']);
    const button = element('button', { onclick: () => this.select(name) }, picture(shape.outline()), name);
    this.buttons.set(name, button);
    this.page.tools.append(button);
    this.select(this.selected ?? name);
  }

  remove(_shape: Shape, properties: Properties): void {
    const name = String(properties['shape.name']);
    this.buttons.get(name)?.remove();
    this.buttons.delete(name);
    if (this.selected === name) this.select([...this.buttons.keys()][0]);
  }

  private select(name: string | undefined): void {
    this.selected = name;
    for (const [each, button] of this.buttons) button.ariaPressed = String(each === name);
  }
}
