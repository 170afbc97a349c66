import type { Bundle } from 'mortise/runtime';

/** The bundle that an instance or a service of a snapshot came from. What is no bundle's is the host's, bundle 0. */
export type BundleOf = (part: { readonly owners: readonly string[] }) => Bundle;

export function ownership(bundles: readonly Bundle[]): BundleOf {
  const byRuntime = new Map(bundles.map((bundle) => [`${bundle.name}@${bundle.version}`, bundle]));
  return ({ owners }) => byRuntime.get(owners.find((owner) => byRuntime.has(owner)) ?? '') ?? (bundles[0] as Bundle);
}
