import { Component, ServiceDependency } from 'mortise';
import type { ShellCommand, ShellSession } from 'mortise/framework';
import { type Dictionary, wordsOf } from 'spell-api';

@Component()
export class SpellCommand implements ShellCommand {
  readonly name = 'spell';
  readonly usage = 'WORD...';
  readonly summary = 'List the words that no dictionary has';

  @ServiceDependency({ required: false }) dictionaries!: Dictionary[];

  run(args: readonly string[], session: ShellSession): void {
    const unknown = wordsOf(args.join(' ')).filter((word) => !this.dictionaries.some((each) => each.has(word)));
    session.print(unknown.length > 0 ? `Unknown: ${unknown.join(', ')}` : 'No mistakes');
  }
}
