import { isObject } from './json';
import { withSourceLines } from './source-lines';

export type ErrorCode =
  | 'unauthenticated'
  | 'invalid-argument'
  | 'not-found'
  | 'already-exists'
  | 'permission-denied'
  | 'failed-precondition'
  | 'aborted'
  | 'resource-exhausted'
  | 'unavailable'
  | 'internal';

export type ErrorDetails = Record<string, string | number>;

/** An error that the caller is meant to see. Any other is logged and masked. */
export class Refusal extends Error {
  override readonly name = 'Refusal';
  /** As on the client's errors. */
  readonly reason: string;

  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly details: ErrorDetails & { reason: string },
  ) {
    super(message);
    this.reason = details.reason;
  }
}

/** Stored data is not as Hearth wrote it. Trying again cannot help. */
export class DamagedData extends Error {}

/** Listed in a contract, and called to make the error: `throw postNotFound()`. */
export interface NamedError<Reason extends string = string> {
  (message?: string, details?: ErrorDetails): Refusal;
  readonly code: ErrorCode;
  readonly reason: Reason;
}

export function defineError<Reason extends string>(
  code: ErrorCode,
  reason: Reason,
  defaultMessage: string,
): NamedError<Reason> {
  const create = (message = defaultMessage, details: ErrorDetails = {}): Refusal =>
    new Refusal(code, message, { ...details, reason });
  return Object.assign(create, { code, reason });
}

/** What any operation may answer, besides the errors that its contract lists. */
export const commonErrors = {
  signInRequired: defineError('unauthenticated', 'sign-in-required', 'Sign in first.'),
  unsupportedUserId: defineError(
    'failed-precondition',
    'unsupported-user-id',
    'Your uid cannot be a Firestore document id: it has a "/", or is ".", ".." or "__x__".',
  ),
  profileRequired: defineError(
    'failed-precondition',
    'profile-required',
    'Create a profile first, with profiles.create.',
  ),
  accountDeleted: defineError('unauthenticated', 'account-deleted', 'This account was deleted.'),
  accountSuspended: defineError(
    'permission-denied',
    'account-suspended',
    'This account is suspended. It can only be exported or deleted.',
  ),
  unknownOperation: defineError('invalid-argument', 'unknown-operation', 'No such operation.'),
  featureOff: defineError('failed-precondition', 'feature-off', 'That feature is off in this app.'),
  invalidInput: defineError('invalid-argument', 'invalid-input', 'The input is not valid.'),
  requestIdReused: defineError(
    'invalid-argument',
    'request-id-reused',
    'requestId: was already used with other input.',
  ),
  resultErased: defineError(
    'failed-precondition',
    'result-erased',
    'This request was carried out, but its result named someone whose account has been deleted.',
  ),
  idTaken: defineError(
    'already-exists',
    'id-taken',
    'The id that server code has chosen is taken.',
  ),
  hookTimedOut: defineError(
    'unavailable',
    'hook-timed-out',
    "The app's check of this call took too long. Try again.",
  ),
  cannotHold: defineError(
    'failed-precondition',
    'cannot-hold',
    'A hook held this call for review, but what it writes cannot be held.',
  ),
  contention: defineError('aborted', 'contention', 'Too many changes at once. Try again.'),
  rateLimited: defineError('resource-exhausted', 'rate-limited', 'Too many calls.'),
  indexNotReady: defineError(
    'unavailable',
    'index-not-ready',
    'A database index that this call needs is not ready. Try again in a few minutes.',
  ),
  formatTooNew: defineError(
    'failed-precondition',
    'data-format-too-new',
    'A newer version of Hearth wrote this database. Deploy that version or a later one.',
  ),
  internal: defineError('internal', 'internal', 'Something went wrong on the server.'),
};

export const notAdmin = defineError('permission-denied', 'not-admin', 'Only admins may do this.');

export const staleVersion = defineError('aborted', 'stale-version', 'ifVersion is out of date.');

export function requireVersion(version: number, ifVersion: number | undefined): void {
  if (ifVersion === undefined || ifVersion === version) return;
  throw staleVersion(`ifVersion: is ${ifVersion}, but the version is ${version}.`, { version });
}

/** Shortens something that the caller sent, so that a message can repeat it. */
export function excerpt(text: string): string {
  return (text.length > 200 ? `${text.slice(0, 200)}…` : text).toWellFormed();
}

export function invalidField(path: readonly PropertyKey[], problem: string): Refusal {
  const field = excerpt(path.map(String).join('.') || 'input');
  return commonErrors.invalidInput(`${field}: ${problem}`, { field });
}

/** An error as a log line shows it. */
export function describeError(error: unknown): unknown {
  return isObject(error) && typeof error.stack === 'string' ? withSourceLines(error.stack) : error;
}
