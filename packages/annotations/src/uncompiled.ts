// The compiler erases the decorators, so one that is really applied proves that its file was not compiled.
import { MortiseError } from 'mortise/runtime';

// biome-ignore lint/complexity/noBannedTypes: only `Function` covers classes whose constructor is private
type AnyClass = Function;
type ClassContext = Pick<ClassDecoratorContext, 'kind' | 'name'>;

/** Fits both standard decorators and `experimentalDecorators`. */
export type OnClass = (target: AnyClass, context?: ClassContext) => void;

export interface OnMember {
  (value: unknown, context: ClassMemberDecoratorContext): void;
  (target: object, key: string | symbol, descriptor?: PropertyDescriptor): void;
}

// The order matters: a field decorator is given `undefined`, which would also pass for "no options".

/** A class decorator that is written with or without parentheses. */
export type ClassAnnotation<Options> = OnClass & ((options?: Options) => OnClass);

/** A member decorator that is written with or without parentheses. */
export type MemberAnnotation<Options = never> = OnMember & ((options?: Options) => OnMember);

function refuse(decorator: string, className: string): never {
  throw new MortiseError('not-compiled', {
    what: `@${decorator} in class ${className || '(anonymous)'} was not compiled by Mortise.`,
    fix: 'Run the code with "mortise run" or "node --import mortise/register", build it with "mortise build", or add the plugin from "mortise/vite", "mortise/esbuild", "mortise/rollup" or "mortise/webpack". Under Jest, set the preset "mortise/jest".',
  });
}

export function onClass(decorator: string): OnClass {
  return (target: AnyClass, context?: ClassContext): void => refuse(decorator, context?.name ?? target.name);
}

export function onMember(decorator: string): OnMember {
  const refuseOn = (owner: object): never =>
    refuse(decorator, (typeof owner === 'function' ? owner : owner.constructor).name);
  return (target: unknown, context: ClassMemberDecoratorContext | string | symbol): void => {
    if (typeof context !== 'object') refuseOn(target as object);
    // A standard member decorator is not told its class. The class decorator, or else the first object, names it.
    else
      context.addInitializer(function (this: unknown) {
        refuseOn(this as object);
      });
  };
}

/* @__NO_SIDE_EFFECTS__ */
export function classAnnotation<Options>(decorator: string): ClassAnnotation<Options> {
  const apply = onClass(decorator);
  const annotation = (first?: unknown, context?: ClassContext): unknown =>
    typeof first === 'function' ? apply(first as AnyClass, context) : apply;
  return annotation as ClassAnnotation<Options>;
}

/* @__NO_SIDE_EFFECTS__ */
export function memberAnnotation<Options = never>(decorator: string): MemberAnnotation<Options> {
  const apply = onMember(decorator);
  const annotation = (first?: unknown, second?: ClassMemberDecoratorContext): unknown =>
    second === undefined ? apply : apply(first, second);
  return annotation as MemberAnnotation<Options>;
}
