import type { Framework } from 'mortise/framework';
import type { Terminal } from '../terminal.js';

const INTERVAL = 2000;

/** Says how far a start has come, every two seconds, so a quick one says nothing. Gives the function that ends this. */
export function showProgress(framework: Framework, terminal: Terminal): () => void {
  const timer = setInterval(() => {
    const bundles = framework.bundles().slice(1);
    const active = bundles.filter(({ state }) => state === 'active');
    const current = bundles.find(({ state }) => state === 'starting');
    const waiting = current ? `, waiting for ${current.name}@${current.version}` : '';
    terminal.report(`Starting: ${active.length} of ${bundles.length} bundles active${waiting}`);
  }, INTERVAL);
  return () => clearInterval(timer);
}
