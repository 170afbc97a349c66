// The inputs for single values. `undefined` is a key that is left out.
import { type ReactNode, useRef, useState } from 'react';
import { isKeptSecret, type KeptSecret } from '../../src/protocol.js';
import { choicesOf, type Schema } from './schema.js';

export interface ControlProps {
  readonly schema: Schema;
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
function read(text: string, { type }: Schema): unknown {
  const types = [type].flat();
  const isNumeric = types.includes('number') || types.includes('integer');
  if (isNumeric && Number.isFinite(Number(text)) && String(Number(text)) === text) return Number(text);
  return text === '' ? undefined : text;
}

export function TextControl({ schema, value, onChange, attributes }: ControlProps): ReactNode {
  const shared = { ...attributes, value: textOf(value), placeholder: textOf(schema.default), spellCheck: false };
  // An input would drop the line breaks.
  const [isLong] = useState(shared.value.includes('\n'));
  if (isLong) return <textarea {...shared} rows={4} onChange={({ target }) => onChange(read(target.value, schema))} />;
  return <input {...shared} autoComplete="off" onChange={({ target }) => onChange(read(target.value, schema))} />;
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

/** Emptying the input goes back to the stored secret. Only the button removes that. */
export function SecretControl({ schema, value, onChange, attributes }: ControlProps): ReactNode {
  const stored = useRef<KeptSecret>(undefined);
  const isKept = isKeptSecret(value);
  if (isKept) stored.current = value;
  return (
    <div className="row">
      <input
        {...attributes}
        type="password"
        autoComplete="new-password"
        placeholder={isKept ? 'Set. Type to replace it.' : 'Not set'}
        value={isKept ? '' : textOf(value)}
        onChange={({ target }) => onChange(read(target.value, schema) ?? stored.current)}
      />
      {stored.current && (
        <button type="button" onClick={() => onChange(value === undefined ? stored.current : undefined)}>
          {value === undefined ? 'Keep' : 'Clear'}
        </button>
      )}
    </div>
  );
}

/** While the text is not JSON, the browser keeps the form from being sent. */
export function JsonControl({ schema, value, onChange, attributes }: ControlProps): ReactNode {
  const [text, setText] = useState(() => JSON.stringify(value, undefined, 2) ?? '');
  return (
    <textarea
      {...attributes}
      className="code"
      rows={Math.min(20, text.split('\n').length + 1)}
      spellCheck={false}
      placeholder={JSON.stringify(schema.default) ?? 'JSON'}
      value={text}
      onChange={({ target }) => {
        setText(target.value);
        try {
          onChange(target.value.trim() === '' ? undefined : JSON.parse(target.value));
          target.setCustomValidity('');
        } catch (error) {
          target.setCustomValidity(`This is not JSON: ${(error as Error).message}`);
        }
      }}
    />
  );
}
