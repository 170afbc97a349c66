import { AdapterService, AspectService, Component } from 'mortise';
import type { Catalogue, Page } from '@/api.js';
import type { ShelfSettings } from './index.js';

@Component({ factoryPid: 'shelf', propagate: true })
export class Shelf implements Catalogue {
  constructor(private readonly settings: ShelfSettings) {}

  titles(): string[] {
    return this.settings.titles.slice(0, this.settings.limits.maxTitles);
  }
}

@AspectService({ ranking: 1, filter: '(lang=en)' })
export class Shouting implements Catalogue {
  constructor(private readonly next: Catalogue) {}

  titles(): string[] {
    return this.next.titles().map((title) => title.toUpperCase());
  }
}

@AdapterService()
export class Listing implements Page {
  constructor(private readonly catalogue: Catalogue) {}

  render(): string {
    return this.catalogue.titles().join(', ');
  }
}
