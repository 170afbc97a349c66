// The hooks for `module.register`, which runs them in a thread of their own.
import type { InitializeHook, LoadHook, ResolveHook } from 'node:module';
import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import { fallbackContext, loadCompiled, noted, resolveCompiled } from './hooks.js';
import { ModuleStore, type Modules } from './resolve.js';

export interface HooksData {
  readonly modules: Modules;
  /** Brings revisions, and takes the news of each import. */
  readonly port?: MessagePort;
}

let modules: ModuleStore;
let port: MessagePort | undefined;

export const initialize: InitializeHook<HooksData> = (data) => {
  port = data.port;
  modules = new ModuleStore(data.modules, port && ((...found) => port?.postMessage(found)));
};

/** A revision is sent before the import that needs it, but its event might come later. */
function catchUp(from: MessagePort): void {
  for (let next = receiveMessageOnPort(from); next; next = receiveMessageOnPort(from)) modules.revise(next.message);
}

export const resolve: ResolveHook = async (specifier, context, next) => {
  if (port) catchUp(port);
  try {
    return noted(modules, resolveCompiled(modules, specifier, context) ?? (await next(specifier, context)), context);
  } catch (error) {
    return next(specifier, fallbackContext(specifier, context, error));
  }
};

export const load: LoadHook = (url, context, next) => loadCompiled(modules, url) ?? next(url, context);
