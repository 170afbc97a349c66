import { readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createFramework, type Framework } from 'mortise/framework';
import { type Bundle, type Logger, MortiseError } from 'mortise/runtime';
import { installedVersion } from '#framework/cli';
import { messageOf } from '#runtime';
import type { Fake } from '../../../runtime/dist/testing/index.js';
import { built } from './built.js';
import type { TestBundleOptions, TestedBundle } from './options.js';

const pathOf = (location: string | URL): string =>
  String(location).startsWith('file:') ? fileURLToPath(location) : resolve(String(location));

/** Nothing for a `.tgz`. If it cannot be read, the install says why. */
const packageAt = (folder: string): Promise<{ name?: string; peerDependencies?: object }> =>
  readFile(join(folder, 'package.json'), 'utf8')
    .then((text) => Object(JSON.parse(text.replace(/^\uFEFF/, ''))))
    .catch(() => ({}));

/** What a host would share: the peers that are installed for the test, less those that `others` provide. */
async function installedPeers(path: string, others: readonly string[], base: string): Promise<string[]> {
  const [own, ...provided] = await Promise.all([path, ...others].map(packageAt));
  return Object.keys(own?.peerDependencies ?? {}).filter(
    (peer) => installedVersion(peer, base) && !provided.some(({ name }) => name === peer),
  );
}

async function run(framework: Framework, path: string, logger: Logger, isolate?: boolean): Promise<Bundle> {
  const content = await built(path, (message) => logger.warn(message));
  const bundle = await framework.install(path, { content, isolate });
  await bundle.start();
  return bundle;
}

export async function startBundle(location: string | URL, options: TestBundleOptions): Promise<TestedBundle> {
  const { services = [], config = {}, components = [], bundles = [], isolate, logger = console, ...settings } = options;
  const [path, others] = [pathOf(location), bundles.map(pathOf)];
  /** What is logged while the bundle stops. */
  let complaints: unknown[] | undefined;
  const framework = createFramework({
    sharedPackages: await installedPeers(path, others, resolve(settings.baseDirectory ?? '.')),
    ...settings,
    logger: {
      warn: (message) => (complaints ? complaints.push(message) : logger.warn(message)),
      error: (error) => (complaints ? complaints.push(error) : logger.error(error)),
    },
  });
  const { runtime } = framework;
  let bundle: Bundle;
  try {
    await framework.start();
    for (const [key, fake, properties] of services as readonly Fake<unknown>[]) runtime.register(key, fake, properties);
    for (const [pid, values] of Object.entries(config)) await runtime.config.update(pid, values);
    if (components.length > 0) runtime.add(components);
    for (const other of others) await run(framework, other, logger);
    bundle = await run(framework, path, logger, isolate);
    await runtime.ready();
  } catch (error) {
    await framework.stop();
    throw error;
  }

  async function stop(): Promise<void> {
    const found: unknown[] = [];
    complaints = found;
    if (bundle.state === 'active') await bundle.stop({ transient: true }).catch((error: unknown) => found.push(error));
    await framework.stop();
    complaints = undefined;
    if (found.length === 0) return;
    const what = `${bundle.name} did not stop cleanly.\n${found.map(messageOf).join('\n')}`;
    throw new MortiseError('bundle-failed', { what, cause: found.find((each) => each instanceof Error) });
  }
  return { bundle, framework, runtime, stop, [Symbol.asyncDispose]: stop };
}
