// A node in a process of its own, which a test steers through messages. It greets if it is given a third argument.
import { component, createRuntime, service } from 'mortise';
import { schema } from 'mortise/ajv';
import { ClusterNode, cluster } from 'mortise/cluster';

const [url, node, provides] = process.argv.slice(2);
const methods = { greet: schema({ type: 'array', items: [{ type: 'number' }], minItems: 1, maxItems: 1 }) };
const Greeter = service('test#Greeter', { methods });
const [log, history, greeted] = [[], [], []];
const runtime = createRuntime({
  logger: { warn: (text) => log.push(text), error: (error) => log.push(error.message) },
});

const greet = async (milliseconds) => {
  greeted.push(milliseconds);
  await new Promise((resolve) => setTimeout(resolve, milliseconds));
  return node;
};
const [bound, patient] = [{}, {}];
const recorder = { updated: (_, values) => history.push(values), required: false };
runtime.add(
  component('recorder').withConfiguration('contested', recorder),
  component('bound')
    .useValue(bound)
    .withService(Greeter, { field: 'greeter' })
    .onStop(() => log.push('bound stopped')),
  component('patient').useValue(patient).withService(Greeter, { field: 'greeter', timeout: 60_000 }),
  provides ? component('greeter').useValue({ greet }).provides(Greeter, { 'service.exported': true }) : [],
);
await runtime.add(cluster(url, { node })).ready();

const traffic = { on: false, answers: {}, failures: [], callers: [] };

async function keepCalling() {
  while (traffic.on) {
    await patient.greeter.greet(3).then(
      (name) => Object.assign(traffic.answers, { [name]: (traffic.answers[name] ?? 0) + 1 }),
      (error) => traffic.failures.push(error.message),
    );
  }
}

const { config } = runtime;
const commands = {
  update: (pid, values) => config.update(pid, values),
  delete: (pid) => config.delete(pid),
  greet: (milliseconds = 0) => bound.greeter.greet(milliseconds),
  log: () => log.join('\n'),
  history: () => history,
  greeted: () => greeted,
  state: (name) => runtime.inspect().instances.find((each) => each.name === name).state,
  view: () => ({
    configurations: Object.fromEntries(config.list().map((pid) => [pid, config.get(pid)])),
    nodes: runtime
      .getAll(ClusterNode)
      .map(({ name }) => name)
      .sort(),
    providers: runtime
      .references(Greeter)
      .map(({ properties }) => properties['service.node'] ?? node)
      .sort(),
  }),
  startCalling() {
    traffic.on = true;
    traffic.callers = Array.from({ length: 4 }, keepCalling);
  },
  answers: () => traffic.answers,
  async stopCalling() {
    traffic.on = false;
    await Promise.all(traffic.callers);
    return traffic.failures;
  },
};

process.on('message', async ({ id, command, values }) => {
  try {
    process.send({ id, value: await commands[command](...values) });
  } catch ({ code, message }) {
    process.send({ id, error: { code, message } });
  }
});
// It must then end by itself: nothing of the cluster may keep it alive.
process.once('SIGTERM', () => runtime.stop().then(() => process.disconnect()));
process.send({ id: 0 });
