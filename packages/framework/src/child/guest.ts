// The bundle in its process: a runtime that is linked to the host's, and the steps of a start and a stop.
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { createRuntime, type Handle, type Runtime, resourceRepository } from 'mortise/runtime';
import { mirrorDisabled } from '#runtime';
import { type Activator, BundleContext, Framework } from '../api.js';
import { codeOf } from '../bundles/code.js';
import { resourceUrl } from '../bundles/resources.js';
import type { Channel } from '../isolation/channel.js';
import { describeError } from '../isolation/errors.js';
import { ISOLATED_ID, type Plan, PREFIX, type ToChild, type ToHost } from '../isolation/protocol.js';
import { stoppedEarly } from '../isolation/refusals.js';
import { linkServices } from '../isolation/services.js';
import { followConfigurations } from './configurations.js';
import { contextFor } from './context.js';
import { Definitions } from './definitions.js';
import { HostGuards } from './host-guards.js';
import { Reports } from './reports.js';
import { readRevisions } from './revisions.js';
import { followTenants } from './tenants.js';

export class Guest {
  readonly #root: Runtime;
  /** The bundle's own child of it. */
  readonly #runtime: Runtime;
  readonly #reports: Reports;
  readonly #stopping = new AbortController();
  #started: { readonly activator: Activator | undefined; readonly context: BundleContext } | undefined;
  #starting: Promise<void> | undefined;
  #components: Handle | undefined;

  constructor(
    private readonly plan: Plan,
    private readonly channel: Channel<ToChild, ToHost>,
  ) {
    const { bundle, settings, callTimeout } = plan;
    const { startTimeout, stopTimeout } = settings;
    const warn = (message: string): void => channel.tell('warn', message);
    const logger = { warn, error: (error: Error) => channel.tell('error', describeError(error)) };
    const root = createRuntime({ logger, same: settings.same, startTimeout, stopTimeout });
    this.#root = root;
    this.#runtime = root.child(`${bundle.name}@${bundle.version}`);
    const guards = new HostGuards(root, channel, bundle.id);
    this.#reports = new Reports(root, channel, new Definitions(root, channel));
    followConfigurations(root, this.#runtime, channel);
    followTenants(root, channel, () => this.#reports.sent());
    linkServices(root, channel, {
      name: `${PREFIX}host`,
      other: 'the host',
      marks: { 'service.imported': true },
      extras: (properties) => ({ [ISOLATED_ID]: properties['service.id'] as number }),
      intercept: guards.intercept,
      objectOf: guards.objectOf,
      callTimeout,
      releaseTimeout: stopTimeout,
      warn,
    });
    channel.handle({
      abort: () => this.#stopping.abort(),
      catchUp: () => this.#reports.sent(),
      // It may have gone since the host heard of it.
      restart: (name) => void root.restart(name).catch(() => {}),
      disabled: (name, isDisabled) => {
        void mirrorDisabled(root, name, isDisabled);
        // One that goes on waiting has another reason now, and no event.
        void this.#reports.sent();
      },
    });
  }

  start(onLoaded: () => void): Promise<void> {
    this.#starting = this.#start(onLoaded);
    return this.#starting;
  }

  async #start(onLoaded: () => void): Promise<void> {
    const runtime = this.#runtime;
    const { signal } = this.#stopping;
    const revision = await readRevisions(this.plan);
    await revision.prepare();
    const { components, activator } = codeOf(revision);
    onLoaded();
    if (signal.aborted) throw stoppedEarly();
    const context = contextFor(this.plan, revision, runtime, signal, () => this.channel.ask('dataDirectory'));
    this.#root.register(BundleContext, context);
    this.#root.register(Framework, context.framework);
    const { bundleId, root, files, description } = revision;
    const resources = resourceRepository(this.#root);
    for (const file of files) {
      const properties = { file, 'bundle.id': bundleId, 'bundle.name': description.name };
      resources.set(resourceUrl(bundleId, file), () => readFile(join(root, file)), properties);
    }
    await activator?.start?.(context);
    this.#started = { activator, context };
    if (components.length > 0 && !signal.aborted) this.#components = runtime.add(components);
    await this.#reports.sent();
  }

  /** The reverse of `start`. The host's services stay until the end. */
  async stop(): Promise<void> {
    this.#stopping.abort();
    await this.#starting?.catch(() => {});
    try {
      await this.#components?.remove();
      await this.#started?.activator?.stop?.(this.#started.context);
    } finally {
      await this.#runtime.stop();
      await this.#root.stop();
    }
  }
}
