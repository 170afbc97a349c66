import type { Term, Token } from '../filter/terms.js';
import { addTo, type Bag, excluding, including, itemsOf, NONE, removeFrom, sizeOf } from '../support/bag.js';

export interface Fileable {
  /** Its values under a key. */
  tokens(key: string): readonly Token[];
}

class Column<Entry, Listener> {
  readonly entries = new Map<Token, Bag<Entry>>();
  readonly listeners = new Map<Token, Bag<Listener>>();
  private readonly filed = new Map<Entry, readonly Token[]>();

  /** Returns the tokens that the entry had before. */
  file(entry: Entry, tokens: readonly Token[]): readonly Token[] {
    const before = this.filed.get(entry) ?? NONE;
    for (const token of before) if (!tokens.includes(token)) removeFrom(this.entries, token, entry);
    for (const token of tokens) addTo(this.entries, token, entry);
    if (tokens.length > 0) this.filed.set(entry, tokens);
    else this.filed.delete(entry);
    return before;
  }

  /** How crowded a term is. Listeners count by its first token: the others may be ones that every term has. */
  load({ tokens }: Term): number {
    let load = sizeOf(this.listeners.get(tokens[0]));
    for (const token of tokens) load += sizeOf(this.entries.get(token));
    return load;
  }
}

const MOST_TERMS = 4;
const MOST_IDLE_COLUMNS = 8;

/**
 * Entries and listeners, filed by the values that filters ask for, so that a change costs what it affects.
 * It only narrows: whoever asks must still test what it returns.
 */
export class ValueIndex<Entry extends Fileable, Listener> {
  entries: Bag<Entry> = undefined;
  protected unfiled: Bag<Listener> = undefined;
  private columns: Map<string, Column<Entry, Listener>> | undefined;

  get isEmpty(): boolean {
    if (this.entries || this.unfiled) return false;
    for (const column of this.columns?.values() ?? NONE) if (column.listeners.size > 0) return false;
    return true;
  }

  /** Adds, refiles or removes an entry. Returns the listeners that its old or new values may concern. */
  file(entry: Entry, present: boolean): Bag<Listener> {
    this.entries = present ? including(this.entries, entry) : excluding(this.entries, entry);
    if (!this.columns) return this.unfiled;
    const concerned = new Set(itemsOf(this.unfiled));
    for (const [key, column] of this.columns) {
      const tokens = present ? entry.tokens(key) : NONE;
      for (const token of [...column.file(entry, tokens), ...tokens]) {
        for (const listener of itemsOf(column.listeners.get(token))) concerned.add(listener);
      }
    }
    return concerned;
  }

  /** The term to look under. */
  narrowest(terms: readonly Term[]): Term | undefined {
    if (terms.length < 2) return terms[0];
    const loads = terms.slice(0, MOST_TERMS).map((term) => this.column(term.key).load(term));
    return terms[loads.indexOf(Math.min(...loads))];
  }

  candidates(term: Term | undefined): Bag<Entry> {
    if (!term) return this.entries;
    const { entries } = this.column(term.key);
    const bags = term.tokens.map((token) => entries.get(token)).filter((bag) => bag !== undefined);
    return bags.length < 2 ? bags[0] : new Set(bags.flatMap((bag) => [...itemsOf(bag)]));
  }

  listen(listener: Listener, term: Term | undefined): void {
    if (!term) this.unfiled = including(this.unfiled, listener);
    else for (const token of term.tokens) addTo(this.column(term.key).listeners, token, listener);
  }

  unlisten(listener: Listener, term: Term | undefined): void {
    const column = term && this.columns?.get(term.key);
    if (!term) this.unfiled = excluding(this.unfiled, listener);
    else if (column) for (const token of term.tokens) removeFrom(column.listeners, token, listener);
  }

  listeners(): Set<Listener> {
    const bags = [...(this.columns?.values() ?? NONE)].flatMap(({ listeners }) => [...listeners.values()]);
    return new Set([this.unfiled, ...bags].flatMap((bag) => [...itemsOf(bag)]));
  }

  private column(key: string): Column<Entry, Listener> {
    this.columns ??= new Map();
    let column = this.columns.get(key);
    if (column) return column;
    const idle = [...this.columns].filter(([, { listeners }]) => listeners.size === 0);
    for (const [idleKey] of idle.slice(0, -MOST_IDLE_COLUMNS)) this.columns.delete(idleKey);
    column = new Column();
    for (const entry of itemsOf(this.entries)) column.file(entry, entry.tokens(key));
    this.columns.set(key, column);
    return column;
  }
}
