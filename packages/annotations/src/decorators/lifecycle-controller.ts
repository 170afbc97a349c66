import { type MemberAnnotation, memberAnnotation } from '../uncompiled.js';

/** The attributes of `@LifecycleController`. */
export interface LifecycleControllerAttributes {
  /** `false` gives the function that stops the component. */
  start?: boolean;
}

/** Sets a field of type `() => void` to a function that lets the component start. Until it is called, it does not. */
export const LifecycleController: MemberAnnotation<LifecycleControllerAttributes> =
  memberAnnotation('LifecycleController');
