// Notices to an actor's followers. A job gives each follower a small fact of their own, and all else
// follows from that as from any other action.
import type { Timestamp } from 'firebase-admin/firestore';
import { BadEffects, defineJob, progressAfter, scanFrom, type Effect } from '../../derive';
import {
  actionSources,
  notificationTypes,
  type Action,
  type FollowerNotice,
} from '../../offers/actions';
import { collection } from '../../platform/collection';
import { digest } from '../../platform/digest';
import { index, indexAcross } from '../../platform/indexes';
import type { Offer, Offering } from '../../platform/offer';
import { aboutUser } from '../../platform/personal-data';
import { isAfter } from '../../platform/time';
import type { FeatureParts } from '../feature';
import { relations, relationshipsIn } from '../relationships/shared';

interface News extends FollowerNotice {
  /** The same for all its followers. */
  newsKey: string;
  actorId: string;
  origin: { path: string; id: string };
  createdAt: Timestamp;
}

const followerNotices = collection('followerNotices/{noticeId}').of<News & { userId: string }>();

/** It reads the relations themselves: the list of followers may not have heard of a follow yet. */
const tellFollowers = defineJob('tellFollowers', async (context, news: News) => {
  const { tx, pageSize } = context;
  const rows = await tx.unlocked.find(
    relations.all(['knownTo', 'array-contains', news.actorId]),
    scanFrom(context),
  );
  for (const { path, data } of rows) {
    for (const { myId: userId, theirId, mine } of relationshipsIn(data, relations.idsOf(path))) {
      const since = theirId === news.actorId ? mine.followingSince : null;
      if (!since || isAfter(since, news.createdAt)) continue;
      tx.set(followerNotices.doc({ noticeId: digest([news.newsKey, userId]) }), {
        ...news,
        userId,
      });
    }
  }
  return progressAfter(rows, pageSize);
});

function typesForFollowers(features: Offering): string[] {
  return notificationTypes.in(features).flatMap(({ type, to }) => (to === 'followers' ? type : []));
}

export function tellingsOf(features: Offering, action: Action, path: string): Effect[] {
  const { id, actorId, createdAt } = action;
  return (action.followerNotices ?? []).map(({ type, about }) => {
    if (!typesForFollowers(features).includes(type)) {
      throw new BadEffects(
        `A notice of the type ${type} needs a userId, or its type needs to: 'followers'.`,
      );
    }
    const newsKey = digest([path, id, type, about]);
    return {
      ...tellFollowers.effect(
        { newsKey, type, about, actorId, origin: { path, id }, createdAt },
        newsKey,
      ),
      undo: { type: 'delete', rows: followerNotices.all(['newsKey', '==', newsKey]) },
    };
  });
}

export function followerOffers(features: Offering): Offer[] {
  if (typesForFollowers(features).length === 0) return [];
  return [
    actionSources.offer({
      collection: followerNotices,
      actionsOf(path, fact) {
        const { userId, type, about, actorId, origin, createdAt } = fact as News & {
          userId: string;
        };
        const { noticeId: id } = followerNotices.idsOf(path);
        return [
          {
            id,
            type: null,
            actorId,
            createdAt,
            passesOn: origin,
            notices: [{ userId, type, about }],
          },
        ];
      },
    }),
  ];
}

/** An app that tells no followers gets neither the collection nor its trigger. */
export function followerParts(features: Offering): Partial<FeatureParts> {
  if (typesForFollowers(features).length === 0) return {};
  return {
    collections: [followerNotices],
    jobs: [tellFollowers],
    personalData: (['userId', 'actorId'] as const).map((field) =>
      aboutUser(followerNotices, (userId) => followerNotices.all([field, '==', userId])),
    ),
    indexes: [
      indexAcross(relations, 'knownTo contains'),
      ...(['newsKey', 'userId', 'actorId'] as const).map((field) => index(followerNotices, field)),
    ],
  };
}
