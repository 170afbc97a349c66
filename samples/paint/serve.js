// Compiles the page and each plug-in to a module of its own, in memory, and serves them.
import { fileURLToPath } from 'node:url';
import { context } from 'esbuild';
import mortise from 'mortise/esbuild';

const builder = await context({
  absWorkingDir: fileURLToPath(new URL('.', import.meta.url)),
  entryPoints: ['src/main.ts', 'src/plugins/*.ts'],
  outdir: 'public/dist',
  write: false,
  bundle: true,
  splitting: true,
  format: 'esm',
  target: 'es2022',
  sourcemap: true,
  plugins: [mortise()],
});
await builder.rebuild();
const port = process.argv[2];
const server = await builder.serve({ host: '127.0.0.1', servedir: 'public', ...(port && { port: Number(port) }) });
console.log(`Paint: http://127.0.0.1:${server.port}/`);
