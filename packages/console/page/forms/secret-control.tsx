import { type ReactNode, useContext, useRef, useState } from 'react';
import { isKeptSecret, type KeptSecret } from '../../src/protocol.js';
import { type ControlProps, placeholderOf, readText, textOf } from './controls.js';
import { Facts } from './facts.js';
import { own, type Schema, type Values } from './schema.js';

/** A secret list or object is typed as JSON. Anything else is for the server to convert or refuse. */
function read(text: string, schema: Schema): unknown {
  if (schema.type !== 'object' && schema.type !== 'array') return readText(text, schema);
  try {
    return JSON.parse(text);
  } catch {
    return readText(text, schema);
  }
}

/** A masked text area, since an input drops line breaks. Emptying it goes back to the stored secret. */
export function SecretControl({ schema, path, value, onChange, attributes }: ControlProps): ReactNode {
  const { saved } = useContext(Facts);
  // An item may have moved in its list, and must not get the secret of the one that was there.
  const atPath = path.reduce(
    (parent, step) => (typeof step === 'string' ? own(parent as Values, step) : undefined),
    saved,
  );
  const stored = useRef<KeptSecret>(isKeptSecret(atPath) ? atPath : undefined);
  const isKept = isKeptSecret(value);
  if (isKept) stored.current = value;
  const [typed, setTyped] = useState<{ text: string; value: unknown }>();
  const text = isKept ? '' : typed && typed.value === value ? typed.text : textOf(value ?? undefined);
  const lines = text.split('\n').length;
  return (
    <div className="row">
      <textarea
        {...attributes}
        className="secret"
        rows={1}
        autoComplete="off"
        autoCapitalize="off"
        autoCorrect="off"
        spellCheck={false}
        placeholder={isKept ? 'Set, and hidden' : placeholderOf(value, 'Not set')}
        value={text}
        onChange={({ target }) => {
          const next = target.value === '' ? stored.current : read(target.value, schema);
          setTyped({ text: target.value, value: next });
          onChange(next);
        }}
        onKeyDown={(event) => {
          // Nobody would see the line break.
          if (event.key !== 'Enter' || event.shiftKey || event.nativeEvent.isComposing) return;
          event.preventDefault();
          event.currentTarget.form?.requestSubmit();
        }}
      />
      {lines > 1 && (
        <span className="hint">
          {lines === 2 && text.endsWith('\n') ? 'Ends with a line break' : `${text.trimEnd().split('\n').length} lines`}
        </span>
      )}
      {stored.current && (
        <button type="button" onClick={() => onChange(value === undefined ? stored.current : undefined)}>
          {value === undefined ? 'Keep' : 'Clear'}
        </button>
      )}
    </div>
  );
}
