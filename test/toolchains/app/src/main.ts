import { Shop } from '@/shop/shop.js';
import { wire } from './wiring.js';

wire().then(({ runtime, wiring }) => {
  console.log(JSON.stringify(wiring));
  try {
    runtime.get(Shop).till.jam();
  } catch (error) {
    console.log((error as Error).stack?.split('\n')[1]);
  }
  return runtime.stop();
});
