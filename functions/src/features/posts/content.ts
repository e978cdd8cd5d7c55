// The checks and look-ups on a post's content that a schema can't do.
import { postLimits, profileLimits } from '../../config';
import { invalidField } from '../../platform/errors';
import type { Documents } from '../../platform/reader';
import { findHolder } from '../profiles';
import type { Annotations } from './collections';
import type { Attachment } from './contract';
import { findEntities } from './entities';

/** `at` is where the content stands in the input. A mention of nobody stays plain text. */
export async function annotate(docs: Documents, text: string, at: string[]): Promise<Annotations> {
  const { tags, handles, links } = await findEntities(text);
  if (tags.length > postLimits.tags) {
    throw invalidField([...at, 'text'], `must have at most ${postLimits.tags} hashtags`);
  }
  if (handles.length > postLimits.mentions) {
    throw invalidField([...at, 'text'], `must mention at most ${postLimits.mentions} people`);
  }
  const holders = await Promise.all(
    handles
      .filter((handle) => handle.length <= profileLimits.handleLength)
      .map((handle) => findHolder(docs, handle)),
  );
  return { tags, links, mentions: holders.filter((userId) => userId !== undefined) };
}

export function requireOwnFiles(authorId: string, attachments: Attachment[], at: string[]): void {
  const folder = `users/${authorId}/`;
  const foreign = attachments.findIndex(({ path }) => path !== null && !path.startsWith(folder));
  if (foreign >= 0) {
    throw invalidField([...at, 'attachments', foreign, 'path'], `must start with ${folder}`);
  }
}
