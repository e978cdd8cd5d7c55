import { Timestamp } from 'firebase-admin/firestore';
import { Collection, idsInPath, type Selection } from './collection';
import { invalidField } from './errors';
import { isId } from './ids';

/** A place in a list. Times can tie, so it takes the full timestamp and the document's path. */
export interface Position {
  value: Timestamp;
  path: string;
}

/** The same in a list that sorts by a whole number. */
export interface RankedPosition {
  value: number;
  path: string;
}

export function encodeCursor({ value, path }: Position | RankedPosition): string {
  const key = typeof value === 'number' ? `#${value}` : `${value.seconds}.${value.nanoseconds}`;
  return Buffer.from(`${key}.${path}`).toString('base64url');
}

/** For a list that sorts by a field of the app's, which can hold any plain value. */
export function encodeValueCursor({ value, path }: { value: unknown; path: string }): string {
  const key = Buffer.from(JSON.stringify(value)).toString('base64url');
  return Buffer.from(`=${key}.${path}`).toString('base64url');
}

export function decodeValueCursor(
  cursor: string,
  selection: Selection,
): { value: unknown; path: string } {
  const { numbers, path } = parse(cursor, /^=([\w-]+)\.(.+)$/s, selection);
  try {
    const value: unknown = JSON.parse(Buffer.from(numbers.join(), 'base64url').toString());
    if (value === null || typeof value !== 'object') return { value, path };
  } catch (cause) {
    throw Object.assign(badCursor(), { cause });
  }
  throw badCursor();
}

export function decodeCursor(cursor: string, selection: Selection): Position {
  const { numbers, path } = parse(cursor, /^(\d{1,11})\.(\d{1,9})\.(.+)$/s, selection);
  return { value: new Timestamp(Number(numbers[0]), Number(numbers[1])), path };
}

export function decodeRankedCursor(cursor: string, selection: Selection): RankedPosition {
  const { numbers, path } = parse(cursor, /^#(-?\d{1,15})\.(.+)$/s, selection);
  return { value: Number(numbers[0]), path };
}

export function badCursor(): Error {
  return invalidField(['cursor'], 'is not a cursor of this list');
}

function parse(
  cursor: string,
  form: RegExp,
  selection: Selection,
): { numbers: string[]; path: string } {
  const numbers = form.exec(Buffer.from(cursor, 'base64url').toString())?.slice(1) ?? [];
  const path = numbers.pop();
  if (path === undefined || !belongsTo(selection, path)) throw badCursor();
  return { numbers, path };
}

function belongsTo(selection: Selection, path: string): boolean {
  return (
    new Collection(selection.pattern).contains(path) &&
    idsInPath(path).every(isId) &&
    (selection.path === null || path.startsWith(`${selection.path}/`))
  );
}
