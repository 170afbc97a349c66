// The inputs for single values. `undefined` is a key that is left out.
import { type ReactNode, useState } from 'react';
import type { Path } from '../../src/protocol.js';
import { choicesOf, type Schema } from './schema.js';

export interface ControlProps {
  readonly schema: Schema;
  readonly path: Path;
  readonly value: unknown;
  readonly onChange: (value: unknown) => void;
  readonly attributes: {
    readonly id: string;
    readonly 'aria-describedby'?: string;
    readonly 'aria-invalid'?: boolean;
    readonly 'aria-required'?: boolean;
  };
}

export const textOf = (value: unknown): string =>
  value === undefined ? '' : typeof value === 'string' ? value : JSON.stringify(value);

/** Text that is not plainly a number is sent as typed, for the server to convert or refuse. */
export function readText(text: string, { type }: Schema): unknown {
  const types = [type].flat();
  const isNumeric = types.includes('number') || types.includes('integer');
  if (isNumeric && Number.isFinite(Number(text)) && String(Number(text)) === text) return Number(text);
  return text === '' ? undefined : text;
}

export function TextControl({ schema, value, onChange, attributes }: ControlProps): ReactNode {
  const shared = { ...attributes, value: textOf(value), placeholder: textOf(schema.default), spellCheck: false };
  // An input would drop the line breaks.
  const [isLong] = useState(shared.value.includes('\n'));
  if (isLong)
    return <textarea {...shared} rows={4} onChange={({ target }) => onChange(readText(target.value, schema))} />;
  return <input {...shared} autoComplete="off" onChange={({ target }) => onChange(readText(target.value, schema))} />;
}

export function ChoiceControl({ schema, value, onChange, attributes }: ControlProps): ReactNode {
  const known = choicesOf(schema) ?? [true, false];
  const isKnown = value === undefined || known.some((choice) => textOf(choice) === textOf(value));
  const choices = isKnown ? known : [...known, value];
  return (
    <select
      {...attributes}
      value={value === undefined ? -1 : choices.findIndex((choice) => textOf(choice) === textOf(value))}
      onChange={({ target }) => onChange(choices[Number(target.value)])}
    >
      <option value={-1}>{schema.default === undefined ? 'Not set' : `Default (${textOf(schema.default)})`}</option>
      {choices.map((choice, index) => (
        <option key={JSON.stringify(choice)} value={index}>
          {textOf(choice)}
        </option>
      ))}
    </select>
  );
}
