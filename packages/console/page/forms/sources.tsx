// Where the values in force came from, and what they override.
import type { ConfigurationEntry, ConfigurationSource, SourcedValue } from 'mortise/runtime';
import type { ReactNode } from 'react';
import type { ConfigurationView } from '../../src/protocol.js';

const NAMES: Record<ConfigurationSource, string> = {
  default: 'the default',
  file: 'the file',
  environment: 'the environment',
  stored: 'the stored values',
  cluster: 'the cluster',
};
const LONGEST_VALUE = 80;

const nameOf = ({ source, location }: Omit<SourcedValue, 'value'>): string =>
  location ? `${NAMES[source]} (${location})` : NAMES[source];

function describeOverridden({ secret, overridden }: ConfigurationEntry): string {
  const describe = (each: SourcedValue): string => {
    const text = secret ? 'a secret' : JSON.stringify(each.value);
    return `${text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text} from ${nameOf(each)}`;
  };
  return overridden.map(describe).join(', and ');
}

/** For a field, which may hold several keys. `depth` is the length of its own path. */
export function describeSources(entries: readonly ConfigurationEntry[], depth: number): string {
  const lines = entries.flatMap((entry) => {
    if (!entry.inForce) return [];
    const key = entry.path.slice(depth).join('.');
    const over = entry.overridden.length > 0 ? ` Overrides ${describeOverridden(entry)}.` : '';
    return `${key ? `${key} is from` : 'From'} ${nameOf(entry.inForce)}.${over}`;
  });
  return lines.join('\n');
}

/** For the whole configuration. */
export function Origin({
  view: { source, file, refusals, sources, destination, asleep },
}: {
  view: ConfigurationView;
}): ReactNode {
  const replaced = sources.filter(
    ({ inForce, overridden }) => !inForce && overridden.some((each) => each.source !== 'default'),
  );
  const winner =
    source === 'stored'
      ? 'the stored values replace it whole'
      : destination === 'cluster' && 'the cluster decides this configuration';
  return (
    <>
      {refusals.map((refusal) => (
        <p key={refusal} className="callout" data-tone="bad">
          Refused, and not in force: {refusal}
        </p>
      ))}
      {asleep && <p className="hint">This tenant is asleep. A change is checked now, and first tried when it wakes.</p>}
      {file && source === 'file' && (
        <p className="hint">
          These values come from {file}
          {refusals.length > 0 && ', as it was when it was last good'}. To remove them, delete that file.
        </p>
      )}
      {file && source !== 'file' && (
        <p className="callout" data-tone="waiting">
          {file} is not in force{winner && `: ${winner}`}.
        </p>
      )}
      {replaced.length > 0 && (
        <ul className="hint" aria-label="Keys that are not in force">
          {replaced.map((entry) => (
            <li key={JSON.stringify(entry.path)}>
              {entry.path.join('.')} is not set, though it has {describeOverridden(entry)}.
            </li>
          ))}
        </ul>
      )}
    </>
  );
}
