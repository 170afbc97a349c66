// Module hooks that serve compiled code under the URL of its source, so that import.meta.url is where the user expects.
import type { LoadFnOutput, LoadHookContext, ResolveFnOutput, ResolveHookContext } from 'node:module';
import { pathToFileURL } from 'node:url';
import { wrapCommonJs } from './commonjs.js';
import { isMortise, type ModuleStore, pathNamed } from './resolve.js';

const pathOf = (url: string | undefined): string | undefined => (url?.startsWith('file:') ? pathNamed(url) : undefined);

/** What the thread was started with: the one module that nothing imports. */
let mainPath: string | undefined;

/** Undefined if it is for Node to resolve. */
export function resolveCompiled(
  modules: ModuleStore,
  specifier: string,
  { parentURL }: ResolveHookContext,
): ResolveFnOutput | undefined {
  const path = modules.resolve(pathOf(specifier) ?? specifier, pathOf(parentURL));
  if (parentURL === undefined) mainPath ??= path ?? pathOf(specifier);
  const query = specifier.startsWith('file:') ? new URL(specifier).search : '';
  return path ? { url: query ? pathToFileURL(path).href + query : modules.urlOf(path), shortCircuit: true } : undefined;
}

export function noted(
  modules: ModuleStore,
  found: ResolveFnOutput,
  { parentURL }: ResolveHookContext,
): ResolveFnOutput {
  const path = modules.onImport && pathOf(found.url);
  if (path) modules.onImport?.(path, pathOf(parentURL), false);
  return found;
}

/** Where to look after `error`. A folder that has not installed Mortise gets the copy that is running it. */
export function fallbackContext(specifier: string, context: ResolveHookContext, error: unknown): ResolveHookContext {
  if (isMortise(specifier)) return { ...context, parentURL: import.meta.url };
  throw error;
}

/** Undefined if it is for Node to load. */
export function loadCompiled(modules: ModuleStore, url: string): LoadFnOutput | undefined {
  const path = pathOf(url);
  const module = path && modules.get(path);
  if (!module) return undefined;
  const source = module.format === 'module' ? module.code : wrapCommonJs(modules, path, path === mainPath);
  return { format: 'module', source, shortCircuit: true };
}

type Hook<Input, Output> = (input: string, context: Input, next: (input: string, context: Input) => Output) => Output;

export interface SynchronousHooks {
  readonly resolve: Hook<ResolveHookContext, ResolveFnOutput>;
  readonly load: Hook<LoadHookContext, LoadFnOutput>;
}

/** These hear of `require` too, which modules.ts serves in the same way on every Node. */
const isRequire = ({ conditions }: { conditions: Iterable<string> }): boolean => new Set(conditions).has('require');

/** For `module.registerHooks`. */
export function synchronousHooks(modules: ModuleStore): SynchronousHooks {
  return {
    resolve(specifier, context, next) {
      if (isRequire(context)) return next(specifier, context);
      try {
        return noted(modules, resolveCompiled(modules, specifier, context) ?? next(specifier, context), context);
      } catch (error) {
        return next(specifier, fallbackContext(specifier, context, error));
      }
    },
    load: (url, context, next) => (!isRequire(context) && loadCompiled(modules, url)) || next(url, context),
  };
}
