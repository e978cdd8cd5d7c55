// One post to 9,000 followers, from the call to the last entry.
import assert from 'node:assert/strict';
import { countOf, times, writeAll, writeRosters } from '../test/support/bulk';
import { compareMemory, peakMemoryOf } from './memory';
import { atLeast, inRounds, median, request, secondsOf, spread, withBackend } from './tools';

const followers = 9000;

async function authorWithFollowers(backend, handle, count) {
  const author = await backend.person(handle);
  const readerIds = times(count, (n) => `reader${n}`);
  await writeRosters(
    backend.observer,
    readerIds.map((readerId) => [readerId, author.id]),
  );
  await backend.settle();
  return { author, readerIds };
}

const deliveriesOf = ({ observer }, postId) =>
  countOf(observer.collectionGroup('feed').where('via.item', '==', postId));

const timed = () =>
  withBackend(async (backend) => {
    const { author, readerIds } = await authorWithFollowers(backend, 'author', followers);

    async function hearth() {
      let post;
      const seconds = await secondsOf(async () => {
        post = await author.posts.create(request({ text: 'To many' }));
        await backend.settle();
      });
      assert.equal(await deliveriesOf(backend, post.id), followers);
      return followers / seconds;
    }

    /** The same entries, with the followers already known: it reads nothing and can't resume. */
    async function batches() {
      const postId = backend.db.collection('posts').doc().id;
      const via = { channel: author.id, item: postId };
      const entry = {
        postId,
        authorId: author.id,
        createdAt: backend.clock.now(),
        via,
        delivered: true,
      };
      const entries = readerIds.map((id) => [`users/${id}/feed/${postId}`, entry]);
      const seconds = await secondsOf(() => writeAll(backend.db, entries));
      assert.equal(await deliveriesOf(backend, postId), followers);
      return followers / seconds;
    }

    return inRounds({ warmUps: 3, rounds: 7 }, { hearth, batches });
  });

const atSize = (count) =>
  withBackend(async (backend) => {
    const { author } = await authorWithFollowers(backend, 'author', count);
    const billed = await backend.meter(async () => {
      await author.posts.create(request({ text: 'Metered' }));
      await backend.settle();
    });
    const memory = await peakMemoryOf(backend, 'fanOut');
    assert.equal(await deliveriesOf(backend, memory.result), count);
    return { count, billed, memory };
  });

export async function measureFanOut() {
  const { hearth, batches } = await timed();
  const fanOutVsBatch = median(hearth) / median(batches);
  const [none, small, large] = [
    await atSize(0),
    await atSize(followers / 10),
    await atSize(followers),
  ];
  const memory = compareMemory('fanOut', small.memory, large.memory);

  const bound = (count) => count * 1.01 + none.billed.writes;
  return {
    ratios: { fanOutVsBatch, ...memory.ratios },
    figures: {
      entriesPerSecond: spread(hearth),
      batchedEntriesPerSecond: spread(batches),
      billedByFollowers: Object.fromEntries(
        [none, small, large].map(({ count, billed }) => [count, billed]),
      ),
      memory: memory.figures,
    },
    targets: [
      atLeast('fanOutVsBatch', fanOutVsBatch, 0.8),
      ...[small, large].map(({ count, billed }) => ({
        name: `billed writes for a post to ${count} followers`,
        measured: billed.writes + billed.deletes,
        target: `one each, plus 1% and the ${none.billed.writes} of a post to nobody`,
        met: billed.writes + billed.deletes <= bound(count),
      })),
      ...memory.targets,
    ],
  };
}
