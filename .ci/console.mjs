// Run in a project that has installed Mortise: its console must serve the whole page, and show the components.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';

const child = spawn('node_modules/.bin/mortise', ['run', '--console', '0'], { stdio: ['ignore', 'pipe', 'inherit'] });
try {
  let url;
  for await (const line of createInterface(child.stdout)) {
    url = /^Console: (.+)/.exec(line)?.[1];
    if (url) break;
  }
  assert.ok(url, 'no address was printed');
  const get = async (path) => {
    const response = await fetch(new URL(path + new URL(url).search, url));
    assert.equal(response.status, 200, path);
    return response.text();
  };
  assert.match(await get('/'), /page\.js/);
  for (const file of ['page.js', 'page.css', 'layout.js']) assert.ok((await get(file)).length > 10_000, file);
  assert.ok(JSON.parse(await get('api/state')).instances.some(({ name }) => name === 'SpellChecker'));
} finally {
  child.kill('SIGKILL');
}
