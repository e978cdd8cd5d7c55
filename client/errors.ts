import type { FunctionsError, FunctionsErrorCodeCore } from 'firebase/functions';
import type { MediaFailure, ServerReason } from './contracts';

/**
 * `no-answer`: the call failed on its way, as when offline. A write may still have landed.
 * `replica-closed`: an edit was made on a closed replica, or discarded when it closed.
 * `upload-failed`: a file's bytes did not reach Storage.
 * `upload-timeout`: they did, but the file was not ready in time.
 */
export type Reason =
  | ServerReason
  | MediaFailure['reason']
  | 'no-answer'
  | 'replica-closed'
  | 'upload-failed'
  | 'upload-timeout';

export class HearthError<R extends Reason = Reason> extends Error {
  override readonly name = 'HearthError';

  constructor(
    /** The broad kind, such as `not-found`. */
    readonly code: FunctionsErrorCodeCore,
    /** The exact cause, such as `post-not-found`. Stable: branch on this, not on the message. */
    readonly reason: R,
    message: string,
    /** Whatever else the server said, such as the `field` at fault, and the call's `requestId`. */
    readonly details: Record<string, unknown>,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** Whether `error` is a failed call and, if reasons are given, for one of them. */
export function isHearthError<R extends Reason>(
  error: unknown,
  ...reasons: R[]
): error is HearthError<R> {
  return (
    error instanceof HearthError &&
    (reasons.length === 0 || reasons.some((reason) => reason === error.reason))
  );
}

/** For input that could never reach the server. The error is the one that the server would give. */
export function invalidField(field: string, problem: string): HearthError {
  return new HearthError('invalid-argument', 'invalid-input', `${field}: ${problem}`, { field });
}

export function fromFunctionsError(error: FunctionsError, requestId: string): HearthError {
  const code = error.code.replace('functions/', '') as FunctionsErrorCodeCore;
  const details = (error.details ?? {}) as { reason?: ServerReason };
  // The SDK itself refuses an expired or forged token, before Hearth can give a reason.
  const reason = details.reason ?? (code === 'unauthenticated' ? 'sign-in-required' : 'no-answer');
  const message = reason === 'no-answer' ? explainNoAnswer(error) : plainMessage(error);
  return new HearthError(code, reason, message, { ...details, requestId }, { cause: error });
}

function explainNoAnswer(error: FunctionsError): string {
  const advice = 'the region, and that this version of the backend is deployed.';
  switch (error.code) {
    case 'functions/not-found':
      return `The callable "hearth" was not found. Check ${advice}`;
    // A browser hides the 404 of a missing callable, so there it looks like a lost connection.
    case 'functions/internal':
      return `No answer from the callable "hearth". Check the connection, ${advice}`;
    default:
      return plainMessage(error);
  }
}

/** The SDK appends the HTTP status, which is no text for people. */
function plainMessage({ message }: FunctionsError): string {
  return message.replace(/ \[\d+\]$/, '');
}
