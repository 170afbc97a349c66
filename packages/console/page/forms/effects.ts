// What a save or a delete will do, in words, from where the values in force came from.
import type { ConfigurationEntry } from 'mortise/runtime';
import type { ConfigurationView, Path } from '../../src/protocol.js';
import { own, type Values } from './schema.js';

const valueAt = (values: unknown, path: Path): unknown =>
  path.reduce(
    (parent, step) => (Array.isArray(parent) ? parent[Number(step)] : own(parent as Values, String(step))),
    values,
  );

const fromEnvironment = ({ sources }: ConfigurationView): ConfigurationEntry[] =>
  sources.filter(({ inForce }) => inForce?.source === 'environment');

/** Only this node has the values, and a save would give them to all. */
export const wouldSpread = ({ destination, source }: ConfigurationView): boolean =>
  destination === 'cluster' && source !== undefined && source !== 'cluster';

export function effectOfSave(view: ConfigurationView): string {
  const { destination, source, file } = view;
  if (wouldSpread(view))
    return 'Only this node has these values. Saving gives them to every node of the cluster, secrets included, and from then on the cluster decides them.';
  if (destination === 'cluster') return 'Saving changes the values on every node of the cluster.';
  const parts = [
    file &&
      source === 'file' &&
      `Saving replaces all the values of ${file}. Edits of that file then have no effect until you delete what you saved.`,
    destination === 'memory' && 'What you save lasts until the application stops.',
  ];
  return parts.filter(Boolean).join(' ');
}

/** The edits that the environment would win over. */
export const futileEdits = (view: ConfigurationView, values: unknown): string[] =>
  fromEnvironment(view)
    .filter(({ path }) => JSON.stringify(valueAt(values, path)) !== JSON.stringify(valueAt(view.values, path)))
    .map(({ path, inForce }) => `Your change to ${path.join('.')} will not be in force: ${inForce?.location} wins.`);

/** Absent if there is nothing that the console could delete. */
export function effectOfDelete(view: ConfigurationView): string | undefined {
  const { destination, source, file } = view;
  const isShared = destination === 'cluster';
  if (!source || (file && source === 'file' && !isShared)) return undefined;
  const kept = fromEnvironment(view).map(({ path }) => path.join('.'));
  const parts = [
    isShared && 'It is deleted on every node of the cluster, even where a file has it.',
    file && !isShared ? `The values of ${file} will apply again.` : kept.length === 0 && 'What needs it will stop.',
    kept.length > 0 && `The environment still sets ${kept.join(', ')}.`,
  ];
  return parts.filter(Boolean).join(' ');
}

/** What is in force after a delete. */
export function describeDeleted(view: ConfigurationView): string {
  const { pid, values, source, file } = view;
  if (source === 'file') return `Deleted the saved values of ${pid}. Those of ${file} apply again.`;
  return values ? `Deleted the saved values of ${pid}. Those of the environment stay in force.` : `Deleted ${pid}.`;
}
