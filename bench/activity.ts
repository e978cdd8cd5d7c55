// The activity feed, gathered on read as Hearth does, against one that is fanned out on write.
import assert from 'node:assert/strict';
import { derive, fanOut } from '../functions/src/derive';
import { loadActionView } from '../functions/src/features/activity/shared';
import { likes } from '../functions/src/features/likes/shared';
import { relations, relationshipsIn } from '../functions/src/features/relationships/shared';
import { digest } from '../functions/src/platform/digest';
import { Store } from '../functions/src/platform/store';
import { atMost, concurrently, inParallel, request, signUp, withBackend } from './tools';

/** The alternative, on the engine's own fan-out. */
const inboxes = fanOut({
  outbox: 'users/{userId}/benchOutbox/{itemId}',
  audience: 'users/{userId}/benchAudience/{readerId}',
  roster: 'users/{userId}/benchRoster/{part}',
  inbox: 'users/{userId}/benchInbox/{itemId}',
  readers: 'benchReaders/{userId}',
});
const fannedOutOnWrite = {
  extraCollections: inboxes.declarations.collections,
  extraDerivations: [
    derive(likes, ({ postId, userId, createdAt }) => {
      const item = { createdAt, like: likes.doc({ postId, userId }).path };
      return inboxes.publish(userId, digest(['liked', postId, userId]), item, { broadcast: false });
    }),
    derive(relations, (relation, pair) =>
      relationshipsIn(relation, pair)
        .filter(({ mine }) => mine.followingSince)
        .flatMap(({ myId, theirId }) => inboxes.subscribe(theirId, myId)),
    ),
  ],
};

/** The same checks of each item as Hearth's page makes. */
async function readInbox({ db, clock, features }, readerId) {
  const store = new Store({ db });
  const rows = await inboxes.visit(store, readerId, clock.now()).find({ limit: 21 });
  const docs = store.remembering();
  const anyStream = { has: () => true };
  const views = rows
    .slice(0, 20)
    .map(({ id, data }) =>
      loadActionView(
        docs,
        { userId: readerId, features },
        { id, data: { derivedFrom: data.like } },
        anyStream,
      ),
    );
  return (await Promise.all(views)).filter(Boolean);
}

/** One person follows `size` others, who all follow back and have each liked a post. */
const measure = (size, isOnWrite) =>
  withBackend(
    async (backend) => {
      const [me, author] = await backend.people('me', 'author');
      const others = await signUp(backend, size);
      await inParallel(50, others, async (other) => {
        await other.graph.follow({ userId: me.id });
      });
      for (const other of others) await me.graph.follow({ userId: other.id });
      const postIds = [];
      for (let n = 0; n <= 20; n++) postIds.push((await author.posts.create({ text: 'Hello' })).id);
      await backend.settle(concurrently);
      for (const [at, other] of others.entries())
        await other.likes.set({ postId: postIds[at % 20] });
      await backend.settle(concurrently);
      backend.clock.advance(60_000);

      const like = await backend.meter(async () => {
        await me.likes.set(request({ postId: postIds[20] }));
        await backend.settle(concurrently);
      });
      const readPage = async () =>
        isOnWrite ? readInbox(backend, me.id) : (await me.feeds.activity()).items;
      await readPage();
      const page = await backend.meter(async () => assert.equal((await readPage()).length, 20));
      return { writesPerLike: like.writes, readsPerPage: page.reads };
    },
    isOnWrite ? fannedOutOnWrite : {},
  );

export async function measureActivity() {
  const figures = {};
  for (const size of [30, 300]) {
    figures[`with${size}`] = {
      onRead: await measure(size, false),
      fannedOutOnWrite: await measure(size, true),
    };
  }
  const growth = figures.with300.onRead.writesPerLike / figures.with30.onRead.writesPerLike;
  return {
    figures,
    targets: [
      atMost("a like's writes with ten times the followers", growth, 1),
      atMost(
        'reads of an activity page, with 300 follows',
        figures.with300.onRead.readsPerPage,
        160,
      ),
    ],
  };
}
