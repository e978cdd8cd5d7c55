import * as z from 'zod';
import { fileType } from '../../offers/attachments';
import { operation } from '../../platform/contract';
import { defineError } from '../../platform/errors';
import { id, label, optional } from '../../platform/fields';
import { byteLength } from '../../platform/json';
import { nameShapes } from '../../platform/schema-notes';
import { mediaLimits } from './limits';

export const mediaNotFound = defineError(
  'not-found',
  'media-not-found',
  'You have no such upload.',
);
export const mediaNotReady = defineError(
  'failed-precondition',
  'media-not-ready',
  'The upload is not ready. Call media.finish, and then media.get until it is.',
);
export const fileTooLarge = defineError(
  'invalid-argument',
  'file-too-large',
  'The file is too large.',
);
export const uploadMissing = defineError(
  'failed-precondition',
  'upload-missing',
  'The file has not arrived. PUT its bytes to uploadUrl first.',
);

const failure = z.object({
  reason: z.enum([
    'file-empty',
    'file-too-large',
    'file-damaged',
    'too-many-pixels',
    'too-many-frames',
    'heic-unsupported',
    'type-unsupported',
    'type-mismatch',
    'processing-failed',
  ]),
  /** It says what to do, in words that a user can be shown. */
  message: z.string(),
});

/** What follows from the file is `null` until it is `ready`. Only a photo has a size, a thumbnail and a placeholder. */
const media = z.object({
  id: z.string(),
  status: z.enum(['processing', 'ready', 'failed']),
  failure: failure.nullable(),
  type: fileType.nullable(),
  url: z.string().nullable(),
  contentType: z.string().nullable(),
  bytes: z.int().nullable(),
  name: z.string().nullable(),
  width: z.int().nullable(),
  height: z.int().nullable(),
  thumbnailUrl: z.string().nullable(),
  /** A ThumbHash, in base64. */
  placeholder: z.string().nullable(),
});

export type Media = z.output<typeof media>;
export type MediaFailure = z.output<typeof failure>;

nameShapes({ Media: media, MediaFailure: failure });

/** As a browser or a phone reports it: maybe empty, in capitals, or with parameters. */
const contentType = z
  .string()
  .max(255)
  .overwrite((typed) => typed.replace(/;.*/s, '').trim().toLowerCase())
  .regex(/^([\w.+-]+\/[\w.+*-]+)?$/, 'must be a media type, such as image/jpeg');

const fileName = label(mediaLimits.nameLength).refine(
  (name) => byteLength(name) <= mediaLimits.nameBytes,
  `must be at most ${mediaLimits.nameBytes} bytes`,
);

const ofMedia = z.strictObject({ mediaId: id });

export const mediaContract = {
  begin: operation(() => ({
    summary: 'Starts an upload. PUT the bytes to its uploadUrl, then call finish.',
    input: z.strictObject({
      contentType,
      bytes: z.int().positive('must be at least 1: the file is empty'),
      name: optional(z.literal('').or(fileName)),
    }),
    output: z.object({ id: z.string(), uploadUrl: z.string() }),
    errors: [fileTooLarge],
  })),
  finish: operation(() => ({
    summary: 'Has my upload checked and processed. Call get until it is ready or has failed.',
    input: ofMedia,
    output: media,
    errors: [mediaNotFound, uploadMissing],
  })),
  get: operation(() => ({
    summary: 'Gets my upload.',
    input: ofMedia,
    output: media,
    errors: [mediaNotFound],
  })),
};
