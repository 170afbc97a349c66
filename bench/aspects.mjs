// A call through one layer: node aspects.mjs sync|object|async|tenants|mixed direct|hand|forward|guard|interceptor
// There are twenty service classes, each with a hand-written forwarder and a caller of its own, as in an application.
// All are warmed up first, so that code which Mortise shares between them has seen them all.
import { aspect, createRuntime, interceptor, service } from 'mortise';
import { answer, now } from './measuring.mjs';

const CLASSES = 20;
const [workload, way] = process.argv.slice(2);

/** Code that the engine optimises by itself, as it would if it had been written out. */
let copies = 0;
const compile = (code) => new Function(`return ${code} // ${copies++}`)();

const SUM = 'this.#sum = a + b';
const BODIES = { object: `{ ${SUM}; return this.#entry }`, other: `{ return ${SUM} }` };

function layerOf(key, method) {
  const name = `layer of ${key.id}`;
  const Hand = compile(`class {
    constructor(next) { this.next = next }
    ${method}(a, b) { return this.next.${method}(a, b) }
    other() { return 1 }
  }`);
  const Overrides = compile('class { other() { return 1 } }');
  return {
    direct: () => [],
    hand: () => aspect(name, key).useClass(Hand, [key]),
    forward: () => aspect(name, key, { forward: true }).useClass(Overrides),
    guard: () => aspect(name, key, { guard: true, forward: [method] }).useClass(Overrides),
    interceptor: () => interceptor(name, { service: key }).useValue({ intercept: (call) => call.proceed() }),
  }[way]();
}

function objectsOf(runtime, index, method, count) {
  const key = service(`bench#Service${index}`);
  const Service = compile(`class {
    #sum = 0; #entry = { id: 1 };
    ${workload === 'async' ? 'async ' : ''}${method}(a, b) ${BODIES[workload] ?? BODIES.other}
    other() { return 0 }
  }`);
  runtime.add(layerOf(key, method));
  for (let i = 0; i < count; i++) runtime.register(key, new Service());
  return runtime.getAll(key);
}

/** It takes its objects from an array and uses each result, so no side is optimised away. */
function callerOf(method) {
  const call = `objects[at].${method}(i, 1)`;
  const result = { async: `(await ${call})`, object: `${call}.id` }[workload] ?? call;
  return compile(`${workload === 'async' ? 'async ' : ''}(objects, calls) => {
    let sum = 0;
    for (let i = 0, at = 0; i < calls; i++, at = at + 1 < objects.length ? at + 1 : 0) sum += ${result} & 1;
    return sum;
  }`);
}

async function measure() {
  const runtime = createRuntime();
  const methods = Array.from({ length: CLASSES }, (_, i) => (workload === 'mixed' ? 'add' : `add${i}`));
  const groups = methods.map((method, i) => objectsOf(runtime, i, method, workload === 'tenants' ? 1000 : 1));
  const jobs = methods.map((method, i) => [callerOf(method), workload === 'mixed' ? groups.flat() : groups[i]]);
  const calls = workload === 'async' || way === 'interceptor' ? 2000 : 20_000;
  // The best of many short rounds, since the machine can only add to a time.
  let best = Infinity;
  for (let round = 0; round < 80; round++) {
    const from = now();
    for (const [caller, objects] of jobs) await caller(objects, calls);
    best = Math.min(best, now() - from);
  }
  return { ns: (best * 1e6) / (calls * CLASSES) };
}

await answer({ measure }, 'measure');
