// Checks a call that has arrived, and puts its outcome into words.
import type { StandardSchema } from 'mortise/runtime';
import { whyNotJson } from './json.js';
import { type Answer, type Call, decode, isCount, isObject } from './messages.js';

type Refusal = NonNullable<Answer['refusal']>;
/** Hides the secrets of this process, which the caller may not know as such. It comes before any cut, which could halve one. */
export type Mask = (text: string) => string;
type Issue = { readonly message: string; readonly path?: readonly unknown[] | undefined };

const MOST_ARGUMENTS = 10_000;
/** The arguments have just been parsed, so nobody else has them. */
const IN_PLACE = { libraryOptions: { inPlace: true } };
const MOST_ISSUES = 5;
const LONGEST_ERROR = 8192;

export const refusal = (code: Refusal['code'], message: string): Answer => ({ refusal: { code, message } });

export function readCall(data: Uint8Array): Call {
  const call = decode<Call>(
    data,
    ({ number, method, values, absent = [] }) =>
      isCount(number) &&
      typeof method === 'string' &&
      Array.isArray(values) &&
      Array.isArray(absent) &&
      absent.every((i) => isCount(i) && i < values.length),
  );
  for (const i of call.absent ?? []) call.values[i] = undefined;
  return call;
}

function describe({ message, path = [] }: Issue, mask: Mask): string {
  const [position, ...keys] = path.map((step) => (isObject(step) ? step.key : step));
  const place =
    position === undefined ? 'the arguments' : [`argument ${Number(position) + 1}`, ...keys.map(String)].join('.');
  return mask(`${place}: ${message}`).slice(0, 500);
}

/** The arguments to call with, defaults filled in, or the answer that refuses them. */
export async function checkArguments(
  schema: StandardSchema,
  values: unknown[],
  mask: Mask,
): Promise<unknown[] | Answer> {
  const refuse = (problem: string): Answer => refusal('invalid-argument', `It was refused: ${problem}.`);
  if (values.length > MOST_ARGUMENTS) return refuse(`it has more than ${MOST_ARGUMENTS} arguments`);
  // Validators recurse, so the depth is checked first.
  for (const [i, value] of values.entries()) {
    const flaw = whyNotJson(`argument ${i + 1}`, value, mask);
    if (flaw) return refuse(flaw);
  }
  const result = await schema['~standard'].validate(values, IN_PLACE);
  if (result.issues)
    return refuse(
      result.issues
        .slice(0, MOST_ISSUES)
        .map((issue) => describe(issue, mask))
        .join('; '),
    );
  return Array.isArray(result.value) ? result.value : refuse("the method's schema does not give an array");
}

export function answerWith(value: unknown, mask: Mask): Answer {
  const flaw = whyNotJson('its result', value, mask);
  return flaw ? refusal('invalid-result', `It ran, but ${flaw}, which JSON cannot hold.`) : { value };
}

/** The stack and the cause stay on this node. */
export function answerWithError(thrown: unknown, mask: Mask): Answer {
  const { name, message, code } = isObject(thrown)
    ? thrown
    : { name: 'Error', message: String(thrown), code: undefined };
  const text = (value: unknown, otherwise: string): string =>
    typeof value === 'string' ? mask(value).slice(0, LONGEST_ERROR) : otherwise;
  // The code of a call that failed further on would tell our caller that this one did not run.
  const keepsCode = name !== 'MortiseError' && (typeof code === 'string' || Number.isFinite(code));
  return {
    error: {
      name: text(name, 'Error'),
      message: text(message, 'The method threw an object with no message.'),
      ...(keepsCode && { code: typeof code === 'string' ? text(code, '') : (code as number) }),
    },
  };
}
