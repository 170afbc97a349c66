type Parameter = string | number | null;

/** A class, so that no object from a request can pass for one. */
export class Statement {
  constructor(
    readonly text: string,
    readonly parameters: Parameter[],
  ) {}
}

/** A template whose values are bound as parameters, and so never read as SQL. It may contain other such templates. */
export function sql(parts: TemplateStringsArray, ...values: (Statement | Parameter | undefined)[]): Statement {
  const inner = values.map((value) => (value instanceof Statement ? value : new Statement('?', [value ?? null])));
  return new Statement(
    parts.map((part, i) => part + (inner[i]?.text ?? '')).join(''),
    inner.flatMap((each) => each.parameters),
  );
}
