import { createRuntime, service } from 'mortise';
import { PriceList, type Prices, Tax, Till, Voucher } from './prices.js';
import { tracing } from './tracing.js';

await using runtime = createRuntime();
runtime.add(PriceList, Till);

const till = runtime.get(Till);
const sell = (when: string): void => console.log(`${when}: ${till.ring('chisel')}`);
sell('bare');

runtime.add(Tax);
sell('tax');

const voucher = runtime.add(Voucher);
sell('voucher below tax');

runtime.add(tracing(service<Prices>(), 15));
sell('traced between them');

await voucher.remove();
sell('voucher gone');
