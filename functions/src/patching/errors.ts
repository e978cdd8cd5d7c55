import type { Path, PatchOperation } from './operations';

export type ProblemKind = 'mismatch' | 'limit' | 'read-only';

/** Why an operation can't be applied, thrown by code that doesn't know which operation it serves. */
export class Problem extends Error {
  constructor(
    message: string,
    readonly kind: ProblemKind = 'mismatch',
  ) {
    super(message);
  }
}

/** A patch was refused at the operation `index`. */
export class PatchError extends Error {
  readonly kind: ProblemKind;
  readonly path: string;

  constructor(
    { message, kind }: Problem,
    readonly index: number,
    { op, path }: PatchOperation,
  ) {
    super(`Operation ${index} (${op} at "${describePath(path)}"): ${message}.`);
    this.kind = kind;
    this.path = describePath(path);
  }
}

/** Short enough for a message. */
export function describePath(path: Path): string {
  const text = typeof path === 'string' ? path : JSON.stringify(path);
  return text.length > 200 ? `${text.slice(0, 200)}…` : text;
}
