import { setTimeout as sleep } from 'node:timers/promises';
import { Component, ServiceDependency } from 'mortise';
import type { Prices } from './prices.js';

interface TenantConfig {
  tenant: string;
  /** In percent. @minimum 0 @maximum 100 @default 0 */
  discount: number;
}

const ATTEMPTS = 100;

// The configuration is shared, so each node has one of these for each tenant.
@Component({ factoryPid: 'tenant', propagate: ['tenant'] })
export class Shop {
  // Any node's will do. While none provides Prices, the shop stays up and its calls wait.
  @ServiceDependency({ filter: '(|(service.exported=true)(service.imported=true))', timeout: 60_000 }) prices!: Prices;

  constructor(private readonly config: TenantConfig) {}

  async quote(item: string): Promise<number> {
    return ((await this.priceOf(item)) * (100 - this.config.discount)) / 100;
  }

  /** Mortise never repeats a call. This one only reads, so the shop may. */
  private async priceOf(item: string): Promise<number> {
    for (let attempt = 1; ; attempt++) {
      try {
        return await this.prices.priceOf(item);
      } catch (error) {
        const { code } = error as { code?: string };
        if (attempt === ATTEMPTS || (code !== 'unavailable' && code !== 'timeout')) throw error;
        await sleep(50);
      }
    }
  }
}
