// A feed page of 20, each post by another author. Three authors broadcast, unless stated.
import assert from 'node:assert/strict';
import { isDeepStrictEqual } from 'node:util';
import { feedLimits } from '../functions/src/derive/limits';
import { atMost, concurrently, inParallel, signUp, withBackend } from './tools';

const withAuthors = (count, broadcasters = 3) =>
  withBackend(async (backend) => {
    const reader = await backend.person('reader');
    const authors = await signUp(backend, count, 'author');
    for (const { id } of authors) await reader.graph.follow({ userId: id });
    await backend.settle(concurrently);
    const famous = authors.slice(-broadcasters);
    for (const { id } of famous) {
      await backend.observer
        .doc(`users/${id}`)
        .update({ 'counts.followers': feedLimits.broadcastAbove + 1 });
    }

    const posted = [];
    for (let round = 0; round < 4; round++) {
      const made = [];
      // The newest page is by the same authors in each run. The older posts need no order.
      for (const [atOnce, some] of [
        [20, authors.slice(0, -30)],
        [1, authors.slice(-30)],
      ])
        await inParallel(atOnce, some, async ({ posts }) =>
          made.push(await posts.create({ text: 'Hello' })),
        );
      posted.unshift(
        ...made.sort((a, b) => b.createdAt.localeCompare(a.createdAt)).map(({ id }) => id),
      );
    }
    await backend.settle(concurrently);

    async function billPage(start, cursor) {
      let page;
      const { reads, roundTrips } = await backend.meter(
        async () => (page = await reader.feeds.home({ cursor })),
      );
      assert.deepEqual(
        page.items.map(({ post }) => post.id),
        posted.slice(start, start + 20),
      );
      return { reads, roundTrips };
    }
    const first = await billPage(0);
    if (posted.length < 1000) {
      await reader.graph.mute({ userId: authors.at(-5).id });
      const { reads, roundTrips } = await backend.meter(() => reader.feeds.home());
      return { first, withOneMuted: { reads, roundTrips } };
    }

    backend.clock.advance(feedLimits.visitEveryMs);
    await reader.feeds.home();
    await backend.settle();
    let cursor;
    for (let n = 0; n < 9; n++) ({ cursor } = await reader.feeds.home({ cursor, limit: 100 }));
    return { first, pastTheCap: await billPage(900, cursor) };
  });

export async function measureFeedPage() {
  const [small, large] = [await withAuthors(30), await withAuthors(300)];
  const broadcasters = await withAuthors(60, 60);
  return {
    ratios: { feedReadsPerItem: large.first.reads / 20 },
    figures: {
      following60Broadcasters: broadcasters,
      following30With120Posts: small,
      following300With1200Posts: large,
    },
    targets: [
      {
        name: 'a feed page of 20, and with ten times the data',
        measured: [small.first, large.first],
        target: 'at most 55 reads in 4 round trips, the same at both sizes',
        met:
          large.first.reads <= 55 &&
          large.first.roundTrips <= 4 &&
          isDeepStrictEqual(small.first, large.first),
      },
      atMost('reads with one hidden entry', small.withOneMuted.reads, 70),
      atMost('reads with 60 broadcasters', broadcasters.first.reads, 120),
      atMost('reads past the stored feed, with 300 follows', large.pastTheCap.reads, 160),
    ],
  };
}
