import { join, sep } from 'node:path';
import type { Runtime, ServiceKey } from 'mortise/runtime';
import { failureOf } from '#runtime';
import { OWN_PREFIX, type SourceExcerpt, type Why } from '../protocol.js';
import { maskerOf } from '../secrets.js';
import type { Routes } from '../server/routes.js';
import { excerptOf, type Place, placeAmong } from '../source-excerpt.js';
import { FrameworkKey } from './bundles.js';

const MOST_EXCERPTS = 10;

/** The `mortise` command registers this, since it has compiled the components. */
const Declarations: ServiceKey<{ placeOf(component: string): Place | undefined }> = {
  id: `${OWN_PREFIX}#Declarations`,
};

async function sourceOf(runtime: Runtime, name: string): Promise<SourceExcerpt | null | undefined> {
  const failure = failureOf(runtime, name);
  if (!failure) return undefined;
  const thrown = placeAmong(failure.frames);
  const place = thrown ?? runtime.find(Declarations)?.placeOf(failure.component);
  if (!place) return null;
  // A bundle's files are copied when it is installed, and never written again.
  const storage = runtime.find(FrameworkKey)?.storage;
  const isFixed = storage !== undefined && place.path.startsWith(join(storage, 'bundles') + sep);
  return { ...(await excerptOf(place, maskerOf(runtime), isFixed)), ...(!thrown && { declared: true }) };
}

async function why(runtime: Runtime, name: string): Promise<Why> {
  const causes = runtime.causes(name);
  const explanation = runtime.explain(name);
  const failed = new Set(causes.filter((cause) => failureOf(runtime, cause.name)).slice(0, MOST_EXCERPTS));
  const located = causes.map(async (cause) =>
    failed.has(cause) ? { ...cause, source: await sourceOf(runtime, cause.name) } : cause,
  );
  return { explanation, causes: await Promise.all(located) };
}

export const whyRoutes = (runtime: Runtime): Routes => ({
  'GET /api/why': ({ parameter }) => why(runtime, parameter('name')),
});
