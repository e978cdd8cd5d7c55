// A post shows the viewer's own like, repost and bookmark. The features that own those offer them.
import type { Viewer } from '../../platform/feature-set';
import { offerKind, type Offer } from '../../platform/offer';
import type { Documents } from '../../platform/reader';
import type { Marks } from '../marks/shared';
import { posts, type MarkDoc, type PostDoc } from './collections';
import type { Post } from './contract';

type ViewerMarks = Post['viewer'];

interface ShownMark {
  marks: Marks<MarkDoc, PostDoc>;
  present: (mark: MarkDoc) => Partial<ViewerMarks>;
}

const shownMarks = offerKind<ShownMark>('mark on posts');

export const unmarked: ViewerMarks = { like: null, reposted: false, bookmarked: false };

export function shownOnPost<Data extends MarkDoc>(
  marks: Marks<Data, PostDoc>,
  present: (mark: Data) => Partial<ViewerMarks>,
): Offer {
  return shownMarks.offer({ marks, present } as unknown as ShownMark);
}

export async function loadMarks(
  docs: Documents,
  { userId, features }: Viewer,
  postId: string,
): Promise<ViewerMarks> {
  const found = await Promise.all(
    shownMarks.in(features).map(async ({ marks, present }) => {
      const mark = await marks.own(docs, posts.doc({ postId }), userId);
      return mark && present(mark);
    }),
  );
  return found.reduce<ViewerMarks>((all, one) => ({ ...all, ...one }), unmarked);
}
