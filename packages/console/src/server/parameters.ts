import { MOST_LISTED } from '../protocol.js';
import { type Exchange, Refused } from './routes.js';

const USUAL_LIMIT = 50;

export function flagOf({ optional }: Exchange, name: string): boolean | undefined {
  const given = optional(name);
  if (given === undefined || given === 'true' || given === 'false')
    return given === undefined ? given : given === 'true';
  throw new Refused(400, `The parameter ${name} is neither true nor false.`);
}

export function limitOf({ optional }: Exchange): number {
  const given = optional('limit') ?? String(USUAL_LIMIT);
  if (/^[1-9]\d*$/.test(given) && Number(given) <= MOST_LISTED) return Number(given);
  throw new Refused(400, `The parameter limit is not a whole number from 1 to ${MOST_LISTED}.`);
}
