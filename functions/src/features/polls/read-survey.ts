import { readHandler } from '../../platform/handler';
import { requirePermission } from '../groups/shared';
import { loadPostView, posts, presentPost } from '../posts/shared';
import { ballots, surveyOf } from './collections';
import { pollsContract, type SurveyPoll } from './contract';
import { presentResults } from './results';

/** The survey holds ids alone. Each post decides who sees it, and carries its own totals. */
export const getSurvey = readHandler(pollsContract.survey, async (context, input) => {
  const { store, userId, now } = context;
  const docs = store.remembering();
  const [, survey] = await Promise.all([
    requirePermission(docs, userId, input.groupId, 'read'),
    docs.get(surveyOf(input.groupId)),
  ]);

  async function show(postId: string): Promise<SurveyPoll[]> {
    const [post, mine] = await Promise.all([
      docs.get(posts.doc({ postId })),
      docs.getIfAny(ballots.all(['userId', '==', userId]), ballots.doc({ postId, userId })),
    ]);
    const view =
      post && (await loadPostView(docs, context, { postId, authorId: post.authorId }, { post }));
    return view ? [{ post: presentPost(view), results: presentResults(view.post, mine, now) }] : [];
  }

  const wanted = survey?.places.filter(({ archived }) => archived === input.archived) ?? [];
  return { polls: (await Promise.all(wanted.map(({ postId }) => show(postId)))).flat() };
});
