// The shapes of attachments and photos, for each contract that takes or shows them.
import * as z from 'zod';
import {
  arrayOf,
  id,
  isBlank,
  optional,
  storedUrl,
  text,
  webUrl,
  withDefault,
} from '../platform/fields';
import { byteLength, isObject } from '../platform/json';
import { textLimits } from '../platform/limits';
import { nameShapes, noted } from '../platform/schema-notes';
import { normalizeUrl } from '../text/urls';

export const attachmentLimits = {
  /** As on Mastodon. */
  altTextLength: 1500,
  linkTitleLength: 300,
  linkDescriptionLength: 1000,
  /** On a comment or a message. A post's are a setting. */
  perReply: 4,
  /** Of the texts of a photo, or of each attachment on a comment or a message. */
  textBytes: 6000,
};

export const fileType = z.enum(['image', 'video', 'audio', 'file']);

/** The optional fields come with an upload or a link card. A link card's photo is its `imageUrl`. */
export const attachment = z.object({
  type: z.enum([...fileType.options, 'link']),
  url: storedUrl.nullable(),
  path: z.string().nullable(),
  alt: z.string(),
  title: z.string().optional(),
  description: z.string().optional(),
  mediaId: z.string().optional(),
  imageUrl: z.string().nullable().optional(),
  thumbnailUrl: z.string().nullable().optional(),
  /** A ThumbHash, in base64. */
  placeholder: z.string().nullable().optional(),
  width: z.int().nullable().optional(),
  height: z.int().nullable().optional(),
  contentType: z.string().optional(),
  bytes: z.int().optional(),
  name: z.string().nullable().optional(),
});

/** A profile's photo, or a cover. */
const photo = z.object({
  mediaId: z.string(),
  alt: z.string(),
  url: z.string(),
  thumbnailUrl: z.string(),
  placeholder: z.string(),
  width: z.int(),
  height: z.int(),
});

nameShapes({ Attachment: attachment, Photo: photo });

/** In results, with a default for those that an earlier release has recorded. */
export const shownAttachments = z.array(attachment).default([]);
export const shownPhoto = photo.nullable().default(null);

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

const ofUpload = 'imageUrl thumbnailUrl placeholder width height contentType bytes name'.split(' ');

/** Takes back what a result gave, and ignores the fields that the server filled in. */
function echoable<Schema extends z.ZodType>(
  schema: Schema,
): z.ZodType<z.output<Schema>, z.input<Schema>> {
  return z.preprocess(
    (value) => {
      if (!isObject(value) || typeof value.mediaId !== 'string') return value;
      const filledIn = value.type === 'link' ? ofUpload : [...ofUpload, 'url'];
      return Object.fromEntries(Object.entries(value).filter(([name]) => !filledIn.includes(name)));
    },
    noted(schema, { additionalProperties: true }),
  );
}

export type AttachmentInput = Pick<
  Attachment,
  'type' | 'url' | 'path' | 'alt' | 'mediaId' | 'title' | 'description'
>;

type SentAttachment = Pick<Attachment, 'type'> & {
  [Field in Exclude<keyof AttachmentInput, 'type'>]?: string | null | undefined;
};

/** Up to `max`, each with `textBytes` for its texts. */
export function attachmentsInput(
  max: number,
  textBytes: number,
): z.ZodType<AttachmentInput[], SentAttachment[]> {
  const fields = z.strictObject({
    type: attachment.shape.type,
    mediaId: optional(id),
    url: withDefault(webUrl.overwrite(normalizeUrl), null),
    path: withDefault(storagePath, null),
    alt: withDefault(text(attachmentLimits.altTextLength, textBytes), ''),
    title: optional(text(attachmentLimits.linkTitleLength)),
    description: optional(text(attachmentLimits.linkDescriptionLength)),
  });
  const checked = fields.superRefine((input, context) => {
    const problem = input.type === 'link' ? problemOfLink(input, textBytes) : problemOfFile(input);
    if (problem) context.addIssue({ code: 'custom', ...problem });
  });
  return arrayOf(echoable(checked), max);
}

interface Problem {
  path?: string[];
  message: string;
}

function problemOfFile(file: AttachmentInput): Problem | undefined {
  const { url, path, mediaId } = file;
  if ([url, path, mediaId].filter(Boolean).length !== 1)
    return { message: 'needs either a url or a path, or a mediaId' };
  if (url && !/^https:/i.test(url)) return { path: ['url'], message: 'must be an https URL' };
  const misplaced = (['title', 'description'] as const).find((name) => file[name] !== undefined);
  return misplaced && { path: [misplaced], message: 'is only for the type "link"' };
}

function problemOfLink(link: AttachmentInput, textBytes: number): Problem | undefined {
  const { url, path, alt, title = '', description = '' } = link;
  if (url === null) return { path: ['url'], message: 'is required for a link' };
  if (path !== null) return { path: ['path'], message: 'is not for a link' };
  // The links of its photo come on top of its own.
  const most = textBytes - 1000;
  return byteLength(title + description + alt) > most
    ? { message: `must have at most ${most} bytes of title, description and alt together` }
    : undefined;
}

/** On a comment or a message. */
export const replyAttachments = optional(
  attachmentsInput(attachmentLimits.perReply, attachmentLimits.textBytes),
);

export function hasSomethingToSay(reply: { text: string; attachments?: unknown[] }): boolean {
  return !isBlank(reply.text) || (reply.attachments ?? []).length > 0;
}

export const nothingToSay = { path: ['text'], error: 'must not be blank' };

const photoFields = z.strictObject({
  mediaId: id,
  alt: text(attachmentLimits.altTextLength, attachmentLimits.textBytes).nullish(),
});

export const photoInput = echoable(photoFields);
export const photoPatch = echoable(photoFields.partial());

export type FileType = z.output<typeof fileType>;
export type Attachment = z.output<typeof attachment>;
export type Photo = z.output<typeof photo>;
export type PhotoInput = z.output<typeof photoPatch>;
