import type { ReactNode } from 'react';
import { useFirst } from './basics.js';

interface Props<T> {
  readonly label: string;
  readonly rows: readonly T[];
  readonly columns: Readonly<Record<string, (row: T) => ReactNode>>;
  readonly empty: string;
}

const ROWS_AT_ONCE = 100;

export function Table<T extends { id: string | number }>({ label, rows, columns, empty }: Props<T>): ReactNode {
  const [shown, more] = useFirst(rows, ROWS_AT_ONCE);
  if (rows.length === 0) return <p className="sheet nothing">{empty}</p>;
  return (
    <>
      <div className="sheet">
        <table aria-label={label}>
          <thead>
            <tr>
              {Object.keys(columns).map((title) => (
                <th key={title} scope="col">
                  {title}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {shown.map((row) => (
              <tr key={row.id}>
                {Object.entries(columns).map(([title, cell]) => (
                  <td key={title} data-title={title}>
                    <div>{cell(row)}</div>
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {more}
    </>
  );
}
