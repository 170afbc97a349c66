import { dirname, resolve } from 'node:path';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { formatDiagnostics } from '../diagnostics/format.js';
import { loadSettings } from '../project/settings.js';
import { LiveProject, type Overrides, type Share } from './live-project.js';

/** The trace would only show the compiler's insides. */
export const errorWith = (message: string): Error => Object.assign(new Error(message), { stack: '' });

export const errorFor = (diagnostics: readonly Diagnostic[]): Error => errorWith(formatDiagnostics(diagnostics));

/** The projects of the files that a bundler has asked for. */
export class Projects {
  readonly #byConfig = new Map<string, LiveProject>();
  readonly #byFolder = new Map<string, LiveProject>();

  constructor(
    private readonly share: Share,
    private readonly overrides?: Overrides,
  ) {}

  get all(): LiveProject[] {
    return [...this.#byConfig.values()];
  }

  of(path: string): LiveProject {
    const folder = dirname(path);
    const known = this.#byFolder.get(folder);
    if (known) return known;
    const settings = loadSettings(folder, resolve(path));
    if (settings.diagnostics.length > 0) throw errorFor(settings.diagnostics);
    const key = String(settings.options.configFilePath ?? settings.packages.own.root);
    const project = this.#byConfig.get(key) ?? new LiveProject(settings, this.share, this.overrides);
    this.#byConfig.set(key, project);
    this.#byFolder.set(folder, project);
    return project;
  }

  forget(): void {
    this.#byConfig.clear();
    this.#byFolder.clear();
  }
}
