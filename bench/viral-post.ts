// One post gathers 10,000 real likes. On the way: what a like costs, and what an audit needs.
import assert from 'node:assert/strict';
import { countOf } from '../test/support/bulk';
import { compareMemory, peakMemoryOf } from './memory';
import { atMost, concurrently, inParallel, request, secondsOf, signUp, withBackend } from './tools';

export const measureViralPost = () =>
  withBackend(async (backend) => {
    const { clock, pump } = backend;
    const author = await backend.person('author');
    const { id: postId } = await author.posts.create({ text: 'Like me' });
    let likes = 0;

    /** Likes at 1,000 a second by the clock, then one more after a quiet minute. */
    async function growTo(total) {
      const fans = await signUp(backend, total - likes, `fan${total}_`);
      await backend.settle(concurrently);
      const last = fans.pop();
      const count = fans.length;

      clock.stepMicros = 0;
      const busy = await backend.meter(async () => {
        while (fans.length > 0) {
          await inParallel(50, fans.splice(0, 100), (fan) => fan.likes.set(request({ postId })));
          while (pump.events.length > 0) await pump.deliverEvents(concurrently);
          clock.advance(100);
          await pump.runDueTasks();
        }
        await backend.settle();
      });
      clock.advance(60_000);
      const quiet = await backend.meter(async () => {
        await last.likes.set(request({ postId }));
        await backend.settle();
      });
      likes = total;
      assert.equal((await author.posts.get({ postId })).counts.likes, total);

      const perLike = ['reads', 'writes', 'deletes', 'invocations'].map((key) => [
        key,
        busy[key] / count,
      ]);
      return { quiet, busy: Object.fromEntries(perLike) };
    }

    async function auditMemory() {
      const memory = await peakMemoryOf(backend, 'audit');
      assert.equal(memory.result.differences, 0);
      return memory;
    }

    const at10 = await growTo(10);
    await growTo(300);
    const small = await auditMemory();
    await growTo(3000);
    const large = await auditMemory();
    const memory = compareMemory('audit', small, large);
    const at10000 = await growTo(10_000);

    let deletion;
    const seconds = await secondsOf(async () => {
      deletion = await backend.meter(async () => {
        await author.posts.delete(request({ postId }));
        await backend.settle(concurrently);
      });
    });
    assert.equal(await countOf(backend.observer.collectionGroup('likes')), 0);
    assert.equal(
      await countOf(
        backend.observer
          .collection('receipts')
          .where('targets', 'array-contains', `posts/${postId}`),
      ),
      0,
    );

    const written = ({ writes, deletes }) => writes + deletes;
    const [few, many] = [written(at10.quiet), written(at10000.quiet)];
    return {
      ratios: memory.ratios,
      figures: {
        billedPerLike: { at10, at10000 },
        auditMemory: memory.figures,
        auditOf3000PeopleAndLikes: large.result,
        deletion: { ...deletion, roundTrips: undefined, seconds },
      },
      targets: [
        {
          name: 'billed writes for a like, at 10 and at 10,000 likes, and while busy',
          measured: [few, many, written(at10000.busy)],
          target: 'at most 8, the same at both sizes',
          met: few === many && Math.max(many, written(at10000.busy)) <= 8,
        },
        atMost('writes for a like on a busy post', at10000.busy.writes, 4),
        atMost('reads to delete the post', deletion.reads, 25_000),
        atMost('writes to delete the post', deletion.writes, 200),
        ...memory.targets,
      ],
    };
  });
