// The dev server's side of replacing components in a running page. Outside Vite's dev server, none of this acts.
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { printableLines } from '#runtime';
import type { Analyser } from '../../analyse/analyser.js';
import { formatDiagnostics } from '../../diagnostics/format.js';
import { isDeclaration, isTypeScript, portablePath, shown } from '../../project/paths.js';
import type { LiveProject } from '../live-project.js';
import type { Projects } from '../projects.js';
import { entryPointOf, type Facts, factsOf } from './facts.js';
import type { Messages, Report } from './page/messages.js';
import { type Plan, planFor } from './plan.js';
import { Revision } from './revision.js';
import type { Change, Environment, ModuleNode, Page, Server } from './vite-types.js';

const CLIENT = 'virtual:mortise/hot';
const CLIENT_FILE = fileURLToPath(new URL('./page/client.js', import.meta.url)).replaceAll('\\', '/');

/** In a hook of Vite's, `this` says for which environment it is called. */
const environmentOf = (context: unknown): unknown => Object(context).environment;

export class HotUpdates {
  #server?: Server;
  #environment?: Environment;
  /** The pages that have loaded our client. */
  readonly #pages = new WeakSet<Page>();
  /** The files whose edits no page has been given yet, and the programs from before those edits. */
  readonly #edited = new Set<string>();
  readonly #before = new Map<LiveProject, Analyser>();
  #isHolding = false;

  constructor(private readonly projects: Projects) {}

  get hooks(): object {
    const updates = this;
    return {
      configureServer: (server: Server) => this.#attach(server),
      resolveId: {
        filter: { id: /^virtual:mortise\/hot$/ },
        handler: (id: string) => (id === CLIENT ? CLIENT_FILE : null),
      },
      hotUpdate(change: Change) {
        return updates.serves(this) ? updates.#update(change) : undefined;
      },
    };
  }

  /** Whether a hook is called for a page that takes updates, and not for a build, a server or a test. */
  serves(context: unknown): boolean {
    return this.#environment !== undefined && environmentOf(context) === this.#environment;
  }

  /**
   * In place of `addWatchFile`. Vite would take the files whose types a module reads for its imports, and load the page
   * again for an edit to any of them.
   */
  watch(dependencies: readonly string[]): void {
    const root = this.#environment?.config.root ?? '';
    for (const path of dependencies) if (portablePath(root, path).startsWith('../')) this.#server?.watcher.add(path);
  }

