import type { Chore } from '../../derive';
import type { Carrier } from '../../offers/media';
import { media } from './collections';
import { settle } from './settle';
import { foldersIn, isSpare, tidy } from './stored-files';

export function removeUnattached(carriers: Carrier[]): Chore {
  return async function* (context) {
    const expired = media.all(['expiresAt', '<=', context.now()]);
    const scan = { orderBy: ['expiresAt', 'asc'] as ['expiresAt', 'asc'], limit: 20 };
    for await (const rows of context.store.pages(expired, scan)) {
      await Promise.all(rows.map(({ id }) => settle({ ...context, carriers }, id)));
      yield;
    }
  };
}

/** An upload's address works for a week, so a file can arrive after its document has gone. */
export const removeLateOriginals: Chore = async function* (context) {
  for await (const { mediaId, names } of foldersIn(context.files, 'uploads')) {
    const doc = await context.store.get(media.doc({ mediaId }));
    if (names.some((name) => isSpare(name, mediaId, doc))) await tidy(context, mediaId);
    yield;
  }
};
