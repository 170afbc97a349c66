// The same as `npx vite` in this folder, from anywhere.
import { fileURLToPath } from 'node:url';
import { createServer } from 'vite';

const port = process.argv[2];
const server = await createServer({
  root: fileURLToPath(new URL('.', import.meta.url)),
  server: { host: '127.0.0.1', ...(port && { port: Number(port) }) },
});
await server.listen();
console.log(`Paint: ${server.resolvedUrls.local[0]}`);
