import { service } from 'mortise';
import { type Spec, type Stage, withComponents } from './support.js';

export const Shop = service<{ version: string }>('test#Shop');

export interface Version extends Spec {
  /** The code of its components. `shop` is a provider that logs, and can overlap. */
  parts?: string;
  update?: unknown;
  activator?: boolean;
}

/** Writes a version of the bundle `shop`. It has no activator unless asked for one. */
export function shop(stage: Stage, version: string, given: Version = {}, folder = `shop@${version}`): string {
  const { parts = 'shop', update, activator, ...spec } = given;
  const code = `const probe = require('probe');
    const { adapter, Resource } = require('mortise');
    const { BundleContext } = require('mortise/framework');
    const plain = (options) => component('shop', options).useFactory(() => ({ version: '${version}' })).provides(service('test#Shop'));
    const logging = (builder) => builder
      .onStart(async () => { await new Promise(setImmediate); probe.log.push('open ${version}'); })
      .onStop((self) => { self.isClosed = true; probe.log.push('close ${version}'); });
    const shop = logging(plain({ update: 'overlap' }));
    exports.all = [${parts}];`;
  return stage.bundle(folder, {
    version,
    json: { mortise: { update, activator: activator ? 'activator.js' : undefined, export: spec.api && 'api.js' } },
    ...spec,
    files: { ...withComponents(code), ...spec.files },
  });
}
