// 50 clients like one post.
import assert from 'node:assert/strict';
import { GrpcStatus } from 'firebase-admin/firestore';
import { countOf } from '../test/support/bulk';
import { shardedCounter } from './sharded-likes';
import {
  atLeast,
  atMost,
  concurrently,
  inParallel,
  inRounds,
  median,
  request,
  secondsOf,
  signUp,
  spread,
  withBackend,
} from './tools';

const clients = 50;
const likesPerRound = 1000;

const sharded = shardedCounter();

const everyTenthTwice = (waiting) =>
  concurrently([...waiting, ...waiting.filter((_, at) => at % 10 === 0)]);

export const measureLikes = () =>
  withBackend(async (backend) => {
    const { db } = backend;
    const author = await backend.person('author');
    const fans = await signUp(backend, likesPerRound);
    await backend.settle(concurrently);
    const likeOf = ({ id }, postId) => ({
      postId,
      authorId: author.id,
      userId: id,
      kind: 'like',
      createdAt: backend.clock.now(),
    });

    const designs = {
      hearth: {
        newPost: async () => (await author.posts.create({ text: 'Like me' })).id,
        like: (fan, postId) => fan.likes.set(request({ postId })),
        async countOf(postId) {
          const { likes } = (await author.posts.get({ postId })).counts;
          const [notification] = (await author.notifications.list({ limit: 1 })).items;
          assert.deepEqual([notification.post.id, notification.count], [postId, likes]);
          return likes;
        },
      },
      shardedCounter: sharded.on(backend),
    };

    async function round({ newPost, like, countOf: counted }, delivery = concurrently) {
      const postId = await newPost();
      await backend.settle();
      let [failed, liking, counting] = [0, 0, 0];
      const { writes } = await backend.meter(async () => {
        liking = await secondsOf(() =>
          inParallel(clients, fans, (fan) => like(fan, postId).catch(() => failed++)),
        );
        counting = await secondsOf(() => backend.settle(delivery));
      });
      const liked = fans.length - failed;
      return {
        perSecond: liked / liking,
        countedPerSecond: liked / (liking + counting),
        writesPerLike: writes / liked,
        drift: (await counted(postId)) - liked,
        failed,
      };
    }

    async function bareWrite() {
      const post = db.collection('plainPosts').doc();
      const seconds = await secondsOf(() =>
        inParallel(clients, fans, (fan) =>
          post.collection('plainLikes').doc(fan.id).set(likeOf(fan, post.id)),
        ),
      );
      assert.equal(await countOf(post.collection('plainLikes')), fans.length);
      return fans.length / seconds;
    }

    /** With the SDK's default of five attempts, and one like per client, as a round takes long. */
    async function readModifyWrite() {
      const post = db.collection('plainPosts').doc();
      await post.set({ likes: 0 });
      let failed = 0;
      const like = (fan) =>
        db.runTransaction(async (tx) => {
          const likes = (await tx.get(post)).get('likes');
          tx.set(post.collection('plainLikes').doc(fan.id), likeOf(fan, post.id));
          tx.update(post, { likes: likes + 1 });
        });
      const seconds = await secondsOf(() =>
        inParallel(clients, fans.slice(0, clients), (fan) =>
          like(fan).catch((error) => {
            if (error.code !== GrpcStatus.ABORTED) throw error;
            failed++;
          }),
        ),
      );
      assert.equal((await post.get()).get('likes'), clients - failed);
      return { perSecond: (clients - failed) / seconds, failed };
    }

    const fast = await inRounds(
      { warmUps: 2, rounds: 5 },
      {
        hearth: () => round(designs.hearth),
        shardedCounter: () => round(designs.shardedCounter),
        bareWrite,
      },
    );
    const figuresOf = async (name) => {
      const all = (key) => fast[name].map((result) => result[key]);
      assert.deepEqual(new Set(all('drift')), new Set([0]));
      return {
        perSecond: spread(all('perSecond')),
        countedPerSecond: spread(all('countedPerSecond')),
        writesPerLike: median(all('writesPerLike')),
        failed: all('failed').reduce((sum, count) => sum + count),
        driftWithRepeats: (await round(designs[name], everyTenthTwice)).drift,
      };
    };
    const [hearth, plain] = [await figuresOf('hearth'), await figuresOf('shardedCounter')];
    // One round, which can take a minute.
    const slow = await readModifyWrite();

    const ratios = {
      likeVsReadModifyWrite: hearth.perSecond.median / slow.perSecond,
      likeVsBareWrite: hearth.perSecond.median / median(fast.bareWrite),
      countedLikeVsBareWrite: hearth.countedPerSecond.median / median(fast.bareWrite),
      countedLikeVsShardedCounter: hearth.countedPerSecond.median / plain.countedPerSecond.median,
    };
    return {
      ratios,
      figures: {
        hearth,
        shardedCounter: plain,
        bareWritesPerSecond: spread(fast.bareWrite),
        readModifyWrite: { ...slow, of: clients },
      },
      targets: [
        atLeast('likeVsReadModifyWrite', ratios.likeVsReadModifyWrite, 100),
        atMost('failed likes', hearth.failed, 0),
        atMost(
          'drift when a tenth of the events arrive twice',
          Math.abs(hearth.driftWithRepeats),
          0,
        ),
        atLeast('likeVsBareWrite', ratios.likeVsBareWrite, 0.25),
        atLeast('countedLikeVsBareWrite', ratios.countedLikeVsBareWrite, 0.2),
      ],
    };
  }, sharded.options);
