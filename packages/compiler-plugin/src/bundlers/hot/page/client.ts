// Runs in the page, under Vite's dev server only. It loads the modules that have changed, and replaces their components.
import type { Guard, Runtime } from 'mortise/runtime';
import { classNamesOf, contentsOf, nameOf } from './contents.js';
import { allRunning, apply, changesFor, guardsAmong, track, wasAdded } from './handles.js';
import { lostGuards } from './lost-guards.js';
import type { Messages, Report, Update } from './messages.js';
import { closeOverlay, openOverlay } from './overlay.js';
import { CannotReplace, Successors, type Versions } from './versions.js';

interface Hot {
  on<Event extends keyof Messages>(event: Event, listener: (data: Messages[Event]) => unknown): void;
  on(event: 'vite:beforeUpdate' | 'vite:afterUpdate', listener: () => unknown): void;
  send<Event extends keyof Messages>(event: Event, data?: Messages[Event]): void;
}

interface Module {
  /** One for each version, oldest first. */
  readonly urls: Set<string>;
  isSpread?: boolean;
}

const hot = (import.meta as unknown as { hot: Hot }).hot;
const modules = new Map<string, Module>();
/** What earlier updates have left undone, because one of their modules or components failed. */
const unloaded = new Map<string, string>();
const keys = new Set<string>();
let hasNewVersions = false;
let hasOverlay = true;
let problem: string | undefined;
let queue: Promise<unknown> = Promise.resolve();

const load = (url: string): Promise<Record<string, unknown>> => import(/* @vite-ignore */ url);
const oldestUrl = ({ urls }: Module): string => [...urls][0] as string;
const shown = (module: Module): string => decodeURI(new URL(oldestUrl(module)).pathname).slice(1);
const report = (kind: Report['kind'], text: string): void => hot.send('mortise:report', { kind, text });

function show(text: string | undefined): void {
  problem = text;
  if (text === undefined) closeOverlay();
  else if (hasOverlay) openOverlay(text);
}

function fail(error: unknown): void {
  if (error instanceof CannotReplace) {
    report('reload', error.message);
    return;
  }
  const text = `${error instanceof Error ? error.message : error}\n\nThe old code is still running.`;
  console.error('[mortise] The old code is still running.', error);
  report('failed', text);
  show(text);
}

function inTurn(work: () => Promise<void>): Promise<unknown> {
  queue = queue.then(work).catch(fail);
  return queue;
}

async function versionsOf(module: Module): Promise<Versions> {
  const namespaces = await Promise.all([...module.urls].map(load));
  return { name: shown(module), namespaces, isSpread: module.isSpread === true };
}

/** A program that threw half way would not go on for a better component. Importing its script again tells. */
async function checkHasStarted(): Promise<void> {
  const { document } = globalThis as { document?: { querySelectorAll(selector: string): Iterable<{ src: string }> } };
  const scripts = [...(document?.querySelectorAll('script[type=module][src]') ?? [])];
  const own = scripts.filter(({ src }) => new URL(src).origin === new URL(import.meta.url).origin);
  // A script may wait for ever at its top level.
  const patience = new Promise((resolve) => setTimeout(resolve, 50));
  await Promise.race([Promise.all(own.map(({ src }) => load(src))), patience]).catch(() => {
    throw new CannotReplace('its script had failed');
  });
}

async function checkUses({ modules: changed, deleted }: Update): Promise<void> {
  for (const { path } of changed.filter(({ isDynamic }) => isDynamic)) {
    const module = modules.get(path);
    // The browser remembers an import that failed.
    if (!module) throw new CannotReplace(`${path.split('/').at(-1)} may have failed to load`);
    const exported = contentsOf([await load(oldestUrl(module))]);
    if (!exported.every(wasAdded))
      throw new CannotReplace(`${shown(module)} is imported, but its components were not given to runtime.add`);
  }
  for (const path of deleted) {
    const module = modules.get(path);
    if (!module) continue;
    const running = new Set(allRunning());
    const isRunning = contentsOf((await versionsOf(module)).namespaces).some((each) => running.has(each));
    if (isRunning && changed.length === 0) throw new CannotReplace(`${shown(module)} was deleted`);
  }
}

