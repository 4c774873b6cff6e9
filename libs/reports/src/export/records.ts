// A JSON result as records: nested objects become dotted fields, and each list a set of child records.
import type { Scalar } from './sheet';

export interface ResultRecord {
  /** By path from the root of the result, with no positions in it. */
  readonly fields: Map<string, Scalar>;
  readonly lists: Map<string, ResultRecord[]>;
}

/** A list of lists of scalars is a matrix, whose rows are laid across if they are no longer than this. */
const WIDEST_MATRIX = 1000;

const isScalar = (value: unknown): value is Scalar | undefined => value === null || typeof value !== 'object';

const joinPath = (path: string, key: string): string => (path === '' ? key : `${path}.${key}`);

export const lastKey = (path: string): string => path.slice(path.lastIndexOf('.') + 1);

function collect(value: unknown, path: string, record: ResultRecord): void {
  if (isScalar(value)) record.fields.set(path || 'value', value ?? null);
  else if (Array.isArray(value))
    record.lists.set(
      path || 'value',
      value.map((item) => recordOf(item, path || 'value')),
    );
  else for (const [key, item] of Object.entries(value)) collect(item, joinPath(path, key), record);
}

export function recordOf(value: unknown, path = ''): ResultRecord {
  const record: ResultRecord = { fields: new Map(), lists: new Map() };
  if (!Array.isArray(value) || path === '') collect(value, path, record);
  else if (value.length > WIDEST_MATRIX || !value.every(isScalar)) collect(value, `${path}.items`, record);
  else value.forEach((item, i) => collect(item, `${path}.${i + 1}`, record));
  return record;
}

/** The records' fields in order, without the blank one that a null leaves where other records have an object or a list. */
export function fieldPaths(records: Iterable<ResultRecord>): string[] {
  const isFilled = new Map<string, boolean>();
  const branches = new Set<string>();
  for (const { fields, lists } of records) {
    for (const [path, value] of fields) if (!isFilled.get(path)) isFilled.set(path, value !== null);
    for (const path of lists.keys()) branches.add(path);
  }
  for (const path of [...isFilled.keys(), ...branches])
    for (let dot = path.indexOf('.'); dot >= 0; dot = path.indexOf('.', dot + 1))
      branches.add(path.slice(0, dot));
  return [...isFilled].filter(([path, filled]) => filled || !branches.has(path)).map(([path]) => path);
}

/** Paths without the leading keys that they all share. */
export function shortened(paths: readonly string[]): string[] {
  const keys = paths.map((path) => path.split('.'));
  let shared = 0;
  while (keys.length > 0 && keys.every((own) => own.length > shared + 1 && own[shared] === keys[0][shared]))
    shared++;
  return keys.map((own) => own.slice(shared).join('.'));
}
