// The size of the hello application in a browser: node size.mjs hello
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { answer } from './measuring.mjs';

const contents = `
  import { component, createRuntime, service } from 'mortise';
  const Greeter = service('app#Greeter');
  const runtime = createRuntime();
  runtime.add(component('hello').useValue({ greet: () => 'Hello' }).provides(Greeter));
  document.body.textContent = runtime.get(Greeter).greet();
`;

async function hello() {
  const stdin = { contents, resolveDir: fileURLToPath(new URL('.', import.meta.url)) };
  const { outputFiles } = await build({ stdin, bundle: true, minify: true, format: 'esm', write: false });
  return { bytes: gzipSync(outputFiles[0].contents, { level: 9 }).length };
}

await answer({ hello }, ...process.argv.slice(2));
