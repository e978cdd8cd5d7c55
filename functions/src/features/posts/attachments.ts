import * as z from 'zod';
import { arrayOf, httpsUrl, storedUrl, text, withDefault } from '../../platform/fields';
import { byteLength } from '../../platform/json';
import { textLimits } from '../../platform/limits';
import { postLimits } from './limits';

const attachmentType = z.enum(['image', 'video', 'audio', 'file']);

const storagePath = z
  .string()
  .refine(
    (path) => byteLength(path) <= textLimits.storagePathBytes,
    `must be at most ${textLimits.storagePathBytes} bytes`,
  )
  .refine(
    (path) => path.split('/').every((part) => /^(?!\.\.?$)[^\p{Cc}\p{Cs}\\]+$/u.test(part)),
    'must be a Storage path without empty, "." or ".." parts',
  );

const attachmentInput = z
  .strictObject({
    type: attachmentType,
    url: withDefault(httpsUrl, null),
    path: withDefault(storagePath, null),
    alt: withDefault(text(postLimits.altTextLength, postLimits.altTextBytes), ''),
  })
  .refine(({ url, path }) => (url === null) !== (path === null), 'needs either a url or a path');

export const attachments = arrayOf(attachmentInput, postLimits.attachments);

export const attachment = z.object({
  type: attachmentType,
  url: storedUrl.nullable(),
  path: z.string().nullable(),
  alt: z.string(),
});
