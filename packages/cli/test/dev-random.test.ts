// Random edits under "mortise dev". After each, the server must answer as one that is started afresh.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createProject } from '../../../test/support/project.js';
import { BASE, serve } from './developing.js';

const { MORTISE_STRESS_RUNS = 1, MORTISE_STRESS_SEED = 1 } = process.env;

/** Components are keyed by their class, an abstract class or an interface. The rest are plain modules. */
const KINDS = ['class', 'abstract', 'interface', 'function', 'constant', 'enum', 'json'] as const;
const EDITS = ['body', 'constructor', 'interface', 'constant', 'new', 'rename', 'delete', 'broken'] as const;

interface Use {
  readonly unit: Unit;
  readonly asField: boolean;
  readonly throughBarrel: boolean;
}

interface Unit {
  readonly id: number;
  readonly kind: (typeof KINDS)[number];
  file: string;
  /** Shows in every answer that depends on it. */
  mark: number;
  /** The version of its interface or abstract class, which is in a file of its own. */
  shape: number;
  /** Only units with lower ids. */
  uses: Use[];
}

const isComponent = ({ kind }: Unit) => KINDS.indexOf(kind) < 3;
const hasShape = ({ kind }: Unit) => kind === 'abstract' || kind === 'interface';
const keyOf = (unit: Unit) => (hasShape(unit) ? `Shape${unit.id}` : `Unit${unit.id}`);

function homeOf(unit: Unit, isModule: boolean): string {
  if (unit.kind === 'json') return `'./${unit.file}.json'${isModule ? " with { type: 'json' }" : ''}`;
  return `'./${hasShape(unit) ? `shape${unit.id}` : unit.file}.js'`;
}

function importOf({ unit, throughBarrel }: Use, isModule: boolean): string {
  if (throughBarrel) return `import { ${keyOf(unit)} } from './index.js';`;
  return `import ${unit.kind === 'json' ? keyOf(unit) : `{ ${keyOf(unit)} }`} from ${homeOf(unit, isModule)};`;
}

function answerOf({ unit }: Use): string {
  if (isComponent(unit)) return `this.u${unit.id}.text()`;
  return `Unit${unit.id}${unit.kind === 'function' ? '()' : '.mark'}`;
}

function filesOf(unit: Unit, isModule: boolean): Record<string, string> {
  const { id, kind, file, mark, shape, uses } = unit;
  if (kind === 'json') return { [`${file}.json`]: JSON.stringify({ mark }) };
  const imports = uses.map((use) => importOf(use, isModule)).join('\n');
  const text = `'${id}.${mark}(' + [${uses.map(answerOf)}] + ')'`;
  const services = (asField: boolean) =>
    uses.filter((use) => isComponent(use.unit) && use.asField === asField).map(({ unit }) => unit);
  const component = `import { Component, ServiceDependency } from 'mortise';
import type { Route } from './route.js';
${hasShape(unit) ? `import { Shape${id} } from './shape${id}.js';` : ''}
@Component export class Unit${id} ${hasShape(unit) ? `${kind === 'abstract' ? 'extends' : 'implements'} Shape${id}` : ''} {
  ${services(true)
    .map((each) => `@ServiceDependency u${each.id}!: ${keyOf(each)};`)
    .join('\n')}
  constructor(${services(false).map((each) => `private u${each.id}: ${keyOf(each)}`)}) { ${kind === 'abstract' ? 'super();' : ''} }
  text(): string { return ${text}${kind === 'abstract' ? ' + this.shape()' : ''}; }
}
@Component({ properties: { 'service.ranking': ${id} } }) export class Route${id} implements Route {
  constructor(private unit: ${keyOf(unit)}) {}
  answer() { return this.unit.text(); }
}`;
  const code = isComponent(unit)
    ? component
    : {
        function: `export const Unit${id} = (): string => ${text};`,
        constant: `export const Unit${id} = { mark: ${text} };`,
        enum: `export const enum Unit${id} { mark = ${mark} }`,
      }[kind as string];
  const shapes = {
    abstract: `export abstract class Shape${id} { abstract text(): string; shape() { return ${shape}; } }`,
    interface: `/** @serviceId shape${id}.${shape} */\nexport interface Shape${id} { text(): string; extra${shape}?: 1 }`,
  };
  return { [`${file}.ts`]: `${imports}\n${code}`, ...(hasShape(unit) && { [`shape${id}.ts`]: shapes[kind] }) };
}

class Application {
  units: Unit[] = [];
  #count = 0;

