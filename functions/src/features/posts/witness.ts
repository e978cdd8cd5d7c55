// What moderators read of a post that is reported or held.
import { seenAmong, type Seen, type Witnessed } from '../../offers/reportable';
import type { Documents } from '../../platform/reader';
import { loadVisiblePost } from './access';
import type { PostDoc } from './collections';
import { quotedBy } from './post-view';

function wordsOf(written: PostDoc): Seen & { ownerId: string } {
  const { authorId, text, type, data, attachments, poll, location, group, about } = written;
  const { details, media } = seenAmong(attachments);
  return {
    ownerId: authorId,
    text,
    details: {
      Warning: written.warning ?? undefined,
      Type: type,
      Data: data,
      'Poll option': poll?.options,
      ...details,
      About: about?.map(({ name }) => name),
      Location: location,
      Group: group?.name,
    },
    media,
  };
}

export async function witnessPost(
  docs: Documents,
  viewerId: string,
  post: PostDoc,
): Promise<Witnessed> {
  const quotedRef = quotedBy(post);
  const quoted = quotedRef && (await loadVisiblePost(docs, viewerId, quotedRef));
  return { ...wordsOf(post), quoted: quoted && wordsOf(quoted.post) };
}
