import type { ReactNode } from 'react';
import { amount, MISSING, number, times, type Figure } from '../format/numbers';
import { Empty } from './notices';

export interface Column<Row> {
  readonly title: string;
  readonly unit?: string;
  readonly numeric?: boolean;
  readonly cell: (row: Row) => ReactNode;
}

function columnMakers<Row>() {
  type Cell = Column<Row>['cell'];
  type Pick = (row: Row) => Figure;
  const figure = (title: string, cell: Cell, unit?: string): Column<Row> => ({
    title,
    unit,
    cell,
    numeric: true,
  });
  return {
    figure,
    text: (title: string, cell: Cell): Column<Row> => ({ title, cell }),
    amount: (title: string, currency: string, pick: Pick) =>
      figure(title, (row) => amount(pick(row), currency), currency),
    number: (title: string, pick: Pick, digits = 0, unit?: string) =>
      figure(title, (row) => number(pick(row), digits), unit),
    percent: (title: string, pick: Pick, digits = 2) =>
      figure(title, (row) => number(times(pick(row), 100), digits), '%'),
  };
}

interface Props<Row> {
  readonly caption?: string;
  readonly rows: readonly Row[];
  readonly columns: (make: ReturnType<typeof columnMakers<Row>>) => readonly Column<Row>[];
  readonly empty?: ReactNode;
  /** Scrolls within a fixed height. */
  readonly long?: boolean;
}

const Heading = ({ title, unit }: { title: string; unit?: string }) => (
  <>
    {title}
    {unit && <span className="unit"> {unit}</span>}
  </>
);

export function Table<Row>({ caption, rows, columns, empty, long }: Props<Row>) {
  if (rows.length === 0) return empty ? <Empty>{empty}</Empty> : null;
  const made = columns(columnMakers());
  const classOf = ({ numeric }: Column<Row>) => (numeric ? 'numeric' : undefined);
  return (
    <div className={long ? 'table long' : 'table'} tabIndex={long ? 0 : undefined}>
      <table>
        {caption && <caption>{caption}</caption>}
        <thead>
          <tr>
            {made.map((column, i) => (
              <th key={i} scope="col" className={classOf(column)}>
                <Heading {...column} />
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            <tr key={index}>
              {made.map((column, i) => (
                <td key={i} className={classOf(column)}>
                  {column.cell(row) ?? MISSING}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
