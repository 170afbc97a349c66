// Each marks a method, which may take the `ComponentContext` and may return a promise.
import { type MemberAnnotation, memberAnnotation } from '../uncompiled.js';

/** Runs once for each object, when its required dependencies are in. It may add more. */
export const Init: MemberAnnotation = memberAnnotation('Init');
/** Runs before the service is published. If it is declared to return `Properties`, they are published too. */
export const Start: MemberAnnotation = memberAnnotation('Start');
/** Runs after the service is published. */
export const Registered: MemberAnnotation = memberAnnotation('Registered');
/** Runs once nobody holds the service any more, while the dependencies still work. */
export const Stop: MemberAnnotation = memberAnnotation('Stop');
/** Runs after `@Stop`, if the service had been published. */
export const Unregistered: MemberAnnotation = memberAnnotation('Unregistered');
/** Runs when the object is given up, if `@Init` had completed. */
export const Destroy: MemberAnnotation = memberAnnotation('Destroy');
