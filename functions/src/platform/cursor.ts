import { Timestamp } from 'firebase-admin/firestore';
import { Collection, idsInPath, type Selection } from './collection';
import { invalidField } from './errors';
import { isId } from './ids';

/** A place in a list. Times can tie, so it takes the full timestamp and the document's path. */
export interface Position {
  value: Timestamp;
  path: string;
}

export function encodeCursor({ value, path }: Position): string {
  return Buffer.from(`${value.seconds}.${value.nanoseconds}.${path}`).toString('base64url');
}

export function decodeCursor(cursor: string, selection: Selection): Position {
  const decoded = Buffer.from(cursor, 'base64url').toString();
  const [, seconds, nanoseconds, path] = /^(\d{1,11})\.(\d{1,9})\.(.+)$/s.exec(decoded) ?? [];
  if (path === undefined || !belongsTo(selection, path)) {
    throw invalidField(['cursor'], 'is not a cursor of this list');
  }
  return { value: new Timestamp(Number(seconds), Number(nanoseconds)), path };
}

function belongsTo(selection: Selection, path: string): boolean {
  return (
    new Collection(selection.pattern).contains(path) &&
    idsInPath(path).every(isId) &&
    (selection.path === null || path.startsWith(`${selection.path}/`))
  );
}
