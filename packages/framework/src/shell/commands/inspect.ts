// What bundles offer and need: services and packages.
import { type Bundle, type DependencySnapshot, Resource, type ServiceSnapshot, type Snapshot } from 'mortise/runtime';
import type { Framework } from '../../api.js';
import { UsageError } from '../errors.js';
import { type BundleOf, ownership } from '../ownership.js';
import type { BuiltIn } from '../shell.js';
import { atMost, bundleNamed, bundlesNamed, bundleWords } from './arguments.js';
import { plain, titleOf, underlined } from './layout.js';

const DIRECTIONS = ['capability', 'requirement'];
const NAMESPACES = ['service', 'package'];

/** Any beginning of a word will do, as in `inspect cap service`. */
function choose(word: string | undefined, choices: readonly string[]): string {
  const choice = word ? choices.find((each) => each.startsWith(word)) : undefined;
  if (!choice) throw new UsageError(`Give ${choices.join(' or ')}${word ? `, not "${word}"` : ''}.`);
  return choice;
}

const describeService = ({ service, provider, properties, layers, usedBy }: ServiceSnapshot): string[] => [
  `service ${service} from ${plain(provider)}`,
  ...Object.entries(properties)
    // Each file of a bundle is a resource, whose name says all that its properties do.
    .filter(([key]) => key !== 'objectClass' && !(service === Resource.id && properties.protocol === 'bundle'))
    .map(([key, value]) => `  ${plain(key)} = ${plain(value)}`),
  ...(layers.length > 0 ? [`  behind: ${plain(layers.join(', '))}`] : []),
  ...(usedBy.length > 0 ? [`  used by: ${plain(usedBy.join(', '))}`] : []),
];

const describeNeed = (name: string, { on, filter, required, available, holds }: DependencySnapshot): string =>
  plain(
    `service ${on}${filter ? ` ${filter}` : ''} for ${name}, ${required ? 'required' : 'optional'}: ${holds.join(', ') || (available ? 'available' : 'unavailable')}`,
  );

class Wiring {
  readonly #snapshot: Snapshot;
  readonly #bundleOf: BundleOf;

  constructor(private readonly framework: Framework) {
    this.#snapshot = framework.runtime.inspect();
    this.#bundleOf = ownership(framework.bundles());
  }

  services(bundle: Bundle): string[] {
    return this.#snapshot.services.filter((each) => this.#bundleOf(each) === bundle).flatMap(describeService);
  }

  neededServices(bundle: Bundle): string[] {
    return this.#snapshot.instances
      .filter((instance) => this.#bundleOf(instance) === bundle)
      .flatMap(({ name, dependencies }) =>
        dependencies
          .filter(({ kind }) => kind === 'service' || kind === 'target')
          .map((need) => describeNeed(name, need)),
      );
  }

  packages({ exports }: Bundle): string[] {
    return exports.flatMap(({ name, version, importers }) => [
      `package ${name} ${version}`,
      ...(importers.length > 0 ? [`  used by: ${importers.map((id) => this.#titleOf(id)).join(', ')}`] : []),
    ]);
  }

  neededPackages({ imports }: Pick<Bundle, 'imports'>): string[] {
    return imports.map(
      ({ name, range, optional, provider }) =>
        `package ${name} ${range}, ${optional ? 'optional' : 'required'}: ${provider ? `${provider.version} from ${this.#titleOf(provider.bundle)}` : 'unresolved'}`,
    );
  }

  #titleOf(id: number): string {
    const bundle = this.framework.bundle(id);
    return bundle ? titleOf(bundle) : `uninstalled bundle ${id}`;
  }
}

export function inspectCommands(framework: Framework): BuiltIn[] {
  return [
    {
      name: 'inspect',
      usage: 'capability|requirement service|package|* [BUNDLE...]',
      summary: 'Show the services or packages that bundles provide or need',
      help: 'Words may be cut short: inspect cap service, inspect r p 3',
      run([direction, namespace, ...words], session) {
        const provides = choose(direction, DIRECTIONS) === 'capability';
        const kinds = namespace === '*' ? NAMESPACES : [choose(namespace?.replace('osgi.wiring.', ''), NAMESPACES)];
        const wiring = new Wiring(framework);
        const linesOf = (bundle: Bundle, kind: string): string[] =>
          kind === 'service'
            ? wiring[provides ? 'services' : 'neededServices'](bundle)
            : wiring[provides ? 'packages' : 'neededPackages'](bundle);
        const blocks = (words.length > 0 ? bundlesNamed(framework, words) : framework.bundles()).map((bundle) => {
          const lines = kinds.flatMap((kind) => linesOf(bundle, kind));
          const heading = underlined(`${titleOf(bundle)} ${provides ? 'provides' : 'requires'}:`);
          return [heading, ...(lines.length > 0 ? lines : ['nothing'])];
        });
        session.print(blocks.map((lines) => lines.join('\n')).join('\n\n'));
      },
      complete: (args) => [DIRECTIONS, NAMESPACES][args.length] ?? bundleWords(framework),
    },
    {
      name: 'which',
      usage: 'BUNDLE PACKAGE',
      summary: 'Say where a bundle gets a shared package from',
      run(args, session) {
        const [word, name] = atMost(2, args);
        if (word === undefined || name === undefined) throw new UsageError('Give a bundle and a package.');
        const bundle = bundleNamed(framework, word);
        const imports = bundle.imports.filter((each) => each.name === name);
        if (imports.length === 0)
          throw new Error(`${titleOf(bundle)} does not import "${name}" from another bundle or the host.`);
        session.print(new Wiring(framework).neededPackages({ imports }).join('\n'));
      },
      complete: ([word]) =>
        word === undefined ? bundleWords(framework) : bundleNamed(framework, word).imports.map(({ name }) => name),
    },
  ];
}
