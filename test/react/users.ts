import { keepPreviousData } from '@tanstack/react-query';
import { getAuth, updateCurrentUser } from 'firebase/auth';
import { useHearthMutation, useHearthPages, useHearthQuery, useLive } from '../../client/react';
import { eventually } from '../support/stack';
import { countingListeners, mount, tapNetwork } from './harness';

const signIn = (device, person) =>
  updateCurrentUser(getAuth(device.app), getAuth(person.app).currentUser);

export function testUsers(signUp, connect) {
  test('hooks that were mounted for nobody start when a user signs in', async () => {
    const [ana] = await signUp('ana');
    const device = connect();
    const screen = mount(device, () => [
      useHearthQuery(device.profiles.get),
      useLive(device.watchUnreadConversations),
    ]);
    await screen.until((both) =>
      both.forEach(({ error }) => expect(error?.reason).toBe('sign-in-required')),
    );

    await signIn(device, ana);
    await screen.until((both) =>
      expect(both).toMatchObject([{ data: { id: ana.id } }, { data: 0, error: null }]),
    );
  });

  test("a later provider keeps its user's changes, and clears those of a user who has left", async () => {
    const [ana, ben] = await signUp('ana', 'ben');
    const { id: postId } = await ben.posts.create({ text: 'Hello' });
    const device = connect();
    await signIn(device, ana);
    const useScreen = () => ({
      post: useHearthQuery(device.posts.get, { postId }, { staleTime: Infinity }).data,
      save: useHearthMutation(device.bookmarks.set),
    });
    const first = mount(device, useScreen);
    const { queries } = first;
    await first.until(({ post }) => expect(post).toBeDefined());
    await first.now.save.mutateAsync({ postId });
    first.unmount();

    const second = mount(device, useScreen, undefined, queries);
    expect(second.now.post.viewer.bookmarked).toBe(true);
    second.unmount();

    await signIn(device, ben);
    const third = mount(device, useScreen, undefined, queries);
    await third.until(({ post }) => expect(post?.viewer.bookmarked).toBe(false));
    expect(queries.getMutationCache().getAll()).toEqual([]);
    expect(queries.getQueriesData({ queryKey: ['hearth', ana.id] })).toEqual([]);
  });

  test('no data, late answer or queued call passes from one user to the next', async () => {
    const [ana, ben] = await signUp('ana', 'ben');
    const { id: postId } = await ben.posts.create({ text: 'Hello' });
    await ana.posts.create({ text: 'A secret', draft: true });
    const [device, count] = countingListeners(connect(), 'watchPost');
    await signIn(device, ana);
    const network = tapNetwork();
    const releases = ['posts.drafts', 'likes.set'].map(network.holdAnswers);
    const screen = mount(device, () => ({
      me: useHearthQuery(device.profiles.get, {}, { placeholderData: keepPreviousData }).data?.id,
      drafts: useHearthPages(device.posts.drafts).data,
      liked: useLive(device.watchPost, postId).data?.viewer.like,
      like: useHearthMutation(device.likes.set),
    }));
    await screen.until((now) => expect(now).toMatchObject({ me: ana.id, liked: null }));
    const calls = Promise.allSettled(
      ['love', 'wow'].map((kind) => screen.now.like.mutateAsync({ postId, kind })),
    );
    await screen.until(({ liked }) => expect(liked).toBe('wow'));
    await eventually(() =>
      expect(network.calls.filter(({ isAnswered }) => isAnswered)).toHaveLength(3),
    );

    await signIn(device, ben);
    await screen.until(({ me }) => expect(me).not.toBe(ana.id));
    const from = screen.renders.findLastIndex(({ me }) => me === ana.id) + 1;
    for (const release of releases) release();
    await screen.until((now) => expect(now).toMatchObject({ me: ben.id, drafts: [], liked: null }));

    for (const { reason } of await calls) expect(reason.message).toMatch('The user changed');
    expect(network.ops().filter((op) => op === 'likes.set')).toHaveLength(1);
    expect(
      screen.renders
        .slice(from)
        .filter(({ drafts, liked, like }) => drafts?.length || liked || !like.isIdle),
    ).toEqual([]);
    expect(
      JSON.stringify(
        screen.queries
          .getQueryCache()
          .getAll()
          .map(({ queryKey, state }) => [queryKey, state]),
      ),
    ).not.toContain(ana.id);
    expect(count).toEqual({ started: 2, open: 1 });
  });
}
