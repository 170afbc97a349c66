// A form for a value, as its schema describes it.
import { type ReactNode, useContext, useId, useState } from 'react';
import type { Path } from '../../src/protocol.js';
import { isSecretPath, plainName } from '../../src/secret-keys.js';
import { Icon } from '../parts/icon.js';
import { Blanks } from './blanks.js';
import { ChoiceControl, type ControlProps, TextControl } from './controls.js';
import { Facts } from './facts.js';
import { JsonControl } from './json-control.js';
import { blanksOf, hintOf, type Kind, kindOf } from './kinds.js';
import { keysOf, membersOf, withMember, without } from './members.js';
import { flatten, isObject, type Schema, typeOf, type Values } from './schema.js';
import { SecretControl } from './secret-control.js';
import { describeSources } from './sources.js';

interface Props {
  readonly schema: Schema;
  readonly path: Path;
  readonly value: unknown;
  readonly onChange: (value: unknown) => void;
}

interface FieldProps extends Props {
  readonly label: string;
  readonly required?: boolean;
  readonly onRemove?: () => void;
}

/** Deeper than this, an absent object is opened only on request, since a schema may contain itself. */
const MOST_OPEN_DEPTH = 4;

const spelling = (path: Path): string => path.map(plainName).join('/');

const CONTROLS: Partial<Record<Kind, (props: ControlProps) => ReactNode>> = {
  secret: SecretControl,
  choice: ChoiceControl,
  text: TextControl,
  json: JsonControl,
};

function Field({ schema: given, path, value, onChange, label, required, onRemove }: FieldProps): ReactNode {
  const { root, secrets, problems, sources } = useContext(Facts);
  const id = useId();
  const schema = flatten(given, value, root);
  const isSecret = schema.writeOnly === true || isSecretPath(path, secrets);
  // Decided once, or the control would change under the hands of whoever empties it.
  const [first] = useState(value);
  const kind = kindOf(schema, first, isSecret);
  const isGroup = kind === 'object' || kind === 'array';
  const isOwn = (each: { readonly path: Path }): boolean =>
    isGroup ? spelling(each.path) === spelling(path) : `${spelling(each.path)}/`.startsWith(`${spelling(path)}/`);
  const errors = problems.filter(isOwn);
  // The hint has the schema's default already.
  const told = sources.filter(
    (each) =>
      isOwn(each) &&
      !(schema.default !== undefined && each.inForce?.source === 'default' && each.overridden.length === 0),
  );
  const source = describeSources(told, path.length);
  const hint = hintOf(schema, kind);
  const describedBy =
    [hint && `${id}hint`, source && `${id}source`, errors.length > 0 && `${id}error`].filter(Boolean).join(' ') ||
    undefined;
  const isRequired = required && schema.default === undefined;

  const title = schema.title ?? label;
  const tags = (
    <span className="tags" aria-hidden="true">
      {[kind === 'secret' && 'secret', isRequired && 'required'].filter(Boolean).join(' · ')}
    </span>
  );
  const remove = onRemove && (
    <button type="button" className="quiet remove" aria-label={`Remove ${label}`} onClick={onRemove}>
      <Icon name="close" />
    </button>
  );
  // A list keeps track of its items, so it is made anew.
  const [blankings, setBlankings] = useState(0);
  const blanks = (
    <Blanks
      blanks={blanksOf(schema, kind, value, !onRemove)}
      value={value}
      describedBy={`${id}label`}
      onChange={(blank) => {
        setBlankings(blankings + 1);
        onChange(blank);
      }}
    />
  );
  const notes = (
    <>
      {errors.length > 0 && (
        <p className="error" id={`${id}error`}>
          {[...new Set(errors.map(({ message }) => message.replace(/^(?=[a-z])/, `${label} `)))].join('. ')}
        </p>
      )}
      {hint && (
        <p className="hint" id={`${id}hint`}>
          {hint}
        </p>
      )}
      {source && (
        <p className="hint source" id={`${id}source`}>
          {source}
        </p>
      )}
    </>
  );

  const Control = CONTROLS[kind];
  if (Control) {
    const attributes = {
      id,
      'aria-describedby': describedBy,
      'aria-invalid': errors.length > 0,
      'aria-required': isRequired,
    };
    const typed = schema.type || (first ?? undefined) === undefined ? schema : { ...schema, type: typeOf(first) };
    return (
      <div className="field">
        <label htmlFor={id} id={`${id}label`}>
          {title}
        </label>
        {tags}
        {remove}
        <Control schema={typed} path={path} value={value} onChange={onChange} attributes={attributes} />
        {blanks}
        {notes}
      </div>
    );
  }
  const isExpected = (required || schema.default !== undefined) && path.length <= MOST_OPEN_DEPTH;
  const isClosed = kind === 'object' && !isObject(value) && (!isExpected || value === null);
  return (
    <fieldset className="group" aria-describedby={describedBy}>
      <legend id={`${id}label`}>{title}</legend>
      {remove}
      {notes}
      {kind === 'array' && <Items key={blankings} schema={schema} path={path} value={value} onChange={onChange} />}
      {kind === 'object' && !isClosed && (
        <ObjectFields key={blankings} schema={given} path={path} value={value} onChange={onChange} />
      )}
      {blanks}
      {kind === 'object' && (isClosed || (!isExpected && !onRemove)) && (
        <button type="button" onClick={() => onChange(isClosed ? {} : undefined)}>
          {isClosed ? 'Add' : 'Remove'} {label}
        </button>
      )}
    </fieldset>
  );
}

