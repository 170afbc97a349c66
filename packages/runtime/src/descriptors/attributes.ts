// The attributes of the class decorators, so that a mistake is answered in their words and not the builder's.

import { COMMON_OPTIONS } from '../spec-edits.js';
import { checkOptions, refuse } from '../support/errors.js';
import type { ComponentDescription } from './format.js';

const COMMON = ['name', 'properties', 'factoryMethod', ...COMMON_OPTIONS];
const WITH_TARGET = ['field', 'added', 'changed', 'removed', 'swap', ...COMMON];

const ATTRIBUTES: Readonly<Record<ComponentDescription['decorator'], readonly string[]>> = {
  Component: ['provides', 'factoryPid', 'factoryName', 'updated', 'propagate', 'lazy', ...COMMON],
  AspectService: ['service', 'filter', 'ranking', 'guard', 'forward', ...WITH_TARGET],
  AdapterService: ['provides', 'adapteeService', 'adapteeFilter', 'propagate', ...WITH_TARGET],
  ResourceAdapterService: ['provides', 'filter', 'propagate', ...WITH_TARGET],
  BundleAdapterService: ['provides', 'filter', 'stateMask', 'propagate', ...WITH_TARGET],
};

export function checkAttributes(decorator: ComponentDescription['decorator'], given: object): void {
  if ('pid' in given) {
    const fix = 'For one configuration, declare a field with @ConfigurationDependency({ pid }).';
    refuse(`"pid" is not an option of @${decorator}.`, `${fix} For an instance for each, use factoryPid.`);
  }
  checkOptions(given, ATTRIBUTES[decorator], `@${decorator}`);
}
