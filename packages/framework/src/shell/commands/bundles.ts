// Gogo's commands that list and change bundles.
import type { Bundle } from 'mortise/runtime';
import type { Framework } from '../../api.js';
import type { ShellSession } from '../command.js';
import { STATUS } from '../errors.js';
import { ownership } from '../ownership.js';
import { settle } from '../settle.js';
import type { BuiltIn } from '../shell.js';
import {
  atLeastOne,
  atMost,
  bundleNamed,
  bundlesNamed,
  bundleWords,
  findBundle,
  locationOf,
  pathWords,
  readFlags,
} from './arguments.js';
import { plain, table, titleOf, underlined } from './layout.js';

const A_BUNDLE = "a bundle's id or name";

const capitalised = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

/** What sets it apart from a bundle that is only in its state. */
function marksOf({ isolated, quarantined }: Bundle): string {
  const marks = [...(isolated ? ['isolated'] : []), ...(quarantined ? ['quarantined'] : [])];
  return marks.length > 0 ? ` [${marks.join(', ')}]` : '';
}

function list(framework: Framework, args: readonly string[], session: ShellSession): number {
  const { flags, words } = readFlags(args, ['-l', '-s', '-u']);
  const [text = ''] = atMost(1, words);
  const [heading, show]: [string, (bundle: Bundle) => string] =
    flags.has('-l') || flags.has('-u')
      ? [flags.has('-l') ? 'Location' : 'Update location', ({ location }) => location]
      : [flags.has('-s') ? 'Symbolic name' : 'Name', ({ name, version }) => `${name} (${version})`];
  const bundles = framework
    .bundles()
    .filter((bundle) => `${bundle.name} ${show(bundle)}${marksOf(bundle)}`.toLowerCase().includes(text.toLowerCase()));
  if (bundles.length === 0) {
    session.warn(`No bundle matches "${text}".`);
    return STATUS.failure;
  }
  const rows = bundles.map((bundle) => [
    bundle.id,
    capitalised(bundle.state),
    bundle.startLevel,
    show(bundle) + marksOf(bundle),
  ]);
  session.print(`START LEVEL ${framework.startLevel}\n${table([['ID', 'State', 'Level', heading], ...rows], '|')}`);
  return STATUS.success;
}

