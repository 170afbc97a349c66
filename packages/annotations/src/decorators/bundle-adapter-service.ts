import type { BundleSelection } from 'mortise/runtime';
import type { ProviderAttributes, TargetAttributes } from '../attributes.js';
import { type ClassAnnotation, classAnnotation } from '../uncompiled.js';

/** The attributes of `@BundleAdapterService`. */
export interface BundleAdapterAttributes extends ProviderAttributes, TargetAttributes, BundleSelection {
  /** Publish the bundle's headers, or the listed ones. Default: all. */
  propagate?: boolean | readonly string[];
}

/** Makes an instance of the class for each matching bundle. A parameter or field of type `Bundle` receives it. */
export const BundleAdapterService: ClassAnnotation<BundleAdapterAttributes> = classAnnotation('BundleAdapterService');
