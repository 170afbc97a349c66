// What Jest loads for `preset: 'mortise/jest'`.
import { sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isInModulePackage, OWN_PACKAGES } from './libraries.js';

/** Published only as ES modules, which Jest cannot `require`: Mortise, those that it uses, and NestJS 12. */
const CONVERTED = ['mortise', '@exodus/bytes', 'import-meta-resolve', '@nestjs'];

const beside = (file: string): string => fileURLToPath(new URL(file, import.meta.url));
/** Jest turns the slashes into Windows' own. */
const patternOf = (path: string): string => path.replaceAll(sep, '/').replace(/[$()*+.?[\]^{|}]/g, '\\$&');

/** Jest's settings for a project with Mortise code. */
const preset: Readonly<Record<string, unknown>> = {
  transform: {
    '\\.([cm]?ts|tsx)$': beside('./index.js'),
    [`(/node_modules/|^${patternOf(OWN_PACKAGES)}).*\\.m?js$`]: beside('./index.js'),
    '\\.jsx?$': 'babel-jest',
  },
  // Only the last node_modules of a path names the package.
  transformIgnorePatterns: [`/node_modules/(?!(.*/)?node_modules/)(?!(${CONVERTED.join('|')})/)`, '\\.pnp\\.[^/]+$'],
  setupFiles: [beside('./setup.cjs')],
  resolver: beside('./resolver.js'),
  dependencyExtractor: beside('./dependencies.js'),
  moduleFileExtensions: ['js', 'mjs', 'cjs', 'jsx', 'ts', 'mts', 'cts', 'tsx', 'json', 'node'],
  // Jest heeds this only under --experimental-vm-modules.
  extensionsToTreatAsEsm: isInModulePackage(process.cwd()) ? ['.ts', '.tsx', '.mts'] : ['.mts'],
};

export default preset;
