import { type ReactNode, useContext, useState } from 'react';
import { isKeptSecret } from '../../src/protocol.js';
import { isSecretKey } from '../../src/secret-keys.js';
import type { ControlProps } from './controls.js';
import { Facts } from './facts.js';
import { isObject } from './schema.js';

/** A secret that was typed and is not saved yet is written `{ "$typed": N }`, and stays in `typed`. */
function write(value: unknown, secrets: readonly string[]): { text: string; typed: readonly unknown[] } {
  const typed: unknown[] = [];
  const hide = (part: unknown): unknown => {
    if (Array.isArray(part)) return part.map(hide);
    if (!isObject(part) || isKeptSecret(part)) return part;
    const hideMember = (key: string, item: unknown): unknown =>
      isSecretKey(key, secrets) && !isKeptSecret(item) ? { $typed: typed.push(item) } : hide(item);
    return Object.fromEntries(Object.entries(part).map(([key, item]) => [key, hideMember(key, item)]));
  };
  return { text: JSON.stringify(hide(value), undefined, 2) ?? '', typed };
}

function read(text: string, typed: readonly unknown[], secrets: readonly string[]): unknown {
  return JSON.parse(text, (key, part: unknown) => {
    if (typed.length === 0 || !isObject(part) || typeof part.$typed !== 'number') return part;
    const secret = typed[part.$typed - 1];
    if (secret === undefined || !isSecretKey(key, secrets)) throw new Error(`"${key}" has no typed secret to keep.`);
    return secret;
  });
}

/** While the text cannot be read, the browser keeps the form from being sent. */
export function JsonControl({ schema, value, onChange, attributes }: ControlProps): ReactNode {
  const { secrets } = useContext(Facts);
  const [first] = useState(() => write(value, secrets));
  const [text, setText] = useState(first.text);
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
          onChange(target.value.trim() === '' ? undefined : read(target.value, first.typed, secrets));
          target.setCustomValidity('');
        } catch (error) {
          // It is an edit all the same, which leaving would lose.
          onChange(value);
          target.setCustomValidity(
            `${error instanceof SyntaxError ? 'This is not JSON: ' : ''}${(error as Error).message}`,
          );
        }
      }}
    />
  );
}
