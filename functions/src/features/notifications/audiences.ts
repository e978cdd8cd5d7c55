// Notices to many, such as an actor's followers or an event's guests. A job gives each of them a small
// fact of their own, and all else follows from that as from any other action.
import { BadEffects, defineJob, progressAfter, scanFrom, type Effect } from '../../derive';
import {
  actionSources,
  notificationKindOf,
  notificationTypes,
  type Action,
  type Audience,
  type AudienceNotice,
  type Telling,
} from '../../offers/actions';
import { collection, type Collection } from '../../platform/collection';
import { digest } from '../../platform/digest';
import { index } from '../../platform/indexes';
import type { Offer, Offering } from '../../platform/offer';
import { aboutUser } from '../../platform/personal-data';
import type { FeatureParts } from '../feature';
import { followers, followersIndex } from './followers';

interface News extends AudienceNotice, Telling {
  /** The same for all who are told. */
  newsKey: string;
  origin: { path: string; id: string };
}

interface ShareDoc extends Omit<News, 'exceptId'> {
  userId: string;
}

/** The names of this collection and of the job are stored, and serve every audience. */
const pattern = 'followerNotices/{noticeId}';
const shares = collection(pattern).of<ShareDoc>({ seldomWritten: true });
const busyShares = collection(pattern).of<ShareDoc>();

function tellsFollowers(features: Offering): boolean {
  return notificationTypes.in(features).some(({ to }) => to === 'followers');
}

/** Only followers are worth a whole processor. An app with no audience gets neither the collection nor its trigger. */
function sharesIn(features: Offering): Collection<ShareDoc, typeof pattern> | undefined {
  if (tellsFollowers(features)) return busyShares;
  return notificationTypes.in(features).some(({ to }) => to) ? shares : undefined;
}

function audienceOf(features: Offering, type: string): Audience {
  const { to } = notificationKindOf(features, type) ?? {};
  if (to) return to === 'followers' ? followers : to;
  throw new BadEffects(
    `A notice of the type ${type} needs a userId, or its type needs to: 'followers' or an audience.`,
  );
}

function tellingIn(features: Offering): ReturnType<typeof defineJob<News>> {
  return defineJob('tellFollowers', async (context, { exceptId, ...news }: News) => {
    const { tx, pageSize } = context;
    const audience = audienceOf(features, news.type);
    const rows = await tx.unlocked.find(audience.rows(news), scanFrom(context));
    for (const userId of new Set(rows.map((row) => audience.userOf(row, news)))) {
      if (userId === undefined || userId === news.actorId || userId === exceptId) continue;
      tx.set(shares.doc({ noticeId: digest([news.newsKey, userId]) }), { ...news, userId });
    }
    return progressAfter(rows, pageSize);
  });
}

export function tellingsOf(features: Offering, action: Action, path: string): Effect[] {
  const { id, actorId, createdAt } = action;
  return (action.audienceNotices ?? []).map(({ type, about, exceptId }) => {
    if (audienceOf(features, type) === followers && actorId === null)
      throw new BadEffects(`A notice of the type ${type} goes to followers, so it needs an actor.`);
    const newsKey = digest([path, id, type, about]);
    const news = { newsKey, type, about, actorId, origin: { path, id }, createdAt };
    return {
      ...tellingIn(features).effect({ ...news, ...(exceptId && { exceptId }) }, newsKey),
      undo: { type: 'delete', rows: shares.all(['newsKey', '==', newsKey]) },
    };
  });
}

function actionsOf(path: string, fact: unknown): Action[] {
  const { userId, type, about, actorId, origin: passesOn, createdAt } = fact as ShareDoc;
  const { noticeId: id } = shares.idsOf(path);
  return [{ id, type: null, actorId, createdAt, passesOn, notices: [{ userId, type, about }] }];
}

export function audienceOffers(features: Offering): Offer[] {
  const used = sharesIn(features);
  return used ? [actionSources.offer({ collection: used, actionsOf })] : [];
}

export function audienceParts(features: Offering): Partial<FeatureParts> {
  const used = sharesIn(features);
  if (!used) return {};
  return {
    collections: [used],
    jobs: [tellingIn(features)],
    personalData: (['userId', 'actorId'] as const).map((field) =>
      aboutUser(used, (userId) => used.all([field, '==', userId])),
    ),
    indexes: [
      ...(tellsFollowers(features) ? [followersIndex] : []),
      ...(['newsKey', 'userId', 'actorId'] as const).map((field) => index(used, field)),
    ],
  };
}
