// The table of docs/architecture.md. It alone reaches past the public API, since the function is pure.
import { expect, test } from 'vitest';
import { nextTransition, StopMode } from '../../src/lifecycle/transitions.js';

const { None, Pause, End } = StopMode;
const calm = {
  wanted: 'run',
  finishing: false,
  broken: false,
  lost: None,
  outdated: false,
  canOverlap: false,
  mayRetry: false,
} as const;
const waiting = { ...calm, state: 'waiting', stopMode: undefined };
const failed = { ...waiting, state: 'failed' };
const active = { ...calm, state: 'active', stopMode: None };
const pausing = { ...calm, state: 'stopping', stopMode: Pause };
const ending = { ...calm, state: 'stopping', stopMode: End };

test.each([
  { rule: 'L1', when: 'it has all it needs', facts: waiting, next: 'start' },
  { rule: 'L1', when: 'something is missing', facts: { ...waiting, lost: End }, next: 'wait' },
  {
    rule: 'D7',
    when: 'its values change while it waits',
    facts: { ...waiting, outdated: true, lost: End },
    next: 'reopen',
  },
  { rule: 'L5', when: 'a source fails while it waits', facts: { ...waiting, broken: true, lost: End }, next: 'fail' },
  { rule: 'L5', when: 'it has failed, and nothing is new', facts: { ...failed, broken: true }, next: 'none' },
  { rule: 'L5', when: 'it has failed, and may retry', facts: { ...failed, mayRetry: true }, next: 'retry' },
  {
    rule: 'T8',
    when: 'it is removed with no object',
    facts: { ...failed, wanted: 'end', mayRetry: true },
    next: 'dispose',
  },
  { rule: 'D2', when: 'it runs, and nothing is lost', facts: active, next: 'none' },
  { rule: 'L3', when: 'a required dependency is lost', facts: { ...active, lost: End }, next: 'stop' },
  { rule: 'L4', when: 'what init added is lost', facts: { ...active, lost: Pause }, next: 'pause' },
  { rule: 'L4', when: 'it is pausing already', facts: { ...pausing, lost: Pause }, next: 'none' },
  { rule: 'L4', when: 'more is lost during a pause', facts: { ...pausing, lost: End }, next: 'stop' },
  {
    rule: 'L5',
    when: 'a source fails while it runs',
    facts: { ...active, broken: true, wanted: 'restart' },
    next: 'fail',
  },
  {
    rule: 'T8',
    when: 'it is removed as a source fails',
    facts: { ...active, broken: true, wanted: 'end' },
    next: 'stop',
  },
  { rule: 'T9', when: 'a restart is asked for', facts: { ...active, wanted: 'restart' }, next: 'stop' },
  { rule: 'T1', when: 'it is ending already', facts: { ...ending, wanted: 'end', broken: true }, next: 'none' },
  { rule: 'C3', when: 'its values change', facts: { ...active, outdated: true }, next: 'stop' },
  {
    rule: 'C4',
    when: 'its values change, and it can overlap',
    facts: { ...active, outdated: true, canOverlap: true },
    next: 'overlap',
  },
  {
    rule: 'C4',
    when: 'it could overlap, but must pause',
    facts: { ...active, outdated: true, canOverlap: true, lost: Pause },
    next: 'stop',
  },
  {
    rule: 'C4',
    when: 'its values change after it has a successor',
    facts: { ...active, finishing: true, outdated: true },
    next: 'none',
  },
  {
    rule: 'C4',
    when: 'it would pause after it has a successor',
    facts: { ...active, finishing: true, lost: Pause },
    next: 'stop',
  },
])('$rule: when $when, an instance makes the transition $next', ({ facts, next }) => {
  expect(nextTransition(facts)).toBe(next);
});
