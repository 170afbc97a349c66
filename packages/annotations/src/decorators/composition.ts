import { type MemberAnnotation, memberAnnotation } from '../uncompiled.js';

/** Marks a method that returns the other objects of the component. They share its injections and lifecycle calls. */
export const Composition: MemberAnnotation = memberAnnotation('Composition');
