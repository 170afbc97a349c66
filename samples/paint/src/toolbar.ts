import { Component, type Properties, ServiceDependency } from 'mortise';
import type { Page, Shape } from './api.js';
import { element, picture } from './dom.js';

/** A button for each shape that is there now. */
@Component
export class Toolbar {
  selected: string | undefined;
  /** By the object, since a shape that is replaced arrives before its namesake leaves. */
  private readonly tools = new Map<Shape, { name: string; button: HTMLElement }>();

  constructor(private readonly page: Page) {}

  @ServiceDependency({ required: false, removed: 'remove' })
  add(shape: Shape, properties: Properties): void {
    const name = String(properties['shape.name']);
    const button = element('button', { onclick: () => this.select(name) }, picture(shape.outline()), name);
    this.tools.set(shape, { name, button });
    this.page.tools.append(button);
    this.select(this.selected ?? name);
  }

  remove(shape: Shape): void {
    this.tools.get(shape)?.button.remove();
    this.tools.delete(shape);
    const names = [...this.tools.values()].map(({ name }) => name);
    if (!names.some((name) => name === this.selected)) this.select(names[0]);
  }

  private select(name: string | undefined): void {
    this.selected = name;
    for (const tool of this.tools.values()) tool.button.ariaPressed = String(tool.name === name);
  }
}
