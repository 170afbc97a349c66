import { printableLines } from '#runtime';
import type { Framework } from '../../api.js';
import { UsageError } from '../errors.js';
import type { BuiltIn } from '../shell.js';
import { atMost } from './arguments.js';
import { plain, titleOf } from './layout.js';

/** Each includes those before it. */
const LEVELS = ['error', 'warn', 'info'] as const;
const KEPT = 1000;

type Level = (typeof LEVELS)[number];

export class Log {
  readonly entries: { time: Date; level: Level; text: string }[] = [];

  add(level: Level, text: string): void {
    if (this.entries.push({ time: new Date(), level, text }) > KEPT) this.entries.shift();
  }

  follow(framework: Framework): void {
    const unsubscribe = framework.subscribe((event) => {
      if (event.kind === 'bundle') this.add('info', `${titleOf(event.bundle)} ${event.change}`);
      else if (event.kind === 'startLevel') this.add('info', `The start level is ${event.level}`);
    });
    void framework.runtime.stopped.then(unsubscribe);
    framework.runtime.subscribe((event) => {
      if (event.kind === 'configuration') this.add('info', `Configuration "${plain(event.pid)}" ${event.change}`);
    });
  }
}

export const logCommand = (log: Log): BuiltIn => ({
  name: 'log',
  usage: '[COUNT] [error|warn|info]',
  summary: 'Show the latest errors, warnings and changes',
  help: `A level includes the graver ones. The last ${KEPT} entries are kept.`,
  run(args, session) {
    let count = KEPT;
    let level: number = LEVELS.length;
    for (const word of atMost(2, args)) {
      if (/^\d+$/.test(word)) count = Number(word);
      else if (word !== 'debug') level = LEVELS.indexOf(word.toLowerCase() as Level);
      if (level < 0) throw new UsageError(`"${word}" is neither a count nor a level.`);
    }
    const entries = log.entries.filter((entry) => LEVELS.indexOf(entry.level) <= level);
    for (const entry of entries.slice(Math.max(entries.length - count, 0)))
      session.print(
        `${entry.time.toISOString()} ${entry.level.toUpperCase().padEnd(5)} ${printableLines(entry.text, '  ')}`,
      );
  },
  complete: () => LEVELS,
});
