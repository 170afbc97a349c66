import { AdapterService, type ComponentContext, Start } from 'mortise';
import type { Plugin, Shape } from './api.js';

/**
 * Publishes a shape for each plug-in whose headers declare one. An adapter has the properties of what it adapts, so
 * the header `shape.name` names the shape.
 */
@AdapterService({ adapteeFilter: '(&(shape.name=*)(shape.export=*))' })
export class ShapeExtender implements Shape {
  outline!: () => string;

  constructor(private readonly plugin: Plugin) {}

  @Start read({ properties }: ComponentContext): void {
    const name = String(properties['shape.export']);
    const outline = this.plugin.exports[name];
    if (typeof outline !== 'function')
      throw new Error(`The header shape.export names "${name}", which is no function.`);
    this.outline = () => outline();
  }
}
