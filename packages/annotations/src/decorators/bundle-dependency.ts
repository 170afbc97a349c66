import type { BundleSelection } from 'mortise/runtime';
import type { CallbackAttributes, DependencyAttributes } from '../attributes.js';
import { type MemberAnnotation, memberAnnotation } from '../uncompiled.js';

/** The attributes of `@BundleDependency`. */
export interface BundleDependencyAttributes extends DependencyAttributes, CallbackAttributes, BundleSelection {}

/** Injects bundles into a field, or passes each one to a method. */
export const BundleDependency: MemberAnnotation<BundleDependencyAttributes> = memberAnnotation('BundleDependency');
