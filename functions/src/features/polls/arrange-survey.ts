// Each call changes one poll's place. A whole new order would drop the polls that a block hides from
// the admin who sends it, and those that another admin has just added.
import { invalidField } from '../../platform/errors';
import { writeHandler, type WriteContext } from '../../platform/handler';
import type { Documents } from '../../platform/reader';
import { requirePermission } from '../groups/shared';
import { posts, requireVisiblePost } from '../posts/shared';
import { surveyOf, type SurveyPlace } from './collections';
import { noPoll, notInSurvey, pollsContract, surveyFull } from './contract';
import { surveyLimits } from './limits';

export const addToSurvey = writeHandler(
  pollsContract.addToSurvey,
  (context, { groupId, postId, beforePostId }) =>
    changeSurvey(context, groupId, async (places) => {
      const earlier = places.find((place) => place.postId === postId);
      if (!earlier) await requirePollIn(context, groupId, postId);
      const at = beforePostId === undefined ? places.length : indexOf(places, beforePostId);
      const others = (some: SurveyPlace[]): SurveyPlace[] => some.filter((one) => one !== earlier);
      const place = earlier ?? { postId, archived: false };
      return [...others(places.slice(0, at)), place, ...others(places.slice(at))];
    }),
);

export const setArchived = writeHandler(
  pollsContract.setArchived,
  (context, { groupId, ...place }) =>
    changeSurvey(context, groupId, (places) => places.with(indexOf(places, place.postId), place)),
);

export const removeFromSurvey = writeHandler(
  pollsContract.removeFromSurvey,
  (context, { groupId, postId }) =>
    changeSurvey(context, groupId, (places) => places.toSpliced(indexOf(places, postId), 1)),
);

async function requirePollIn(
  { store, userId }: WriteContext,
  groupId: string,
  postId: string,
): Promise<void> {
  const { post } = await requireVisiblePost(store, userId, postId);
  if (!post.poll) throw noPoll();
  if (post.groupId !== groupId) throw invalidField(['postId'], 'must be a post in this group');
}

function indexOf(places: SurveyPlace[], postId: string): number {
  const at = places.findIndex((place) => place.postId === postId);
  if (at < 0) throw notInSurvey(undefined, { postId });
  return at;
}

/** Locks the group, so that the survey can't appear behind its deletion. */
async function changeSurvey(
  { store, tx, userId }: WriteContext,
  groupId: string,
  change: (places: SurveyPlace[]) => SurveyPlace[] | Promise<SurveyPlace[]>,
): Promise<Record<string, never>> {
  await requirePermission(tx, userId, groupId, 'manage');
  const places = await change((await tx.peek(surveyOf(groupId)))?.places ?? []);
  const kept = fits(places) ? places : await withoutDeleted(store, places);
  if (!fits(kept)) throw surveyFull();
  tx.set(surveyOf(groupId), { places: kept });
  return {};
}

function fits(places: SurveyPlace[]): boolean {
  const archived = places.filter((place) => place.archived).length;
  return Math.max(archived, places.length - archived) <= surveyLimits.polls;
}

/** Reading passes over a deleted poll, so its id can stay until the room is needed. */
async function withoutDeleted(docs: Documents, places: SurveyPlace[]): Promise<SurveyPlace[]> {
  const found = await Promise.all(places.map((place) => docs.get(posts.doc(place))));
  return places.filter((_, at) => found[at]);
}
