import { readFile } from 'node:fs/promises';
import { Component, createRuntime, Dependency, future, Start } from 'mortise';

const file = new URL('../rates.json', import.meta.url);
type Rates = Record<string, number>;

let attempts = 0;

/** Stands for a download that fails at first. */
async function fetchRates(signal: AbortSignal): Promise<Rates> {
  console.log(`fetching rates, attempt ${++attempts}`);
  if (attempts === 1) throw new Error('the line is busy');
  return JSON.parse(await readFile(file, { encoding: 'utf8', signal })) as Rates;
}

/** It is not built until the rates are there. A rejection fails it, and `retry` asks again. */
@Component({ retry: { attempts: 3, delay: 50 } })
class Exchange {
  @Dependency(future(fetchRates, 'the exchange rates')) rates!: Rates;

  @Start start(): void {
    console.log(`trading ${Object.keys(this.rates).join(' and ')}`);
  }

  convert(euros: number, currency: string): number {
    return euros * (this.rates[currency] ?? Number.NaN);
  }
}

await using runtime = createRuntime({ logger: { warn: console.warn, error: ({ message }) => console.log(message) } });
runtime.add(Exchange);

const exchange = await runtime.waitFor(Exchange);
console.log(`8 EUR are ${exchange.convert(8, 'USD')} USD`);
