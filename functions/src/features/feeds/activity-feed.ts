// Gathered as it is read, so that an action costs one entry however many follow its actor.
import { hasMutedWord, loadPostMuting } from '../../offers/muting';
import type { Page } from '../../platform/contract';
import { readHandler, type ReadContext } from '../../platform/handler';
import { readPage, type PageRequest } from '../../platform/paging';
import type { Reader } from '../../platform/reader';
import type { Activity } from '../activity/contract';
import { activitySettings } from '../activity/limits';
import {
  actionEntries,
  findActions,
  loadActionView,
  presentActivity,
  streamOf,
  type ActionView,
  type Stream,
} from '../activity/shared';
import { people } from '../graph/shared';
import { requireOpen } from '../profiles/shared';
import {
  isListening,
  isMuting,
  loadRelationship,
  type Relationship,
} from '../relationships/shared';
import { homeFeeds } from './collections';
import { feedsContract } from './contract';

export const activityFeed = readHandler(
  feedsContract.activity,
  async (context, { types, ...page }) => {
    const parts = types ? [...new Set(types)].map((type) => ({ type })) : ['all' as const];
    const { store, userId } = context;
    const [actorIds, isMuted] = await Promise.all([
      findPeopleToHearOf(store, userId),
      loadPostMuting(store, context),
    ]);
    const isUnwanted = ({ post, comment }: Item): boolean =>
      hasMutedWord(isMuted, userId, post, post?.quote) || hasMutedWord(isMuted, userId, comment);
    const streams = actorIds.flatMap((actorId) => streamsOf(actorId, parts));
    return listStreams(context, streams, page, (item) => belongsInFeed(item) && !isUnwanted(item));
  },
);

const tabs = {
  posts: [{ type: 'posted' }, { type: 'shared' }],
  replies: [{ type: 'commented' }],
  media: ['media' as const],
  likes: [{ type: 'liked' }],
};

export const profileTab = readHandler(
  feedsContract.profile,
  async (context, { userId, tab, ...page }) => {
    await requireOpen(context.store, context.userId, userId);
    const streams = streamsOf(userId, tabs[tab]);
    return listStreams(context, streams, page);
  },
);

function streamsOf(actorId: string, parts: Parameters<typeof streamOf>[1][]): Stream[] {
  return parts.map((part) => ({
    key: streamOf(actorId, part),
    ...(typeof part === 'object' && part),
  }));
}

async function findPeopleToHearOf(docs: Reader, userId: string): Promise<string[]> {
  const listed = await homeFeeds.listedChannels(docs, userId);
  // It is also empty where feeds were turned on after the follows, until a repair.
  if (listed?.length && listed.length <= activitySettings.people) return listed;
  const found = await Promise.all(
    ['following', 'friends'].map((circle) =>
      docs.findIds(people.under({ userId, circle }), {
        orderBy: ['createdAt', 'desc'],
        limit: activitySettings.people,
      }),
    ),
  );
  return [...new Set(found.flat().map(({ id }) => id))];
}

interface Item extends ActionView {
  /** The viewer's, to the post's author or to whom it was done. */
  concerned: Relationship | undefined;
}

function belongsInFeed({ actor, concerned }: Item): boolean {
  return isListening(actor.relationship) && !(concerned && isMuting(concerned));
}

function listStreams(
  { store, userId, features }: ReadContext,
  streams: Stream[],
  page: PageRequest,
  filter?: (item: Item) => boolean,
): Promise<Page<Activity>> {
  const wanted = new Set(streams.map(({ key }) => key));
  return readPage(store, page, {
    rows: actionEntries.all(),
    find: (scan) => findActions(store, { features, streams }, scan),
    async load(row, docs) {
      const view = await loadActionView(docs, { userId, features }, row, wanted);
      const authorId = view?.action.post?.authorId;
      // It was read with the post, and `docs` remembers.
      const concerned =
        authorId === undefined
          ? view?.user?.relationship
          : await loadRelationship(docs, userId, authorId);
      return view && { ...view, concerned };
    },
    filter,
    present: presentActivity,
  });
}
