// Both sides of the application that nest.test.ts drives. Each object throws if it is used while it is not open.
import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable, Module } from '@nestjs/common';
import { component, configuration, factoryComponent, service } from 'mortise';
import { z } from 'zod';

export const events: string[] = [];

export class Resource {
  #isOpen = false;
  constructor(readonly name: string) {}
  open() {
    this.#isOpen = true;
    events.push(`open ${this.name}`);
  }
  close() {
    this.#isOpen = false;
    events.push(`close ${this.name}`);
  }
  now() {
    if (!this.#isOpen) throw new Error(`${this.name} is closed`);
    return this.name;
  }
  async after(pause: Promise<unknown>) {
    this.now();
    await pause;
    return this.now();
  }
}

@Injectable()
export class Pool extends Resource {
  constructor() {
    super('pool');
  }
  onModuleInit() {
    this.open();
  }
  onModuleDestroy() {
    this.close();
  }
}

@Module({ providers: [Pool], exports: [Pool] })
export class PoolModule {}

export class Database extends Resource {
  get self() {
    return this;
  }
  async connect() {
    return this;
  }
}

const Tenant = configuration('database', z.object({ tenant: z.string(), url: z.string() }));

export const database = (update: 'overlap' | 'restart') =>
  factoryComponent('database', Tenant, { lazy: { by: 'tenant', max: 2 }, update })
    .useFactory(
      async ({ tenant, url }, pool) => {
        await pool.after(sleep(2));
        if (url === 'bad') throw new Error('wrong password');
        return new Database(`${tenant} ${url}`);
      },
      [Tenant, Pool],
    )
    .provides(Database)
    .onStart((self) => self.open())
    .onStop((self) => self.close());

export const Prices = service<Resource>('app#Prices');

export const prices = (version: string) =>
  component('prices')
    .useFactory(() => new Resource(`prices ${version}`), [])
    .withService(Pool)
    .provides(Prices)
    .onStart((self) => self.open())
    .onStop((self) => self.close());
