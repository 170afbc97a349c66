import { AdapterService } from 'mortise';
import type { Catalog, Product } from './catalog.js';
import { type Call, HttpError, type Route } from './route.js';

@AdapterService({ properties: { path: 'products' } })
export class ProductsRoute implements Route {
  constructor(private readonly catalog: Catalog) {}

  async handle(): Promise<readonly Product[]> {
    return this.catalog.all();
  }
}

/** Prices a list of product ids. It uses the database after an await, which the server's lease makes safe. */
@AdapterService({ properties: { path: 'quote' } })
export class QuoteRoute implements Route {
  constructor(private readonly catalog: Catalog) {}

  async handle(call: Call): Promise<{ items: string[]; cents: number }> {
    const ids = await call.json();
    if (!Array.isArray(ids) || !ids.every(Number.isInteger)) throw new HttpError(400, 'Send an array of product ids.');
    const products = ids.map((id: number) => {
      const product = this.catalog.find(id);
      if (!product) throw new HttpError(400, `There is no product ${id}.`);
      return product;
    });
    return { items: products.map(({ name }) => name), cents: products.reduce((sum, { cents }) => sum + cents, 0) };
  }
}