  constructor(
    private readonly next: () => number,
    private readonly isModule: boolean,
  ) {
    for (const kind of [...KINDS.toReversed(), 'class'] as const) this.#add(kind);
  }

  get files(): Record<string, string> {
    const barrel = this.units.map(
      (unit) =>
        `export ${unit.kind === 'json' ? `{ default as Unit${unit.id} }` : '*'} from ${homeOf(unit, this.isModule)};`,
    );
    return Object.assign({ 'index.ts': barrel.join('\n') }, ...this.units.map((unit) => filesOf(unit, this.isModule)));
  }

  pick<T>(items: readonly T[]): T {
    return items[this.next() % items.length];
  }

  edit(edit: (typeof EDITS)[number]): void {
    const among = (test: (unit: Unit) => boolean) => this.pick(this.units.filter(test)) ?? this.units[0];
    if (edit === 'new') this.#add(this.pick(KINDS));
    else if (edit === 'interface') among(hasShape).shape++;
    else if (edit === 'constant') among((unit) => !isComponent(unit)).mark++;
    else if (edit === 'rename') this.pick(this.units).file = `renamed${++this.#count}`;
    else if (edit === 'delete') this.#delete(this.pick(this.units));
    else if (edit === 'constructor') this.#wire(among(isComponent));
    else among(isComponent).mark++;
  }

  #add(kind: Unit['kind']): void {
    const id = ++this.#count;
    const unit = { id, kind, file: `unit${id}`, mark: 0, shape: 0, uses: [] };
    this.units.push(unit);
    this.#wire(unit);
  }

  #delete(gone: Unit): void {
    this.units = this.units.filter((unit) => unit !== gone);
    for (const unit of this.units) unit.uses = unit.uses.filter((use) => use.unit !== gone);
  }

  #wire(user: Unit): void {
    const flip = () => this.pick([true, false]);
    if (user.kind === 'json' || user.kind === 'enum') return;
    user.uses = this.units
      .filter((unit) => unit.id < user.id && (isComponent(user) || !isComponent(unit)) && flip())
      // A constant is worked out as its module loads, when the barrel may not be ready.
      .map((unit) => ({
        unit,
        asField: flip(),
        throughBarrel: isComponent(user) && flip(),
      }));
  }
}

/** Each is refused at another stage. */
const BREAKAGES = [
  (text: string) => `${text}\nexport const wrong: number = '';`,
  (text: string) => `${text}\nif (Date.now()) throw new Error('at import');`,
  (text: string) => text.replace(/(constructor\(private unit.*\{)/, "$1 throw new Error('at start');"),
];

const cases = Array.from(
  { length: Number(MORTISE_STRESS_RUNS) },
  (_, run) => Number(MORTISE_STRESS_SEED) + run,
).flatMap((seed) => ['module', 'commonjs'].map((type) => ({ seed, type })));

test.for(cases)('after each random edit, the answers are those of a fresh start: $type, seed $seed', async (given) => {
  const seed = given.seed * 2 + Number(given.type === 'module');
  const numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 5000 });
  const application = new Application(() => numbers.pop() as number, given.type === 'module');
  let written = application.files;
  const project = createProject({ ...BASE, ...written, 'package.json': { name: 'app', type: given.type } });
  const dev = await serve(project, 'dev');
  const save = (files: Record<string, string>) => {
    const changes = Object.keys({ ...written, ...files })
      .filter((file) => files[file] !== written[file])
      .map((file) => [file, files[file] ?? null]);
    written = files;
    return changes.length > 0 ? dev.save(Object.fromEntries(changes)) : undefined;
  };

  const edits = [...EDITS, application.pick(EDITS)].map((edit) => ({
    edit,
    place: application.pick([...Array(99).keys()]),
  }));
  for (const { edit } of edits.sort((a, b) => a.place - b.place)) {
    if (edit === 'broken') {
      // A good edit that comes with a bad one must take effect once that is mended.
      const before = await dev.ask();
      application.edit(application.pick(EDITS));
      const file = `${application.pick(application.units.filter(isComponent)).file}.ts`;
      const said = await save({ ...application.files, [file]: application.pick(BREAKAGES)(application.files[file]) });
      expect(said).toContain('The old code keeps running.');
      expect(await dev.ask(), said).toBe(before);
    }
    application.edit(edit);
    const said = await save(application.files);
    const fresh = await serve(project, 'run');
    expect(await dev.ask(), `${edit}: ${said}`).toBe(await fresh.ask());
    await fresh.stop();
  }
  expect(dev.output).not.toMatch(/Restarting|closed/);
  expect(await dev.stop()).toBe(0);
});
