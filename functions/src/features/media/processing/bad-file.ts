import type { MediaFailure } from '../contract';

/** The upload cannot be used, and trying again cannot help. */
export class BadFile extends Error {
  constructor(
    readonly reason: MediaFailure['reason'],
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}
