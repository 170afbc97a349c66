import { type MemberAnnotation, memberAnnotation } from '../uncompiled.js';

/** Sets a field of type `ComponentContext` to the instance's context. */
export const Inject: MemberAnnotation = memberAnnotation('Inject');
