import { Candidate } from '../core/candidate.js';
import type { Connection, MatchSink, MissingReason, Slot, SlotSink, Targets } from '../core/contracts.js';
import {
  asRanking,
  foldKey,
  isPropertyValue,
  mergeProperties,
  type Properties,
  RANKING,
  readProperties,
  withholding,
} from '../properties.js';
import { printable } from '../support/text.js';
import { cloneJson, sameJson, type Values } from './json.js';
import { isSecretKey, secretPathsOf } from './secret-keys.js';
import { shapeOf } from './shape.js';
import { arrange } from './spelling.js';
import { reads } from './stray-keys.js';
import { type ConfigurationTable, familyOf } from './table.js';
import { describeProblems, type Reader, validate } from './validate.js';

/** One set of values, as one reader sees them. */
class ConfigurationCandidate extends Candidate {
  private published: Properties | undefined;
  private unused = true;

  constructor(
    private readonly connection: ConfigurationConnection,
    readonly stored: Values,
    private readonly validated: unknown,
  ) {
    super();
    this.copies = true;
  }

  get name(): string {
    return `configuration "${printable(this.connection.pid)}"`;
  }

  override get identity(): object {
    return this.connection;
  }

  /** Each object gets a copy of its own, so that one cannot spoil the values for the next. */
  get value(): unknown {
    const first = this.unused;
    this.unused = false;
    return first ? this.validated : this.freshValue();
  }

  get properties(): Properties {
    if (this.published) return this.published;
    const { store, pid } = this.connection;
    const secret = store.secretPaths(pid);
    const values = (this.unused ? this.validated : this.freshValue()) ?? {};
    const fits = (key: string, value: unknown): boolean =>
      foldKey(key) === RANKING ? asRanking(value) !== undefined : isPropertyValue(value);
    const entries = Object.entries(values).filter(([key, value]) => fits(key, value) && !isSecretKey(key, secret));
    const properties = mergeProperties(entries.map((entry) => readProperties(Object.fromEntries([entry]), this.name)));
    const published = new Set(Object.keys(properties).map(foldKey));
    // A schema may also drop a key that it does not know.
    const given = Object.entries(values).flatMap(([key, value]) => (value === undefined ? [] : key));
    const withheld = [...this.writtenKeys(), ...given].map(foldKey).filter((key) => !published.has(key));
    this.published = withholding(properties, withheld);
    return this.published;
  }

  forgetProperties(): void {
    this.published = undefined;
  }

  /** As the schema spells them, with those that a mistyped key stands for. */
  private writtenKeys(): string[] {
    const { store, pid, reader } = this.connection;
    const values = cloneJson(this.stored);
    const slips = ((reader.schema && arrange(shapeOf(reader.schema).root, values)) ?? []).filter(
      ({ path }) => path.length === 1 && !store.readersOf(pid).some((other) => reads(other, path)),
    );
    return [...Object.keys({ ...this.stored, ...values }), ...slips.map(({ meant }) => meant)];
  }

  private freshValue(): unknown {
    const validation = validate(this.stored, this.connection.reader);
    return validation.problems ? this.validated : validation.value;
  }
}

export function missingConfiguration(store: ConfigurationTable, pid: string): MissingReason {
  return {
    reason: `There is no configuration "${printable(pid)}".`,
    fix: `Give "${pid}" values in the application's configuration, or call runtime.config.update('${pid}', values).`,
    get notes() {
      return store.unread(3).map((other) => `There is a configuration "${other}", which no component reads.`);
    },
  };
}

/** The source of a configuration dependency. An optional one always has something on offer, unless it is invalid. */
export class ConfigurationConnection implements Connection {
  readonly close: () => void;
  private candidate: ConfigurationCandidate | undefined;
  private problems: string | undefined;

  constructor(
    readonly store: ConfigurationTable,
    readonly pid: string,
    readonly reader: Reader,
    private readonly optional: boolean,
    private readonly sink: MatchSink,
  ) {
    this.close = store.watch(pid, () => this.read());
    this.read();
  }

  explain(): MissingReason {
    const { pid, problems } = this;
    if (!problems) return missingConfiguration(this.store, pid);
    const reason = `Configuration "${printable(pid)}" is invalid:${problems}`;
    return { reason, fix: `Correct the values of "${pid}".` };
  }

  private read(): void {
    const stored = this.store.get(this.pid);
    const values = stored ?? (this.optional ? {} : undefined);
    // The same values are told again when a key has turned out to be secret.
    const same = this.candidate !== undefined && sameJson(values, this.candidate.stored);
    this.problems = undefined;
    if (same) this.candidate?.forgetProperties();
    else this.candidate = values && this.candidateFor(values, stored !== undefined);
    this.sink.update(this, this.candidate, same);
  }

  private candidateFor(values: Values, isStored: boolean): ConfigurationCandidate | undefined {
    const { store, pid, reader } = this;
    const overlay = store.overlayOf(pid);
    if (overlay?.problems.length) {
      this.problems = describeProblems(overlay.problems);
      return undefined;
    }
    const validation = validate(values, reader);
    if (validation.problems) {
      if (isStored) this.problems = describeProblems(store.masked(pid, values, validation.problems, overlay));
      return isStored ? undefined : new ConfigurationCandidate(this, values, undefined);
    }
    // A secret may have a default, or be text that was split into a list.
    const secret = secretPathsOf(reader);
    if (secret.length > 0) store.holdSecrets(pid, validation.value, secret);
    const slips = validation.strays?.filter(({ meant, isBeside }) => !isBeside || isSecretKey(meant, secret));
    if (slips?.length) store.strays.warn(pid, values, slips, reader, store.readersOf(pid));
    return new ConfigurationCandidate(this, values, validation.value);
  }
}

export function factorySlot(
  store: ConfigurationTable,
  factoryPid: string,
  pid: string,
  reader: Reader,
  object?: unknown,
): Slot {
  return {
    name: pid.slice(familyOf(factoryPid).length),
    object,
    open: (matches, _, { schema = reader.schema }) =>
      new ConfigurationConnection(
        store,
        pid,
        schema === reader.schema ? reader : { ...reader, schema, tenantKey: undefined },
        false,
        matches,
      ),
    ended: undefined,
  };
}

/** Gives a factory component a slot for each configuration `factoryPid~NAME`. */
export function openFactoryTargets(
  store: ConfigurationTable,
  factoryPid: string,
  reader: Reader,
  sink: SlotSink,
  { objectFor, onClose }: { objectFor?: (pid: string) => unknown; onClose?: () => void },
): Targets {
  const family = familyOf(factoryPid);
  const look = (pid: string): void => {
    if (!store.get(pid)) sink.remove(pid);
    else if (!sink.slotOf(pid)) sink.add(pid, factorySlot(store, factoryPid, pid, reader, objectFor?.(pid)));
  };
  const undeclare = store.declare(family, reader);
  const unwatch = store.watch(family, look);
  for (const pid of store.members(family)) look(pid);
  const close = (): void => {
    unwatch();
    undeclare();
    onClose?.();
  };
  return { close, explain: () => missingConfiguration(store, `${family}NAME`) };
}
