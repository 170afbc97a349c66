import { createRuntime, service } from 'mortise';
import { Archive, type Storage } from './archive.js';

await using runtime = createRuntime();
runtime.add(Archive);
runtime.register(service<Storage>(), { place: 'the disk' }, { kind: 'file' });

await runtime.config.update('archive', { storage: 'file' });

await runtime.config.update('archive', { storage: 'cloud' });
console.log(`without cloud storage, it is ${runtime.inspect().instances[0]?.state}`);
runtime.register(service<Storage>(), { place: 'a bucket' }, { kind: 'cloud' });

await runtime.config.update('archive', { storage: 'tape', required: false });
