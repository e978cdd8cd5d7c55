// The setting `limits`, and the platform's limits that it must keep within.
import { z } from 'zod';
import { rosterParts } from '../functions/src/derive/fan-out/roster';
import { rosterLimits } from '../functions/src/derive/limits';
import {
  altTextBytesPerPost,
  pollLimits,
  postLimits,
} from '../functions/src/features/posts/limits';
import { profileLimits } from '../functions/src/features/profiles/limits';
import { attachmentLimits } from '../functions/src/offers/attachments';
import { bytesForLength, metadataLimits, textLimits } from '../functions/src/platform/limits';
import { usualLimits } from '../functions/src/settings';

type Limits = typeof usualLimits;

/** A trigger's event holds 512 kB, and has the document as it was and as it is. */
const documentBytes = 256_000;

/** The author, the place, the counts and the field names. */
const smallFieldsBytes = 10_000;
const mentionsBytes = postLimits.mentions * 2 * textLimits.idLength;
const labelBytes = (count: number, length: number): number =>
  count * length * textLimits.bytesPerGrapheme;

/** The most that each kind of document can hold. */
const largest = {
  // Its tags and links repeat parts of its text.
  post: ({ postLength, attachments }: Limits): number =>
    2 * bytesForLength(postLength) +
    altTextBytesPerPost +
    attachments * textLimits.urlBytes +
    labelBytes(pollLimits.options, pollLimits.optionLength) +
    metadataLimits.bytes +
    mentionsBytes,
  comment: ({ commentLength }: Limits): number =>
    bytesForLength(commentLength) +
    attachmentLimits.perReply * (attachmentLimits.textBytes + textLimits.urlBytes) +
    mentionsBytes,
  profile: ({ bioLength }: Limits): number =>
    bytesForLength(bioLength) +
    labelBytes(profileLimits.interests, profileLimits.interestLength) +
    attachmentLimits.textBytes +
    2 * metadataLimits.bytes,
};

function problemsWith(limits: Limits): [keyof Limits, string][] {
  function tooLarge(
    name: keyof Limits,
    what: keyof typeof largest,
    given = limits,
  ): [keyof Limits, string][] {
    const fits = (value: number): boolean =>
      largest[what]({ ...given, [name]: value }) + smallFieldsBytes <= documentBytes;
    if (fits(given[name])) return [];
    let most = 0;
    while (fits(most + 1)) most++;
    const cause = `A larger ${what} would not fit twice in the 512 kB of a Firestore trigger's event`;
    return [
      [
        name,
        `can be at most ${most}${what === 'post' ? ', given the other limits on posts' : ''}. ${cause}`,
      ],
    ];
  }
  const ofAttachments = tooLarge('attachments', 'post', {
    ...limits,
    postLength: Math.min(limits.postLength, usualLimits.postLength),
  });
  const rosterSize = rosterParts * rosterLimits.readersPerPart;
  const others: [keyof Limits, number, string][] = [
    [
      'feedBroadcastAbove',
      rosterSize,
      "An author's list of readers holds no more, as each part of it must fit one Firestore transaction",
    ],
    [
      'feedBackfill',
      500,
      'It is delivered in one Firestore transaction, which locks what it reads',
    ],
    ['feedBackfill', limits.feedCap, 'That is feedCap, to which a feed is trimmed'],
  ];
  return [
    ...(ofAttachments.length > 0 ? ofAttachments : tooLarge('postLength', 'post')),
    ...tooLarge('commentLength', 'comment'),
    ...tooLarge('bioLength', 'profile'),
    ...others.flatMap(([name, most, cause]): [keyof Limits, string][] =>
      limits[name] > most ? [[name, `can be at most ${most}. ${cause}`]] : [],
    ),
  ];
}

const positive = z.int().positive();

export const limitSettings = z
  .strictObject({
    postLength: positive,
    commentLength: positive,
    bioLength: positive,
    attachments: z.int().nonnegative(),
    feedBroadcastAbove: z.int().nonnegative(),
    feedBackfill: positive,
    feedCap: positive.max(1_000_000),
    feedDormantAfterDays: positive.max(36_500),
  })
  .partial()
  .superRefine((chosen, context) => {
    for (const [name, message] of problemsWith({ ...usualLimits, ...chosen })) {
      context.addIssue({ code: 'custom', path: [name], message });
    }
  });

export const likeKindSettings = z
  .array(
    z
      .string()
      .trim()
      .regex(
        /^[a-z][a-zA-Z\d-]{0,31}$/,
        'must be up to 32 letters, digits and "-", from one of a-z: it becomes the name of a Firestore field',
      )
      .refine((kind) => !(kind in Object.prototype), 'is a name that every JavaScript object has'),
    'must be a list of kinds, such as ["like", "kudos"]',
  )
  .overwrite((kinds) => [...new Set(kinds)])
  .min(1, 'must name at least one kind')
  .max(
    50,
    "must name at most 50 kinds: each is a counter in every post, which must fit a Firestore trigger's event",
  );
