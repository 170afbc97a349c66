// Restart, Disable and Enable.
import type { DisablePreview } from 'mortise/runtime';
import type { ReactNode } from 'react';
import { request, requestJson } from '../data/api.js';
import type { Report } from '../data/outcome.js';
import { isResting, type Part, type System } from '../data/system.js';
import { counted } from '../data/text.js';
import { Action } from '../parts/actions.js';

const MOST_LISTED = 15;

const post = (path: string, name: string): Promise<unknown> =>
  request(path, { method: 'POST', query: { name, wait: 'false' } });

const named =
  (name: string) =>
  (part: Part): boolean =>
    part.name === name || part.component === name;

async function restart(name: string): Promise<Report> {
  await post('restart', name);
  return {
    text: `Restarted ${name}.`,
    concerns: (part) => part.name === name,
    otherwise: `Asked ${name} to restart.`,
    gone: `${name} has gone.`,
  };
}

function questionOf(name: string, { stops, restarts, hides, isolated, hasSleepers }: DisablePreview): string {
  const line = (label: string, names: readonly string[]): string[] => {
    const more = names.length > MOST_LISTED ? ` and ${(names.length - MOST_LISTED).toLocaleString('en')} more` : '';
    return names.length > 0 ? [`${label}: ${names.slice(0, MOST_LISTED).join(', ')}${more}`] : [];
  };
  const lines = [
    ...line('Stops', stops),
    ...line('Restarts', restarts),
    ...line('Hides the services of', hides),
    ...line('May stop more in the process of', isolated),
  ];
  const caveat = hasSleepers ? '\nSleeping tenants are not listed. Those that need it cannot be served.' : '';
  return `Disable ${name}?\n\n${lines.join('\n') || 'Nothing else stops.'}${caveat}`;
}

export function Disable({ name, label = 'Disable' }: { name: string; label?: string }): ReactNode {
  const prepare = async (): Promise<[string, () => Promise<Report>]> => {
    const preview = await requestJson<DisablePreview>('disable', { query: { name } });
    const stops = new Set(preview.stops);
    const disable = async (): Promise<Report> => {
      await post('disable', name);
      return {
        text: `Disabled ${name}${stops.size > 0 ? `, which stopped ${counted(stops.size, 'other')}` : ''}.`,
        concerns: named(name),
        otherwise: `Asked ${name} to stop.`,
        stops: (part) => named(name)(part) || stops.has(part.name),
      };
    };
    return [questionOf(name, preview), disable];
  };
  return <Action label={label} subject={name} prepare={prepare} />;
}

export function Enable({
  system,
  name,
  label = 'Enable',
}: {
  system: System;
  name: string;
  label?: string;
}): ReactNode {
  const enable = async (): Promise<Report> => {
    await post('enable', name);
    const hasMovedOn = (part: Part): boolean => part.state !== 'waiting' && system.part(part.name)?.state === 'waiting';
    return { text: `Enabled ${name}.`, concerns: (part) => named(name)(part) || hasMovedOn(part) };
  };
  return <Action label={label} subject={name} action={enable} />;
}

export function ComponentActions({ system, part }: { system: System; part: Part }): ReactNode {
  const { name, component, state } = part;
  if (system.state.readOnly) return null;
  const disabledAs = [component, name].find((each) => system.state.disabled?.includes(each));
  if (disabledAs !== undefined)
    return <Enable system={system} name={disabledAs} label={disabledAs === name ? 'Enable' : 'Enable all'} />;
  return (
    <>
      {!isResting(state) && state !== 'waiting' && (
        <Action label="Restart" subject={name} action={() => restart(name)} />
      )}
      <Disable name={name} />
    </>
  );
}
