import { AdapterService, AspectService } from 'mortise';
import type { Database } from './database.js';

export interface Product {
  readonly id: number;
  readonly name: string;
  readonly cents: number;
}

export interface Catalog {
  all(): readonly Product[];
  find(id: number): Product | undefined;
}

/** The repository: one for each database, with that database's `tenant` property. */
@AdapterService
export class SqlCatalog implements Catalog {
  constructor(private readonly database: Database) {}

  all(): readonly Product[] {
    return this.database.query<Product>('SELECT id, name, cents FROM products ORDER BY id');
  }

  find(id: number): Product | undefined {
    return this.database.query<Product>('SELECT id, name, cents FROM products WHERE id = ?', id)[0];
  }
}

/** One for each catalog. A new database gets a new catalog and so a new cache: there is nothing to invalidate. */
@AspectService
export class CachingCatalog implements Catalog {
  private products: readonly Product[] | undefined;

  constructor(private readonly next: Catalog) {}

  all(): readonly Product[] {
    this.products ??= this.next.all();
    return this.products;
  }

  find(id: number): Product | undefined {
    return this.next.find(id);
  }
}
