import { AspectService, Component, ServiceDependency } from 'mortise';

export interface Prices {
  priceOf(item: string): number;
}

@Component
export class PriceList implements Prices {
  priceOf(item: string): number {
    return item.length * 20;
  }
}

@AspectService({ ranking: 10 })
export class Voucher implements Prices {
  private next!: Prices;

  priceOf(item: string): number {
    return this.next.priceOf(item) - 20;
  }
}

/** Ranked above the voucher, so it is nearer the caller. `next` is a field, which moves as the layers below change. */
@AspectService({ ranking: 20 })
export class Tax implements Prices {
  private next!: Prices;

  priceOf(item: string): number {
    return this.next.priceOf(item) * 1.25;
  }
}

@Component
export class Till {
  @ServiceDependency prices!: Prices;

  ring(item: string): string {
    return `${item} costs ${this.prices.priceOf(item)}`;
  }
}