  /** Code for the end of a module, by which the page learns of each of its versions. */
  footerFor(path: string): string | undefined {
    const { analyser } = this.projects.of(path);
    const file = analyser.scope.program.getSourceFile(path);
    const entryPoint = file && entryPointOf(analyser, file);
    if (!entryPoint) return undefined;
    const hasOverlay = Object(this.#environment?.config.server.hmr).overlay !== false;
    return `
;import { createRuntime as __mortiseCreateRuntime } from '${entryPoint}';
import { loaded as __mortiseLoaded } from '${CLIENT}';
__mortiseLoaded(${JSON.stringify(path)}, import.meta.url, __mortiseCreateRuntime, ${hasOverlay});
`;
  }

  /** To be called before the projects hear of it. */
  noteChange(path: string): void {
    if (!this.#environment) return;
    this.#edited.add(path);
    for (const project of this.projects.all) {
      const analyser = this.#before.get(project) ?? project.loadedAnalyser;
      if (analyser) this.#before.set(project, analyser);
    }
  }

  /** The projects are about to be forgotten, and with them what each module depends on. */
  noteNewSettings(path: string): void {
    if (!this.#environment || this.projects.all.length === 0) return;
    this.#settle([...this.#edited]);
    this.#environment.moduleGraph.invalidateAll();
    this.#reload(`${shown(path)} has changed`);
  }

  #attach(server: Server): void {
    const environment = server.environments?.client;
    const { isBundled, dev, server: options } = environment?.config ?? {};
    const isHot = options?.hmr !== false && !isBundled && !dev?.moduleRunnerTransform;
    [this.#server, this.#environment] = [server, isHot ? environment : undefined];
    server.ws.on('mortise:hello', (_, page) => this.#pages.add(page));
    server.ws.on('mortise:report', ({ kind, text }: Report) => {
      if (kind === 'reload') this.#reload(String(text));
      else if (kind === 'done') this.#log('info', String(text));
      else if (kind === 'warning') this.#log('warn', `warning: ${text}`);
      else this.#log('error', String(text));
    });
  }

  /** Gives the modules that Vite is to update in its own way. */
  async #update(change: Change): Promise<readonly ModuleNode[] | undefined> {
    const { file, timestamp } = change;
    if (isTypeScript(file) && existsSync(file)) await change.read();
    // It went out with another file that was saved at the same time.
    if (!this.#edited.has(file)) return [];
    if (this.#isHolding && change.modules.length === 0 && !isTypeScript(file)) return undefined;
    const edited = [...this.#edited];
    const revisions = this.projects.all.map((project) => {
      const before = this.#before.get(project) ?? project.analyser;
      return new Revision(before, project.analyser, edited, (path) => this.#nodesOf([path]).length > 0);
    });
    const altered = this.#nodesOf(revisions.flatMap((revision) => revision.altered()));
    for (const node of altered) this.#environment?.moduleGraph.invalidateModule(node);
    const plan = this.#planFor([...this.#nodesOf(edited.filter(existsSync)), ...altered]);
    const deleted = this.#nodesOf(edited.filter((path) => !existsSync(path)));
    const wasComponent = this.#nodesOf(edited).some((node) => this.#factsOf(node, 'before')?.hasComponents);
    const isOurs = !plan.isAccepted && (plan.concernsComponents || (wasComponent && plan.leftToVite.length === 0));
    if (!isOurs && !this.#isHolding) {
      this.#settle([file]);
      return altered.length > 0 ? [...change.modules, ...altered] : undefined;
    }

    const mistakes = revisions.flatMap((revision) => revision.newMistakes());
    if (mistakes.length > 0)
      return this.#hold(change, `${formatDiagnostics(mistakes)}\n\nThe old code is still running.`);
    this.#settle(edited);
    for (const node of plan.reloaded) this.#environment?.moduleGraph.invalidateModule(node);
    const orphan = deleted.find(({ importers }) => [...importers].some((each) => !plan.reloaded.has(each)));
    const obstacle = plan.obstacle ?? (orphan && `${shown(orphan.file ?? '')} was deleted`);
    if (obstacle) {
      this.#reload(obstacle);
      return [];
    }
    // Only these get a new URL. Vite would give one to all their importers too, and so load those a second time later on.
    for (const node of plan.reloaded) node.lastHMRTimestamp = timestamp;
    const { modules, isCircular } = plan;
    this.#send('mortise:update', {
      timestamp,
      modules,
      isCircular,
      deleted: deleted.map((node) => node.file ?? ''),
    });
    return plan.leftToVite;
  }

  /** Keeps the edits back until their mistakes are mended, but lets through one that has nothing to do with components. */
  #hold({ file, modules }: Change, text: string): readonly ModuleNode[] {
    const passes = modules.length > 0 && modules.every(({ isSelfAccepting }) => isSelfAccepting);
    if (passes) this.#edited.delete(file);
    this.#isHolding = true;
    this.#log('error', text);
    this.#send('mortise:mistakes', { text });
    return passes ? modules : [];
  }

  #settle(paths: readonly string[]): void {
    for (const path of paths) this.#edited.delete(path);
    this.#isHolding = false;
    if (this.#edited.size === 0) this.#before.clear();
  }

  #nodesOf(paths: readonly string[]): ModuleNode[] {
    return paths.flatMap((path) => [...(this.#environment?.moduleGraph.getModulesByFile(path) ?? [])]);
  }

  #planFor(edited: readonly ModuleNode[]): Plan {
    const known = new Map<ModuleNode, Facts | undefined>();
    return planFor(edited, (node) => {
      if (!known.has(node)) known.set(node, this.#factsOf(node, 'now'));
      return known.get(node);
    });
  }

  #factsOf({ id, file: path }: ModuleNode, when: 'before' | 'now'): Facts | undefined {
    // With any other query, it stands for the file's text or address.
    const isCode = id === path || id?.startsWith(`${path}?worker_file`);
    if (!path || !isCode || !isTypeScript(path) || isDeclaration(path) || path.includes('/node_modules/'))
      return undefined;
    const project = this.projects.of(path);
    const analyser = when === 'now' ? project.analyser : this.#before.get(project);
    const file = analyser?.scope.program.getSourceFile(path);
    return analyser && file && factsOf(analyser, file);
  }

  #send<Event extends keyof Messages>(event: Event, data: Messages[Event]): void {
    for (const page of this.#server?.ws.clients ?? []) {
      if (this.#pages.has(page)) page.send({ type: 'custom', event, data });
      // It may have failed before it came to our client.
      else if (event === 'mortise:update') page.send({ type: 'full-reload' });
    }
  }

  #reload(reason: string): void {
    this.#log('info', `page reload: ${reason}`);
    this.#server?.ws.send({ type: 'full-reload' });
  }

  #log(level: 'info' | 'warn' | 'error', text: string): void {
    this.#environment?.logger[level](`[mortise] ${printableLines(text)}`, { timestamp: true });
  }
}
