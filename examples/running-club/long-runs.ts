import { actionsFrom, activityType, isoTime, notificationType, posts } from 'hearth/server';
import { run } from './runs';

const type = 'app-long-run';

export const longRuns = [
  activityType(type),
  notificationType(type, {
    to: 'followers',
    push: { en: 'ran 10 km or more', de: 'ist mindestens 10 km gelaufen' },
  }),
  actionsFrom(posts, (post, { postId }) => {
    if ((run.dataOf(post)?.km ?? 0) < 10 || post.visibility === 'private') return [];
    const { authorId, createdAt } = post;
    // The long runs of one day make one notification.
    const notices = [{ type, about: isoTime(createdAt).slice(0, 10) }];
    const about = { actorId: authorId, post: { postId, authorId }, createdAt };
    return [{ id: `${type}-${postId}`, type, ...about, notices }];
  }),
] as const;
