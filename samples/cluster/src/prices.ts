import { Component } from 'mortise';

export interface Prices {
  priceOf(item: string): Promise<number>;
}

// It runs only on a node that has the configuration, and is seen by all.
@Component({ factoryPid: 'pricing', properties: { 'service.exported': true } })
export class PriceList implements Prices {
  constructor(private readonly config: { prices: Record<string, number> }) {}

  async priceOf(item: string): Promise<number> {
    const { prices } = this.config;
    if (!Object.hasOwn(prices, item)) throw new RangeError(`There is no ${item}.`);
    return prices[item] as number;
  }
}
