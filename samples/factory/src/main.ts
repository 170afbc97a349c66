import { ComponentFactory, createRuntime } from 'mortise';
import { Download } from './download.js';

await using runtime = createRuntime();
runtime.add(Download);
const downloads = runtime.get(ComponentFactory, { 'factory.name': 'download' });

const plans = downloads.create({ file: 'plans.pdf' }, { name: 'plans' });
await plans.update({ file: 'plans.pdf', priority: 5 });
await plans.dispose();

// A set keeps one instance for each object in it.
const queue = downloads.createSet();
const photo = { file: 'photo.jpg' };
queue.add(photo).add({ file: 'notes.txt' });
queue.delete(photo);
console.log(`${queue.size} left in the queue`);
