// Each whole kilometre earns a point, once. A run that is corrected upwards earns the difference.
import { after, collection } from 'hearth/server';
import { run } from './runs';

/** What each write of a run has earned, by its hook's key. */
type Earned = Record<string, number>;
export const earned = collection('users/{userId}/appEarned/{postId}').of<Earned>();

export const awardPoints = after(
  ['posts.create', 'posts.publish', 'posts.edit'],
  async ({ result: post, userId, key, store, hearth }) => {
    const km = Math.floor(run.dataOf(post)?.km ?? 0);
    const amount = await store.transact(async (tx) => {
      const doc = earned.doc({ userId, postId: post.id });
      const earlier = (await tx.get(doc)) ?? {};
      const due = earlier[key] ?? km - Object.values(earlier).reduce((a, b) => a + b, 0);
      if (due > 0) tx.set(doc, { ...earlier, [key]: due });
      return due;
    });
    if (amount <= 0) return;
    await hearth.asApp().points.grant({ userId, currency: 'km', amount, requestId: key });
  },
  { when: ({ result }) => result.type === 'run' && !result.draft },
);
