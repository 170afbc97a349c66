// What "mortise check" finds in the wiring as a whole. docs/diagnostics.md has an entry for each code.
import type { Diagnostic } from './diagnostic.js';

const finding = (code: number, severity: 'error' | 'warning', message: string, fix: string): Diagnostic => ({
  code: `MT${code}`,
  severity,
  message,
  fix,
});

const MOST_LISTED = 5;

export const listed = (items: readonly string[]): string =>
  items.slice(0, MOST_LISTED).join(', ') +
  (items.length > MOST_LISTED ? ` and ${items.length - MOST_LISTED} more` : '');

export const missingService = (who: string, service: string, lack: string, fix: string): Diagnostic =>
  finding(2001, 'error', `${who} requires ${service}, but ${lack}.`, fix);

export const unmatchedFilter = (
  who: string,
  wanted: string,
  providers: readonly string[],
  required: boolean,
): Diagnostic =>
  finding(
    2002,
    required ? 'error' : 'warning',
    `${who} asks for ${wanted}, but no provider can match: ${listed(providers)}.`,
    'Correct the filter, or give a provider the properties that it asks for.',
  );

export const requiredCycle = (path: readonly string[]): Diagnostic =>
  finding(
    2003,
    'error',
    `These components wait for each other, so none of them starts:\n${path.map((step) => `    ${step}`).join('\n')}`,
    'Make one of these dependencies optional, on a field or a method.',
  );

export const nothingToWrap = (kind: string, name: string, wanted: string, lack: string, fix: string): Diagnostic =>
  finding(2004, 'error', `The ${kind} ${name} is for ${wanted}, but ${lack}.`, fix);

export const arbitraryInstance = (who: string, service: string, provider: string, each: string): Diagnostic =>
  finding(
    2005,
    'warning',
    `${who} takes one ${service}, but ${provider} has an instance for each ${each}, and it could get any of them.`,
    'On a field, add a filter, or "same" to get that of its own tenant. Or take them all in an array.',
  );

export const bypassedGuard = (
  guard: string,
  provider: string,
  keys: readonly [string, string],
  users: readonly string[],
): Diagnostic =>
  finding(
    2006,
    users.length > 0 ? 'error' : 'warning',
    `${guard} guards ${provider} as ${keys[0]}, but the same object is published unguarded as ${keys[1]}${users.length > 0 ? `, and is taken that way by ${listed(users)}` : ''}.`,
    `Publish it as ${keys[0]} alone with "provides", or guard ${keys[1]} too.`,
  );

export const twoMajorVersions = (service: string, owner: string, uses: readonly string[]): Diagnostic =>
  finding(
    2007,
    'error',
    `${service} comes from incompatible versions of ${owner}: ${uses.join(', and ')}.`,
    `Install one major version of ${owner}. A library should list it under "peerDependencies".`,
  );

export const refusedConfiguration = (what: string): Diagnostic => finding(2008, 'error', what, 'Correct the values.');

const unread = (what: string, fix: string): Diagnostic => finding(2009, 'warning', what, fix);

/** What the runtime warns of, such as a key that nothing reads. */
export function unreadValues(warning: string): Diagnostic {
  const [what = warning, fix = 'Correct the key, or remove it.'] = warning.split('\nFix: ');
  return unread(what, fix);
}

export const unreadConfiguration = (pid: string, meant: string | undefined): Diagnostic =>
  unread(
    `Nothing reads the configuration ${JSON.stringify(pid)}.`,
    meant ? `Did you mean ${JSON.stringify(meant)}?` : 'Remove it, or export the component that it is for.',
  );

export const missingConfiguration = (who: string, pid: string): Diagnostic =>
  finding(
    2010,
    'warning',
    `${who} requires the configuration ${JSON.stringify(pid)}, which the file does not have.`,
    'Add it to the file, or make the dependency optional.',
  );

export const unreadableManifest = (path: string): Diagnostic =>
  finding(
    2011,
    'error',
    `${path} is damaged, or was written by a newer Mortise, so the components of that library are not known.`,
    'Install or build the library again, or upgrade Mortise.',
  );

export const invalidSetting = (path: string): Diagnostic =>
  finding(
    2012,
    'error',
    `In ${path}, "mortise.providedAtRuntime" is not a list of strings.`,
    'Write "mortise": { "providedAtRuntime": ["app#Log"] }.',
  );

export const unusedComponent = (name: string): Diagnostic =>
  finding(
    2013,
    'warning',
    `${name} never starts: it is not an export of its module, and no code adds it.`,
    'Export it from the top level of the module, or pass it to runtime.add.',
  );

export const otherTypeArguments = (
  who: string,
  wanted: string,
  key: string,
  providers: readonly string[],
): Diagnostic =>
  finding(
    2014,
    'warning',
    `${who} asks for ${wanted}, but a class is its own key whatever its type arguments, so it could get ${listed(providers)}.`,
    `Make ${key} an interface, whose id has the type arguments. Or ask for a subclass, or add a filter.`,
  );

export const overwrittenInitialiser = (field: string, kind: 'collection' | 'configuration'): Diagnostic =>
  finding(
    2015,
    'warning',
    `The initialiser of ${field} is always overwritten, even by an empty ${kind}.`,
    kind === 'collection'
      ? 'Keep these items in another field, or register them as services.'
      : 'Give the keys their values with the tag @default.',
  );

export const restartedServer = (server: string, pid: string, way: readonly string[]): Diagnostic =>
  finding(
    2016,
    'warning',
    `A change of the configuration ${JSON.stringify(pid)} would restart ${server}, which listens: its constructor takes ${way.join(', which needs ')}, which reads that configuration.`,
    `Take it with runtime.acquire for each request. Or take it in a field, and give ${way.at(-1)} update: 'overlap'.`,
  );

export const requiredSleeper = (who: string, service: string, lazy: string): Diagnostic =>
  finding(
    2017,
    'warning',
    `${who} requires ${service}, which exists only while a tenant of ${lazy} is awake, and a dependency wakes none.`,
    'Take it with runtime.acquire when it is needed, or make the dependency optional.',
  );