export function bundleCommands(framework: Framework): BuiltIn[] {
  const { runtime } = framework;
  const complete = (): string[] => bundleWords(framework);
  const orDefault = (args: readonly string[]): Bundle[] | undefined =>
    args.length > 0 ? bundlesNamed(framework, args) : undefined;

  /** One that fails does not keep the others from being tried. */
  async function each<T>(
    items: readonly T[],
    session: ShellSession,
    act: (item: T) => Promise<unknown>,
  ): Promise<number> {
    let status: number = STATUS.success;
    for (const item of items) {
      if (session.signal.aborted) break;
      await act(item).catch((error: Error) => {
        session.warn(`error: ${error.message}`);
        status = STATUS.failure;
      });
    }
    await settle(runtime);
    return status;
  }

  async function install(word: string, session: ShellSession, flags: ReadonlySet<string>): Promise<Bundle> {
    const isolate = flags.has('--isolate') || (flags.has('--no-isolate') ? false : undefined);
    const bundle = await framework.install(locationOf(word, session.directory), { isolate });
    session.print(`Bundle ID: ${bundle.id}`);
    return bundle;
  }

  return [
    {
      name: 'lb',
      usage: '[-l | -s | -u] [TEXT]',
      summary: 'List the bundles, or those whose name has TEXT',
      help: '-l  show locations\n-s  show symbolic names, which are the package names\n-u  show where "update" reads from',
      run: (args, session) => list(framework, args, session),
      complete,
    },
    {
      name: 'install',
      usage: '[--isolate] PATH...',
      summary: 'Install bundles from folders, .tgz files or npm:NAME@RANGE, and print their ids',
      help: '--isolate     run each in a process of its own\n--no-isolate  take that back, for one that is installed and stopped',
      run(args, session) {
        const { flags, words } = readFlags(args, ['--isolate', '--no-isolate']);
        return each(atLeastOne(words, 'a path'), session, (word) => install(word, session, flags));
      },
      complete: (_, partial) => pathWords(partial),
    },
    {
      name: 'start',
      usage: '[-t] [--isolate] BUNDLE|PATH...',
      summary: 'Start bundles; a path is installed first',
      help: '-t  transient: do not start it at the next launch\n-p  accepted as in Gogo; bundles have no lazy activation\n--isolate  run it in a process of its own, from now on',
      async run(args, session) {
        const { flags, words } = readFlags(args, ['-t', '-p', '--isolate']);
        const isPath = (word: string): boolean =>
          !findBundle(framework, word) && /^[^@].*\/|^[./]|^(file|npm):|\.(tgz|gz)$/i.test(word);
        const paths = atLeastOne(words, A_BUNDLE).filter(isPath);
        const targets = new Map(words.map((word) => [word, isPath(word) ? undefined : bundleNamed(framework, word)]));
        // All are installed first, as one may import from another.
        const installed = await each(paths, session, async (word) =>
          targets.set(word, await install(word, session, flags)),
        );
        const started = await each([...targets.values()], session, async (bundle) => {
          if (bundle && flags.has('--isolate')) await framework.install(bundle.location, { isolate: true });
          await bundle?.start({ transient: flags.has('-t') });
          if (bundle && bundle.startLevel > framework.startLevel)
            session.warn(
              `${titleOf(bundle)} will start at level ${bundle.startLevel}; the framework is at ${framework.startLevel}.`,
            );
        });
        const bundleOf = ownership(framework.bundles());
        for (const instance of runtime.inspect().instances.filter(({ state }) => state === 'failed'))
          if ([...targets.values()].includes(bundleOf(instance)))
            session.warn(`warning: ${plain(instance.error?.split('\n')[0] ?? instance.name)}`);
        return installed || started;
      },
      complete: (_, partial) => (/^\.|^[^@]*\//.test(partial?.typed ?? '') ? pathWords(partial) : complete()),
    },
    {
      name: 'stop',
      usage: '[-t] BUNDLE...',
      summary: 'Stop bundles; "stop 0" stops the framework',
      help: '-t  transient: start it again at the next launch',
      run(args, session) {
        const { flags, words } = readFlags(args, ['-t']);
        const bundles = bundlesNamed(framework, atLeastOne(words, A_BUNDLE));
        return each(bundles, session, (bundle) => bundle.stop({ transient: flags.has('-t') }));
      },
      complete,
    },
    {
      name: 'update',
      usage: 'BUNDLE [PATH]',
      summary: 'Replace a bundle with what is at its location, or at PATH',
      run(args, session) {
        const [which = '', path] = atMost(2, atLeastOne(args, A_BUNDLE));
        const source = path === undefined ? undefined : locationOf(path, session.directory);
        return each([bundleNamed(framework, which)], session, async (bundle) => {
          const { name, version } = bundle;
          await bundle.update(source);
          if (!(source ?? bundle.location).startsWith('npm:')) return;
          session.print(
            bundle.version === version ? `${name} stays at ${version}` : `${name} ${version} -> ${bundle.version}`,
          );
        });
      },
      complete: (args, partial) => (args.length === 0 ? complete() : pathWords(partial)),
    },
    {
      name: 'outdated',
      summary: 'List the bundles from npm that have a newer version',
      help: '"update BUNDLE" installs the wanted version, and "update BUNDLE npm:NAME@latest" the latest.',
      async run(args, session) {
        atMost(0, args);
        const rows = (await framework.outdated()).map(({ bundle: { id, name, version }, wanted, latest }) => [
          id,
          name,
          version,
          wanted,
          latest,
        ]);
        if (rows.length === 0) session.warn('No bundle from npm has a newer version.');
        else session.print(table([['ID', 'Name', 'Current', 'Wanted', 'Latest'], ...rows], '|'));
      },
    },
    {
      name: 'uninstall',
      usage: 'BUNDLE...',
      summary: 'Stop and remove bundles',
      run: (args, session) =>
        each(bundlesNamed(framework, atLeastOne(args, A_BUNDLE)), session, (bundle) => bundle.uninstall()),
      complete,
    },
    {
      name: 'refresh',
      usage: '[BUNDLE...]',
      summary: 'Restart bundles, and those that import from them, on current code',
      help: 'By default, those that were updated or uninstalled and whose old code is still in use.',
      run: (args, session) => each([orDefault(args)], session, (bundles) => framework.refresh(bundles)),
      complete,
    },
    {
      name: 'resolve',
      usage: '[BUNDLE...]',
      summary: 'Resolve bundles, and say why one cannot be',
      async run(args, session) {
        const bundles = orDefault(args);
        if (await framework.resolve(bundles)) return STATUS.success;
        for (const bundle of bundles ?? framework.bundles())
          if (bundle.state === 'installed')
            session.warn(`error: ${bundle.problem ?? `${titleOf(bundle)} is not resolved.`}`);
        return STATUS.failure;
      },
      complete,
    },
    {
      name: 'headers',
      usage: '[BUNDLE...]',
      summary: "Show bundles' headers",
      run(args, session) {
        const blocks = (orDefault(args) ?? framework.bundles()).map((bundle) => [
          underlined(titleOf(bundle)),
          ...Object.entries(bundle.headers).map(([key, value]) => `${plain(key)} = ${plain(value)}`),
        ]);
        session.print(blocks.map((lines) => lines.join('\n')).join('\n\n'));
      },
      complete,
    },
  ];
}