function Items({ schema, path, value, onChange }: Props): ReactNode {
  const { root } = useContext(Facts);
  // An untouched list shows its default, so that adding to it keeps what was there.
  const items: readonly unknown[] = [value === undefined ? schema.default : value].find(Array.isArray) ?? [];
  const [ids, setIds] = useState(() => items.map((_, index) => index));
  const item = (schema.items ?? {}) as Schema;
  const { type } = flatten(item, undefined, root);
  const name = String(path.at(-1));
  return (
    <>
      {ids.map((id, index) => (
        <Field
          key={id}
          label={`${name} ${index + 1}`}
          schema={item}
          path={[...path, index]}
          value={items[index]}
          onChange={(next) => onChange(items.with(index, next === undefined ? '' : next))}
          onRemove={() => {
            setIds(ids.toSpliced(index, 1));
            onChange(items.toSpliced(index, 1));
          }}
        />
      ))}
      <button
        type="button"
        onClick={() => {
          setIds([...ids, (ids.at(-1) ?? 0) + 1]);
          onChange([...items, blankOf(type)]);
        }}
      >
        Add to {name}
      </button>
    </>
  );
}

const blankOf = (type: Schema['type']): unknown =>
  type === 'object' ? {} : type === 'array' ? [] : type === 'boolean' ? false : '';

function NewKey({ taken, onAdd }: { taken: Values; onAdd: (key: string) => void }): ReactNode {
  const [key, setKey] = useState('');
  const add = (): void => {
    if (key && !Object.hasOwn(taken, key)) onAdd(key);
    setKey('');
  };
  return (
    <div className="row new-key">
      <input
        aria-label="New key"
        placeholder="New key"
        value={key}
        onChange={({ target }) => setKey(target.value)}
        onKeyDown={(event) => {
          if (event.key !== 'Enter') return;
          event.preventDefault();
          add();
        }}
      />
      <button type="button" onClick={add}>
        Add key
      </button>
    </div>
  );
}

/** The keys of the schema, and then any others that the value has, so that saving loses none. */
export function ObjectFields({ schema: given, path, value, onChange }: Props): ReactNode {
  const facts = useContext(Facts);
  const { root } = facts;
  const values = [value, flatten(given, value, root).default].find(isObject) ?? {};
  const schema = flatten(given, values, root);
  const { properties, required, additionalProperties } = schema;
  const set = (key: string, next: unknown): void =>
    onChange(next === undefined ? without(values, [key]) : { ...values, [key]: next });
  const members = membersOf(schema, values, facts);
  const keys = keysOf(members);
  const rest: Schema = isObject(additionalProperties) ? additionalProperties : {};
  return (
    <>
      {members.map((member) => (
        <Field
          // Another kind of a union may have another field of this name.
          key={`${member.name} ${flatten(member.schema, undefined, root).type}`}
          label={member.name}
          schema={member.schema}
          path={[...path, member.key]}
          required={required?.includes(member.name)}
          value={member.value}
          onChange={(next) => onChange(withMember(given, values, member, next, facts))}
        />
      ))}
      {Object.keys(values)
        .filter((key) => !keys.includes(key))
        .map((key) => (
          <Field
            key={`other ${key}`}
            label={key}
            schema={rest}
            path={[...path, key]}
            value={values[key]}
            onChange={(next) => set(key, next === undefined ? '' : next)}
            onRemove={() => set(key, undefined)}
          />
        ))}
      {(Object.keys(rest).length > 0 || (!properties && additionalProperties !== false)) && (
        <NewKey taken={values} onAdd={(key) => set(key, blankOf(flatten(rest, undefined, root).type))} />
      )}
    </>
  );
}
