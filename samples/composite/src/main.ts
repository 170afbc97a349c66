import { createRuntime } from 'mortise';
import { Log } from './parts.js';
import { ConfiguredPipeline, FixedPipeline } from './pipelines.js';

await using runtime = createRuntime();
runtime.add(Log, ConfiguredPipeline);

const fixed = runtime.add(FixedPipeline);
await fixed.remove();

await runtime.config.update('pipeline~import', { stages: 'parse, check, store' });