function lineOf(incoming: readonly unknown[], outgoing: readonly unknown[]): string {
  const namesOf = (all: readonly unknown[]): string[] => [...new Set(all.flatMap((each) => nameOf(each) ?? []))];
  const [come, gone] = [namesOf(incoming), namesOf(outgoing)];
  return Object.entries({
    replaced: come.filter((name) => gone.includes(name)),
    added: come.filter((name) => !gone.includes(name)),
    removed: gone.filter((name) => !come.includes(name)),
  })
    .flatMap(([verb, names]) => (names.length > 0 ? `${verb} ${names.join(', ')}` : []))
    .join('; ');
}

async function replaceOutdated(): Promise<void> {
  if (!hasNewVersions || unloaded.size > 0) return;
  hasNewVersions = false;
  const successors = new Successors(await Promise.all([...modules.values()].map(versionsOf)));
  const changes = changesFor(successors);
  const [before, after] = [contentsOf(changes.map(({ from }) => from)), contentsOf(changes.map(({ to }) => to))];
  const incoming = after.filter((each) => !before.includes(each));
  const stranded = [...keys].find((name) => !incoming.flatMap(classNamesOf).includes(name));
  if (stranded) throw new CannotReplace(`the class ${stranded} is a key, and no running component provides it`);
  await apply(successors);
  keys.clear();
  const outgoing = before.filter((each) => !after.includes(each));
  const guardsOf = (side: 'from' | 'to'): Guard[] => changes.flatMap((change) => guardsAmong(change[side]));
  for (const warning of new Set(lostGuards(guardsOf('from'), guardsOf('to')))) {
    console.warn(`[mortise] ${warning}`);
    report('warning', warning);
  }
  const line = lineOf(incoming, outgoing);
  if (line) report('done', line);
}

async function update(message: Update): Promise<void> {
  await checkHasStarted();
  await checkUses(message);
  show(undefined);
  for (const path of message.deleted) unloaded.delete(path);
  for (const { path, isSpread, keys: names } of message.modules) {
    const module = modules.get(path);
    if (!module) continue;
    for (const name of names) keys.add(name);
    module.isSpread ||= isSpread;
    unloaded.set(path, new URL(`?t=${message.timestamp}`, oldestUrl(module)).href);
  }
  for (const [path, url] of unloaded) {
    await load(url).catch((error) => {
      if (!message.isCircular || !(error instanceof ReferenceError)) throw error;
      throw new CannotReplace('the edited modules import each other, and only load in the order of a fresh start');
    });
    // It has not said so itself if it no longer has anything to do with Mortise.
    modules.get(path)?.urls.add(url);
    unloaded.delete(path);
  }
  hasNewVersions = true;
  await replaceOutdated();
}

/** Called at the end of each module that may export components. */
export function loaded(path: string, url: string, createRuntime: () => Runtime, overlay: boolean): void {
  hasOverlay = overlay;
  track(createRuntime, (reason) => report('reload', reason));
  const module = modules.get(path) ?? { urls: new Set() };
  modules.set(path, module);
  if (module.urls.add(url).size === 1) return;
  // An update of Vite's own, or of another plugin, may also bring a new version.
  hasNewVersions = true;
  void inTurn(replaceOutdated);
}

hot.on('mortise:update', (message) => inTurn(() => update(message)));
hot.on('mortise:mistakes', ({ text }) => {
  console.error(`[mortise] ${text}`);
  show(text);
});
// At its first update, Vite takes an overlay for a page that could not load, and loads it again.
hot.on('vite:beforeUpdate', () => problem && closeOverlay());
hot.on('vite:afterUpdate', () => problem && show(problem));
hot.send('mortise:hello');
