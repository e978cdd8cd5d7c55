import { useHearthMutation, useHearthPages, useHearthQuery, useLive } from '../../client/react';
import { eventually } from '../support/stack';
import { mount, tapNetwork, unique } from './harness';

const likeOf = (post) => post && [post.viewer.like, post.counts.likes];

export function testMarks(signUp) {
  async function postScreen() {
    const [ana, ben] = await signUp('ana', 'ben');
    const { id: postId } = await ben.posts.create({ text: 'Hello' });
    await ben.posts.create({ text: 'Look', quoteOf: postId });
    const screen = mount(ana, () => {
      const query = useHearthQuery(ana.posts.get, { postId });
      const pages = useHearthPages(ana.posts.list, { authorId: ben.id }).data;
      return {
        refetch: query.refetch,
        copies: [query.data, useLive(ana.watchPost, postId).data, pages?.[1], pages?.[0].quote],
        like: useHearthMutation(ana.likes.set),
        unlike: useHearthMutation(ana.likes.clear),
        repost: useHearthMutation(ana.reposts.set),
        bookmark: useHearthMutation(ana.bookmarks.set),
      };
    });
    const everywhere = (check) => screen.until(({ copies }) => copies.forEach(check));
    await everywhere((post) => expect(likeOf(post)).toEqual([null, 0]));
    return { ana, ben, postId, screen, everywhere };
  }

  test('a like shows everywhere before it is sent, and never flickers', async () => {
    const { ana, ben, postId, screen, everywhere } = await postScreen();
    const network = tapNetwork();
    const release = network.holdRequests('likes.set');
    const shown = screen.record(({ copies }) => copies.map(likeOf).join(' '));

    const liked = screen.now.like.mutateAsync({ postId, kind: 'love' });
    await everywhere((post) => expect(post.likesByKind.love).toBe(1));
    release();
    await liked;
    expect(network.ops()).toEqual(['likes.set']);
    await screen.now.refetch();
    await eventually(async () =>
      expect(likeOf(await ana.posts.get({ postId }))).toEqual(['love', 1]),
    );
    await screen.now.refetch();
    expect(shown()).toEqual([',0 ,0 ,0 ,0', 'love,1 love,1 love,1 love,1']);

    await ben.likes.set({ postId });
    await screen.until(({ copies }) => expect(likeOf(copies[1])).toEqual(['love', 2]));
  });

  test('quick toggles are sent in order, and end in the last state', async () => {
    const { ana, postId, screen, everywhere } = await postScreen();
    const network = tapNetwork();
    const release = network.holdRequests('likes.set');
    const { like, unlike } = screen.now;

    const calls = [like, unlike, like, unlike].map((one) => one.mutateAsync({ postId }));
    calls.push(like.mutateAsync({ postId, kind: 'wow' }));
    await everywhere((post) => expect(likeOf(post)).toEqual(['wow', 1]));
    const shown = screen.record(({ copies }) => copies.map(likeOf).join(' '));
    release();
    await Promise.all(calls);

    expect(network.ops().join(' ')).toBe('likes.set likes.clear likes.set likes.clear likes.set');
    await eventually(async () =>
      expect(likeOf(await ana.posts.get({ postId }))).toEqual(['wow', 1]),
    );
    expect(shown()).toEqual(['wow,1 wow,1 wow,1 wow,1']);
  });

  test('a refusal rolls back its own change, and no other', async () => {
    const { postId, screen, everywhere } = await postScreen();
    const release = tapNetwork().holdRequests('likes.set');

    screen.now.like.mutate({ postId, kind: 'no-such-kind' });
    screen.now.repost.mutate({ postId });
    screen.now.bookmark.mutate({ postId });
    await everywhere((post) => expect(post.counts).toMatchObject({ likes: 1, reposts: 1 }));
    release();

    await screen.until(({ like }) => expect(like.error?.reason).toBe('invalid-input'));
    await everywhere((post) =>
      expect(post).toMatchObject({
        viewer: { like: null, reposted: true, bookmarked: true },
        counts: { likes: 0, reposts: 1 },
      }),
    );
  });

  test('what another device has undone shows with the next load', async () => {
    const { ana, postId, screen } = await postScreen();
    await screen.now.bookmark.mutateAsync({ postId });
    await ana.bookmarks.clear({ postId });

    await screen.now.refetch();
    await screen.until(({ copies }) => expect(copies[0].viewer.bookmarked).toBe(false));
  });

  test.each([
    ['a public account', false, [true, false, 1, 1]],
    ['a private account', true, [false, true, 0, 0]],
  ])('following %s, and undoing it', async (_, isPrivate, expected) => {
    const [ana, ben] = await signUp('ana', 'ben');
    await ben.profiles.update({ patch: { private: isPrivate } });
    const input = { userId: ben.id };
    const screen = mount(ana, () => {
      const relation = useHearthQuery(ana.graph.relation, input).data;
      return {
        state: [
          relation?.following,
          relation?.followRequestSent,
          useHearthQuery(ana.profiles.get, input).data?.counts.followers,
          useHearthQuery(ana.profiles.get).data?.counts.following,
        ],
        follow: useHearthMutation(ana.graph.follow),
        unfollow: useHearthMutation(ana.graph.unfollow),
      };
    });
    const before = [false, false, 0, 0];
    await screen.until(({ state }) => expect(state).toEqual(before));
    const release = tapNetwork().holdRequests('graph.follow');
    const shown = screen.record(({ state }) => state);

    const followed = screen.now.follow.mutateAsync(input);
    await screen.until(({ state }) => expect(state).toEqual(expected));
    release();
    await followed;
    await screen.queries.refetchQueries();
    await screen.now.unfollow.mutateAsync(input);
    await screen.queries.refetchQueries();
    expect(shown()).toEqual([before, expected, before]);
  });

  test("a changed vote moves a poll's totals, in the post and in its results", async () => {
    const [ana] = await signUp('ana');
    const { id: postId } = await ana.posts.create({
      text: 'Tea?',
      poll: { options: ['Yes', 'No'] },
    });
    const screen = mount(ana, () => ({
      poll: useLive(ana.watchPost, postId).data?.poll,
      results: useHearthQuery(ana.polls.results, { postId }).data,
      vote: useHearthMutation(ana.polls.vote),
    }));
    await screen.until(({ poll, results }) => expect(poll && results).toBeDefined());
    const shown = screen.record(({ poll, results }) =>
      [results.choices, results.totals, results.voters, poll.totals, poll.voters].join(' '),
    );

    for (const choice of [0, 1]) {
      await screen.now.vote.mutateAsync({ postId, choices: [choice] });
      await screen.queries.refetchQueries();
    }
    expect(shown()).toEqual([' 0,0 0 0,0 0', '0 1,0 1 1,0 1', '1 0,1 1 0,1 1']);
  });

  test('votes move the scores of a question, its summary and an answer', async () => {
    const [ana, ben] = await signUp('ana', 'ben');
    const { id: groupId } = await ben.groups.create({ name: unique('Sample') });
    await ana.groups.join({ groupId });
    const { id: questionId } = await ben.questions.ask({
      groupId,
      title: 'Why?',
      text: 'Tell me.',
    });
    const { id: answerId } = await ben.questions.answer({ questionId, text: 'Because.' });
    await eventually(async () =>
      expect((await ana.questions.list({ groupId })).items).toHaveLength(1),
    );
    const screen = mount(ana, () => ({
      scores: [
        useHearthQuery(ana.questions.get, { questionId }).data,
        useHearthPages(ana.questions.list, { groupId }).data?.[0],
        useHearthPages(ana.questions.answers, { questionId }).data?.[0],
      ].map((one) => one?.counts.score),
      vote: useHearthMutation(ana.questions.vote),
    }));
    await screen.until(({ scores }) => expect(scores).toEqual([0, 0, 0]));
    const release = tapNetwork().holdRequests('questions.vote');

    const votes = [{ value: 1 }, { value: -1 }, { answerId, value: 1 }].map((vote) =>
      screen.now.vote.mutateAsync({ questionId, ...vote }),
    );
    await screen.until(({ scores }) => expect(scores).toEqual([-1, -1, 1]));
    const shown = screen.record(({ scores }) => scores);
    release();
    await Promise.all(votes);
    await screen.queries.refetchQueries();
    expect(shown()).toEqual([[-1, -1, 1]]);
  });
}
