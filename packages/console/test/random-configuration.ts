// Random schemas, each with values that it accepts.
import { z } from 'zod';

type Sample = [schema: z.ZodType, value: unknown];

const KEYS = [
  'host',
  'max.size',
  'a.b.c',
  'with space',
  'constructor',
  'default',
  'é/~',
  'x-y',
  '7',
  'password',
  '.key',
];
const TEXTS = ['', ' ', 'text', 'null', 'true', '007', '1e3', 'two\nlines', 'cr\r\nlf', '[secret]', '{"a":1}', '<b>😀'];
const NUMBERS = [0, -1, 1.5, 1e21, 1e-7, Number.MAX_SAFE_INTEGER];

export function randomConfiguration(seed: number): Sample {
  let state = seed * 7919;
  function below(limit: number): number {
    state = (state * 48271) % 0x7fffffff;
    return state % limit;
  }
  const pick = <T>(choices: readonly T[]): T => choices[below(choices.length)];
  const some = <T>(choices: readonly T[]): T[] => choices.filter(() => below(3) === 0);

  const scalars: (() => Sample)[] = [
    () => [z.string(), pick(TEXTS)],
    () => [z.number(), pick(NUMBERS)],
    () => [z.boolean(), pick([true, false])],
    () => [z.literal(['', 'null', null, 1, '1']), pick(['', 'null', null, 1, '1'])],
    () => [z.union([z.string(), z.number()]), pick([...TEXTS, ...NUMBERS])],
    () => [z.unknown(), pick([null, '', [], {}, [null, [1]], { 'a.b': { c: null } }])],
  ];

  function object(depth: number, keys = some(KEYS)): [z.ZodObject, object] {
    const members = keys.map((key): [string, ...Sample] => {
      const [schema, value] = any(depth + 1);
      // A parser finds an absent `constructor` on the prototype.
      const absent: Sample[] =
        key === 'constructor'
          ? []
          : [
              [schema.optional(), undefined],
              [schema.default(value), undefined],
            ];
      return [
        key,
        ...pick<Sample>([[schema, value], [schema, value], [schema.nullable(), pick([null, value])], ...absent]),
      ];
    });
    return [
      z.object(Object.fromEntries(members.map(([key, schema]) => [key, schema]))),
      Object.fromEntries(members.filter(([, , value]) => value !== undefined).map(([key, , value]) => [key, value])),
    ];
  }

  function any(depth: number): Sample {
    if (depth > 2 || below(2) === 0) return pick(scalars)();
    const [item, value] = any(depth + 1);
    const [shape, values] = object(depth);
    const kinds = [shape.extend({ kind: z.literal('a') }), z.object({ kind: z.literal('b'), other: item })] as const;
    return pick<Sample>([
      [shape, values],
      [z.array(item), Array(below(3)).fill(value)],
      [z.tuple([item, shape]), [value, values]],
      [z.record(z.string(), item), Object.fromEntries(some(['one', 'example.com', '']).map((key) => [key, value]))],
      [
        z.discriminatedUnion('kind', kinds),
        pick([
          { ...values, kind: 'a' },
          { kind: 'b', other: value },
        ]),
      ],
    ]);
  }

  return object(
    0,
    KEYS.filter(() => below(2) === 0),
  );
}
