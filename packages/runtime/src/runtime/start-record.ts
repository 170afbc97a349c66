// A runtime has one recorder of starts, for as long as anybody wants it.
import type { Runtime } from '../model/context.js';
import type { Source } from '../model/source.js';
import { declarations } from './host.js';
import type { Kernel } from './kernel.js';
import { attach } from './observation.js';
import type { Period } from './periods.js';
import { StartRecorder } from './start-recorder.js';
import { kernelOf, ownerOf } from './view.js';

const records = new WeakMap<Kernel, { readonly recorder: StartRecorder; readonly detach: () => void; users: number }>();

function open(kernel: Kernel, ignores?: StartRecorder['ignores']): () => void {
  const known = records.get(kernel);
  const recorder = known?.recorder ?? new StartRecorder(kernel);
  if (ignores) recorder.ignores = ignores;
  const record = known ?? { recorder, detach: attach(kernel, recorder, 'starts'), users: 0 };
  if (!known) {
    records.set(kernel, record);
    recorder.catchUp();
    kernel.directory.onChanged = (instance) => recorder.changed(instance);
  }
  record.users++;
  return () => {
    if (--record.users > 0) return;
    records.delete(kernel);
    kernel.directory.onChanged = undefined;
    record.detach();
  };
}

/** For a host that adds its console later. It records until this runtime has stopped. */
export const recordStarts = (runtime: Runtime): void => void ownerOf(runtime).subscribe(open(kernelOf(runtime)));

/** Starts are recorded while a component that depends on this is added, from before the others of its `add` start. */
export function startRecording(ignores: (component: string) => boolean): Source<never> {
  const source: Source<never> = { name: 'the record of starts', open: () => ({ close() {} }) };
  declarations.set(source, (kernel) => open(kernel, ignores));
  return source;
}

export const periodsOf = (runtime: Runtime): readonly Period[] =>
  records.get(kernelOf(runtime))?.recorder.periods.all ?? [];
