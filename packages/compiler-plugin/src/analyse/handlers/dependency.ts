import { Mistake } from '../../diagnostics/mistake.js';
import { conflictingAttributes } from '../../diagnostics/problems.js';
import ts from '../../load-typescript.cjs';
import { typeArgumentsOf } from '../../services/ids.js';
import { checkCallbacks } from '../callbacks.js';
import type { MemberFacts } from '../model.js';
import { elementOf } from '../slots.js';
import { initialiserOf } from '../source-facts.js';
import type { MemberHandler, MemberSite } from './handler.js';

/** What dependencies on services, resources and custom sources have in common. */
export function dependencyFacts(
  { scope, view, attributes, member, kind, slot }: MemberSite,
  item?: ts.Type,
): MemberFacts {
  const added = attributes.get('added');
  if (kind === 'method' && added) {
    throw new Mistake(
      added.node,
      conflictingAttributes('The decorated method is itself the "added" callback.', 'Remove "added".'),
    );
  }
  const callbacks = view.callbacks(attributes);
  checkCallbacks(view, kind === 'method' ? { ...callbacks, added: member.name } : callbacks, item);
  if (kind === 'method' || !slot) return { callbacks };
  return {
    callbacks,
    optional: slot.optional,
    collection: elementOf(scope, slot.type).collection,
    initialiser: initialiserOf(member),
  };
}

export const resourceDependency: MemberHandler = { goesOn: ['field', 'method'], analyse: dependencyFacts };

/** A field of type `string[]` holds many strings, or else the one list that a `Source<string[]>` offers. */
function holdsOneItem({ scope: { checker }, slot }: MemberSite, source: ts.Expression): boolean {
  const sourceType = checker.getTypeAtLocation(source);
  const lineage = [sourceType, ...(sourceType.getBaseTypes() ?? [])];
  const [item] = lineage.flatMap((type) => typeArgumentsOf(checker, type));
  return Boolean(item && slot && item.flags & ts.TypeFlags.Object && checker.isTypeAssignableTo(item, slot.type));
}

export const customDependency: MemberHandler = {
  goesOn: ['field', 'method'],
  optionsAt: 1,
  analyse(site) {
    const [source] = site.annotation.arguments;
    const facts = dependencyFacts(site);
    return { ...facts, source, collection: source && holdsOneItem(site, source) ? undefined : facts.collection };
  },
};
