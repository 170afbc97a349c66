// Gives a child the configurations that its components read, and gives those components their say in the host.
import { createRequire } from 'node:module';
import { checked } from 'mortise/ajv/precompiled';
import { MortiseError, type Runtime, type StandardSchema } from 'mortise/runtime';
import { AJV_OPTIONS, declareReader, markedSecrets, type ReaderDescription } from '#runtime';
import type { BundleProcess } from './child-process.js';
import { type ConfigurationChange, WAKER } from './protocol.js';
import { wakerFor } from './tenants.js';

const require = createRequire(import.meta.url);

const subjectsOf = (pid: string): string[] => [pid, pid.slice(0, pid.indexOf('~') + 1)];

/**
 * A regular expression can run for ever, so the host leaves those to the child. Under these keywords, that could refuse
 * what the child accepts.
 */
function canCheck({ schema = {}, isExact }: ReaderDescription): boolean {
  const text = JSON.stringify(schema);
  const isNegated = /"(pattern|format)":/.test(text) && /"(oneOf|not|if|maxContains)":/.test(text);
  return isExact && !isNegated && !text.includes('"patternProperties":');
}

function schemaOf(json: object, isChecked: boolean): StandardSchema {
  return checked(json, () => {
    if (!isChecked) return () => true;
    const draft = JSON.stringify(json).includes('"prefixItems":') ? 2020 : 2019;
    const Ajv: typeof import('ajv/dist/2019.js').Ajv2019 = require(`ajv/dist/${draft}.js`);
    return new Ajv({ ...AJV_OPTIONS, logger: false }).removeKeyword('pattern').compile(json);
  });
}

/** Returns a function that undoes it. */
function declare(runtime: Runtime, description: ReaderDescription, { channel }: BundleProcess): () => void {
  const { subject, name, secret, defaults, lazy } = description;
  const isChecked = canCheck(description);
  const schema = description.schema && schemaOf(description.schema, isChecked);
  const propagate = isChecked ? description.propagate : undefined;
  const undeclare = declareReader(runtime, subject, { name, secret, defaults, schema, propagate });
  if (!lazy || runtime.state !== 'running') return undeclare;
  const waker = runtime.add(wakerFor(WAKER + name, description, lazy, schema, channel));
  return () => {
    undeclare();
    void waker.remove();
  };
}

export class SharedConfigurations {
  /** By the child's id, what undoes each. */
  readonly #readers = new Map<number, () => void>();
  readonly #subjects = new Set<string>();

  /** It sends changes until `runtime` stops, and calls `onSent` after each. */
  constructor(runtime: Runtime, child: BundleProcess, onSent: () => void) {
    const { channel, blocking } = child;
    const { config } = runtime;
    const changeOf = (pid: string): ConfigurationChange => [pid, config.get(pid) ?? null, markedSecrets(runtime, pid)];
    blocking.handle({
      declareReader: (id, reader) => {
        this.#readers.set(id, declare(runtime, reader, child));
        const { subject } = reader;
        if (this.#subjects.has(subject)) return [];
        const pids = subject.endsWith('~') ? config.list().filter((pid) => pid.startsWith(subject)) : [subject];
        // Changes to the others may be on their way, and must not be overtaken.
        const fresh = pids.filter((pid) => !this.#isRead(pid));
        this.#subjects.add(subject);
        return fresh.map(changeOf);
      },
    });
    channel.handle({
      forgetReader: (id) => {
        this.#readers.get(id)?.();
        this.#readers.delete(id);
      },
      writeConfiguration: ([pid, values]) => {
        if (this.#isRead(pid)) return values ? config.update(pid, values) : config.delete(pid);
        throw new MortiseError('invalid-argument', {
          what: `An isolated bundle cannot change configuration ${JSON.stringify(pid)}, which none of its components reads.`,
          fix: 'Let the host change it, through a service that it exports.',
        });
      },
    });
    runtime.subscribe((event) => {
      if (event.kind !== 'configuration' || !this.#isRead(event.pid)) return;
      channel.tell('configure', changeOf(event.pid));
      onSent();
    });
  }

  /** Until this is called, updates are checked and secrets are masked although the process may have ended. */
  forgetReaders(): void {
    for (const forget of this.#readers.values()) forget();
    this.#readers.clear();
  }

  #isRead(pid: string): boolean {
    return subjectsOf(pid).some((subject) => this.#subjects.has(subject));
  }
}
