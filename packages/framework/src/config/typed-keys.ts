// The Java types that a key of a .cfg.json file may end with.
type Refuse = (what: string, fix: string) => never;
/** Gives `undefined` if the text is not of the type. */
type Converter = (text: string) => unknown;

const whole =
  (bits: number): Converter =>
  (text) => {
    const number = /^[+-]?\d+$/.test(text.trim()) ? Number(text) : Number.NaN;
    return Number.isSafeInteger(number) && number >= -(2 ** (bits - 1)) && number < 2 ** (bits - 1)
      ? number
      : undefined;
  };
const decimal: Converter = (text) =>
  /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text.trim()) && Number.isFinite(Number(text)) ? Number(text) : undefined;
const truth: Converter = (text) => (/^(true|false)$/i.test(text.trim()) ? /true/i.test(text) : undefined);
const character: Converter = (text) => (text.length === 1 ? text : undefined);

const CONVERTERS = new Map<string, Converter>(
  Object.entries({
    String: (text: string) => text,
    Integer: whole(32),
    int: whole(32),
    Long: whole(64),
    long: whole(64),
    Short: whole(16),
    short: whole(16),
    Byte: whole(8),
    byte: whole(8),
    Double: decimal,
    double: decimal,
    Float: decimal,
    float: decimal,
    Boolean: truth,
    boolean: truth,
    Character: character,
    char: character,
  }),
);

export function convertTyped(value: unknown, type: string, refuse: Refuse): unknown {
  if (type === 'Collection') return Array.isArray(value) ? value : [value];
  const itemType = /^(\w+)\[\]$/.exec(type)?.[1] ?? /^Collection<(\w+)>$/.exec(type)?.[1];
  const converter =
    CONVERTERS.get(itemType ?? type) ??
    refuse(
      `has the unknown type ${JSON.stringify(type)}`,
      'Use a type such as String, Integer, Long, Double, Boolean, String[] or Collection<String>. For a key with a colon in its name, use a .json file.',
    );
  const convert = (item: unknown): unknown =>
    (item === null ? undefined : converter(typeof item === 'object' ? JSON.stringify(item) : String(item))) ??
    refuse(`has a value that does not fit the type ${type}`, 'Correct the value, or change the type after the colon.');
  return itemType ? (Array.isArray(value) ? value : [value]).map(convert) : convert(value);
}
