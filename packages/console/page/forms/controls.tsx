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

/** What an empty input stands for. */
export function placeholderOf(value: unknown, absent: string): string {
  return value === null ? 'Null' : value === '' ? 'Empty' : absent;
}

export function TextControl({ schema, value, onChange, attributes }: ControlProps): ReactNode {
  const placeholder = placeholderOf(value, textOf(schema.default));
  const shared = { ...attributes, value: textOf(value ?? undefined), placeholder, spellCheck: false };
  // An input would drop the line breaks.
  const [isLong] = useState(/[\r\n]/.test(shared.value));
  const Input = isLong ? 'textarea' : 'input';
  return (
    <Input
      {...shared}
      rows={isLong ? 4 : undefined}
      autoComplete="off"
      onChange={({ target }) => onChange(readText(target.value, schema))}
    />
  );
}

export function ChoiceControl({ schema, value, onChange, attributes }: ControlProps): ReactNode {
  const listed = choicesOf(schema) ?? [true, false];
  const known = schema.nullable && !listed.includes(null) ? [...listed, null] : listed;
  // A properties file gives every choice as text.
  const matches = [JSON.stringify, textOf].map((write) => known.findIndex((choice) => write(choice) === write(value)));
  const chosen = value === undefined ? -1 : (matches.find((index) => index >= 0) ?? known.length);
  const choices = chosen < known.length ? known : [...known, value];
  const isUnclear = (choice: unknown): boolean =>
    choice === '' || choices.some((other) => other !== choice && textOf(other) === choice);
  return (
    <select {...attributes} value={chosen} onChange={({ target }) => onChange(choices[Number(target.value)])}>
      <option value={-1}>{schema.default === undefined ? 'Not set' : `Default (${textOf(schema.default)})`}</option>
      {choices.map((choice, index) => (
        <option key={JSON.stringify(choice)} value={index}>
          {isUnclear(choice) ? JSON.stringify(choice) : textOf(choice)}
        </option>
      ))}
    </select>
  );
}
