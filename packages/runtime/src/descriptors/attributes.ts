// The attributes of the class decorators, so that a mistake is answered in their words and not the builder's.
import { checkOptions, refuse } from '../model/specs.js';
import type { ComponentDescription } from './format.js';

const COMMON = 'name properties factoryMethod same retry scope stopTimeout';
const TARGET = 'field added changed removed swap';

const ATTRIBUTES: Readonly<Record<ComponentDescription['decorator'], string>> = {
  Component: 'provides factoryPid factoryName updated propagate update',
  AspectService: `service filter ranking guard ${TARGET}`,
  AdapterService: `provides adapteeService adapteeFilter propagate ${TARGET}`,
  ResourceAdapterService: `provides filter propagate ${TARGET}`,
  BundleAdapterService: `provides filter stateMask propagate ${TARGET}`,
};

export function checkAttributes(decorator: ComponentDescription['decorator'], given: object): void {
  if ('pid' in given) {
    refuse(
      `"pid" is not an option of @${decorator}.`,
      'For one configuration, declare a field with @ConfigurationDependency({ pid }). For an instance for each, use factoryPid.',
    );
  }
  checkOptions(given, `${ATTRIBUTES[decorator]} ${COMMON}`.split(' '), `@${decorator}`);
}
