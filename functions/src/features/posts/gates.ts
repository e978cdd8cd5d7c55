import { gate } from '../../offers/media';
import { groupClosing } from '../groups/shared';
import { privacy, suspension } from '../profiles/shared';
import { posts, type PostDoc } from './collections';

/** Hiding a post makes it private, so this covers that too. */
export const audience = gate(
  posts,
  'audience',
  (before, { visibility }) =>
    visibility !== before.visibility && visibility !== 'public' && before.visibility !== 'private',
);

/** The changes after which fewer people see a post. */
export function gatesOfPost(
  postId: string,
  { authorId: userId, groupId }: Pick<PostDoc, 'authorId' | 'groupId'>,
): string[] {
  return [
    audience.of({ postId }),
    suspension.of({ userId }),
    groupId === null ? privacy.of({ userId }) : groupClosing.of({ groupId }),
  ];
}
