import type { ReactNode } from 'react';

export type Blank = readonly [label: string, value: unknown];

export const NOT_SET: Blank = ['Not set', undefined];
export const NULL: Blank = ['Null', null];

interface Props {
  readonly blanks: readonly Blank[];
  readonly value: unknown;
  readonly onChange: (value: unknown) => void;
  /** The id of the field's label. */
  readonly describedBy: string;
}

/** Tells apart the values that all look like an empty field. */
export function Blanks({ blanks, value, onChange, describedBy }: Props): ReactNode {
  if (blanks.length < 2) return undefined;
  return (
    <div className="blanks">
      {blanks.map(([label, blank]) => (
        <button
          key={label}
          type="button"
          className="quiet"
          aria-describedby={describedBy}
          aria-pressed={JSON.stringify(value) === JSON.stringify(blank)}
          onClick={() => onChange(blank)}
        >
          {label}
        </button>
      ))}
    </div>
  );
}
