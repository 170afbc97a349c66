import { Component, ServiceDependency, Start } from 'mortise';
import type { Log, Page } from '@/api.js';
// A class that is only a type here, and comes through a barrel that imports this file.
import type { Till } from './index.js';

@Component()
export class Shop {
  @ServiceDependency({ required: false }) pages!: Page[];

  constructor(
    readonly till: Till,
    private readonly log: Log,
  ) {}

  @Start open(): void {
    this.log.info(`open for ${this.till.currency}`);
  }
}
