import { filterText } from '../wiring/matches.js';
import type { Need, Part } from '../wiring/model.js';

export const nameOf = ({ name, library }: Part): string => (library ? `${name} (of ${library})` : name);

export const whoAsks = (part: Part, { member }: Need): string =>
  nameOf({ ...part, name: member ? `${part.name}.${member}` : part.name });

export const wanted = ({ service, filter }: Need): string =>
  filter === undefined ? service.name : `${service.name} matching ${filterText(filter)}`;

export function withProperties(part: Part): string {
  const pairs = Object.entries(part.properties).map(([key, value]) => `${key}=${value}`);
  return `${nameOf(part)} has ${pairs.join(' and ') || 'no properties'}`;
}
