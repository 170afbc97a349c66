// The size of the hello application in a browser: node size.mjs mortise|tsyringe|awilix
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { answer } from './measuring.mjs';

const HELLO = {
  mortise: `import { component, createRuntime, service } from 'mortise';
    const Greeter = service('app#Greeter');
    const runtime = createRuntime();
    runtime.add(component('hello').useValue({ greet: () => 'Hello' }).provides(Greeter));
    document.body.textContent = runtime.get(Greeter).greet();`,
  tsyringe: `import 'reflect-metadata';
    import { container } from 'tsyringe';
    container.registerInstance('greeter', { greet: () => 'Hello' });
    document.body.textContent = container.resolve('greeter').greet();`,
  awilix: `import { asValue, createContainer } from 'awilix';
    const container = createContainer().register('greeter', asValue({ greet: () => 'Hello' }));
    document.body.textContent = container.resolve('greeter').greet();`,
};

async function sizeOf(contents) {
  const stdin = { contents, resolveDir: fileURLToPath(new URL('.', import.meta.url)) };
  const { outputFiles } = await build({ stdin, bundle: true, minify: true, format: 'esm', write: false });
  return { bytes: gzipSync(outputFiles[0].contents, { level: 9 }).length };
}

const [peer] = process.argv.slice(2);
await answer({ [peer]: () => sizeOf(HELLO[peer]) }, peer);
