import { createRuntime, resourceRepository } from 'mortise';
import { watchFolder } from 'mortise/folder';
import { Contents, MarkdownPage } from './site.js';

await using runtime = createRuntime();
runtime.add(MarkdownPage, Contents, watchFolder(new URL('../pages', import.meta.url)));

async function show(when: string): Promise<void> {
  await runtime.ready();
  console.log(`${when}: ${runtime.get(Contents).list().join(', ')}`);
}
await show('folder');

const memory = resourceRepository(runtime);
memory.set('memory:/news.md', '# Opening soon');
await show('added');

memory.set('memory:/news.md', '# Now open');
await show('changed');

await memory.delete('memory:/news.md');
await show('deleted');
