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

export const damagedPicture = (cause: unknown): BadFile =>
  new BadFile(
    'file-damaged',
    'The picture is damaged or incomplete. Save it again, and upload that.',
    { cause },
  );
