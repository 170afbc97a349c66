import * as mortise from 'mortise';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';

const ON_CLASSES = [
  'Component',
  'Component()',
  'AspectService({ ranking: 1 })',
  'AdapterService',
  'ResourceAdapterService()',
  "Property('a', 1)",
  'propertyType()',
  'propertyType()({ a: 1 })',
];
const ON_FIELDS = [
  'ServiceDependency',
  'ServiceDependency({})',
  'ConfigurationDependency()',
  'ResourceDependency',
  'Dependency({})',
  'Inject',
  'LifecycleController',
];
const ON_METHODS = ['Init', 'Start()', 'Registered', 'Stop', 'Unregistered', 'Destroy', 'Composition'];

describe.each([false, true])('compiled by plain TypeScript (experimentalDecorators: %s)', (experimentalDecorators) => {
  test.each([
    ...ON_CLASSES.map((decorator) => `@(mortise.${decorator}) class Shop {}`),
    ...ON_FIELDS.map((decorator) => `class Shop { @(mortise.${decorator}) field; }`),
    ...ON_METHODS.map((decorator) => `class Shop { @(mortise.${decorator}) method() {} }`),
  ])('%s throws, naming the class and the fix', (source) => {
    const code = ts.transpile(`${source}\nnew Shop();`, { target: ts.ScriptTarget.ES2022, experimentalDecorators });
    expect(() => new Function('mortise', code)(mortise)).toThrow(
      expect.objectContaining({ code: 'not-compiled', message: expect.stringMatching(/Shop.*mortise run/s) }),
    );
  });
});
