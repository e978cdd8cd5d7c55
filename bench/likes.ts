// 50 clients like one post.
import assert from 'node:assert/strict';
import { GrpcStatus } from 'firebase-admin/firestore';
import { countOf } from '../test/support/bulk';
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

    async function hearth() {
      const { id: postId } = await author.posts.create({ text: 'Like me' });
      await backend.settle();
      const failures = [];
      const seconds = await secondsOf(() =>
        inParallel(clients, fans, (fan) =>
          fan.likes.set(request({ postId })).catch((error) => failures.push(error)),
        ),
      );
      const counting = await secondsOf(() => backend.settle(concurrently));
      const liked = fans.length - failures.length;
      assert.equal((await author.posts.get({ postId })).counts.likes, liked);
      return {
        perSecond: liked / seconds,
        countedPerSecond: liked / (seconds + counting),
        failed: failures.length,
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

    const fast = await inRounds({ warmUps: 2, rounds: 5 }, { hearth, bareWrite });
    const slow = (await inRounds({ warmUps: 1, rounds: 3 }, { readModifyWrite })).readModifyWrite;
    const rates = (results) => results.map(({ perSecond }) => perSecond);
    const failed = (results) => results.reduce((sum, result) => sum + result.failed, 0);

    const ratios = {
      likeVsReadModifyWrite: median(rates(fast.hearth)) / median(rates(slow)),
      likeVsBareWrite: median(rates(fast.hearth)) / median(fast.bareWrite),
    };
    return {
      ratios,
      figures: {
        likesPerSecond: spread(rates(fast.hearth)),
        likesPerSecondWithTriggers: spread(
          fast.hearth.map(({ countedPerSecond }) => countedPerSecond),
        ),
        bareWritesPerSecond: spread(fast.bareWrite),
        readModifyWritesPerSecond: spread(rates(slow)),
        readModifyWritesFailed: `${failed(slow)} of ${slow.length * clients}`,
      },
      targets: [
        atLeast('likeVsReadModifyWrite', ratios.likeVsReadModifyWrite, 100),
        atMost('failed likes', failed(fast.hearth), 0),
        atLeast('likeVsBareWrite', ratios.likeVsBareWrite, 0.25),
      ],
    };
  });
