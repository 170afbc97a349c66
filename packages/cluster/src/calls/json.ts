const DEEPEST = 64;

interface Flaw {
  readonly path: string;
  readonly found: string;
}

function flawIn(value: unknown, depth: number): Flaw | undefined {
  if (value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value))
    return undefined;
  if (typeof value !== 'object')
    return { path: '', found: value === undefined || typeof value === 'number' ? String(value) : `a ${typeof value}` };
  if (depth >= DEEPEST) return { path: '', found: `nested more than ${DEEPEST} deep, or contains itself` };
  if (Array.isArray(value)) {
    for (let i = 0; i < value.length; i++) {
      const flaw = flawIn(value[i], depth + 1);
      if (flaw) return { ...flaw, path: `[${i}]${flaw.path}` };
    }
    return undefined;
  }
  const object = value as Record<string, unknown>;
  if (Object.prototype.toString.call(object) !== '[object Object]' || typeof object.toJSON === 'function')
    return { path: '', found: `an instance of ${object.constructor?.name ?? 'a class'}` };
  for (const key of Object.keys(object)) {
    const flaw = object[key] === undefined ? undefined : flawIn(object[key], depth + 1);
    if (flaw) return { ...flaw, path: `.${key}${flaw.path}` };
  }
  return undefined;
}

/** Says what JSON would lose or change in a value, such as "argument 1.born is an instance of Date". */
export function whyNotJson(name: string, value: unknown, mask: (text: string) => string = String): string | undefined {
  const flaw = value === undefined ? undefined : flawIn(value, 0);
  if (!flaw) return undefined;
  const path = mask(flaw.path);
  return `${name}${path.length > 80 ? `${path.slice(0, 80)}…` : path} is ${flaw.found}`;
}
