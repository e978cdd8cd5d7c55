// A reference to what a post is about, as input and as result.
import * as z from 'zod';
import { arrayOf, label, optional } from '../../platform/fields';
import { postLimits } from './limits';

/** Letter case is ignored, so that "Group" can't pass for a type of the app's, which nothing guards. */
const type = z
  .string()
  .trim()
  .toLowerCase()
  .refine(
    (name) => /^[a-z][\w-]{0,39}$/.test(name),
    'must be up to 40 of a-z, 0-9, "-" and "_", starting with a letter',
  );

export const referenceInput = z.strictObject({
  type,
  // Not a document's id: an app's own may be a DOI or a URL.
  id: z
    .string()
    .trim()
    .refine(
      (id) => id !== '' && id.length <= postLimits.referenceIdLength && id.isWellFormed(),
      `must be 1 to ${postLimits.referenceIdLength} characters of valid Unicode`,
    ),
  name: optional(label(postLimits.referenceNameLength)),
});

export const referencesInput = arrayOf(referenceInput, postLimits.references);

/** `name` is what the writer called it. It is absent if they gave none. */
export const postReference = z.object({
  type: z.string(),
  id: z.string(),
  name: z.string().optional(),
});
