import { skipToken } from '@tanstack/react-query';
import {
  useHearthMutation,
  useList,
  useLive,
  useOlderPages,
  usePresence,
} from '../../client/react';
import { eventually } from '../support/stack';
import { countingListeners, mount, tapNetwork } from './harness';

export function testListeners(signUp) {
  test('equal arguments share a listener, which stops when nothing shows it', async () => {
    const [ana, count] = countingListeners((await signUp('ana'))[0], 'watchPost');
    const { id } = await ana.posts.create({ text: 'Hello' });
    const screen = mount(ana, (ids) => ids.map((one) => useLive(ana.watchPost, one).data?.text), [
      id,
      id,
    ]);
    await screen.until((texts) => expect(texts).toEqual(['Hello', 'Hello']));

    screen.rerender([skipToken, id]);
    await ana.posts.edit({ postId: id, patch: { text: 'Edited' } });
    await screen.until((texts) => expect(texts).toEqual([undefined, 'Edited']));
    screen.rerender([skipToken, skipToken]);
    await eventually(() => expect(count).toEqual({ started: 1, open: 0 }));

    screen.rerender([id, skipToken]);
    expect(screen.now[0]).toBe('Edited');
    expect(count).toEqual({ started: 2, open: 1 });
  });

  test('the items stay while the limit widens, and a bad limit is an error', async () => {
    const [ana, ben] = await signUp('ana', 'ben');
    await ana.messages.send({ userId: ben.id, text: '1' });
    const { conversationId } = await ana.messages.send({ userId: ben.id, text: '2' });
    const screen = mount(ana, (limit) => useLive(ana.watchMessages, conversationId, { limit }), 1);
    await screen.until(({ data }) => expect(data).toHaveLength(1));
    const shown = screen.record(({ data }) => data?.length ?? 0);

    screen.rerender(2);
    await screen.until(({ isFetching }) => expect(isFetching).toBe(false));
    expect(shown()).toEqual([1, 2]);
    screen.rerender(1000);
    await screen.until(({ error }) => expect(error?.message).toMatch(/^limit: /));
  });

  test('a light feed goes on with older pages, and keeps a like under a new post', async () => {
    const [ana] = await signUp('ana');
    for (const text of ['1', '2', '3', '4', '5']) await ana.posts.create({ text });
    await eventually(async () => expect((await ana.feeds.home()).items).toHaveLength(5));
    const screen = mount(ana, () => ({
      feed: useOlderPages(useLive(ana.watchFeed, { mode: 'light', limit: 3 }), ana.feeds.home, {
        limit: 3,
      }),
      like: useHearthMutation(ana.likes.set),
    }));
    const shows = (expected) =>
      screen.until(({ feed }) =>
        expect(
          feed.data?.map(({ post }) => post.text + '♥'.repeat(post.counts.likes)).join(' '),
        ).toBe(expected),
      );
    await shows('5 4 3');
    expect(screen.now.feed.hasNextPage).toBe(true);
    await screen.now.feed.fetchNextPage();
    await shows('5 4 3 2 1');
    expect(screen.now.feed.hasNextPage).toBe(false);

    const network = tapNetwork();
    for (const at of [1, 4])
      await screen.now.like.mutateAsync({ postId: screen.now.feed.data[at].post.id });
    expect(network.ops()).toEqual(['likes.set', 'likes.set']);
    await ana.posts.create({ text: '6' });
    await shows('6 5 4♥ 3 2 1♥');

    for (const text of ['7', '8', '9']) await ana.posts.create({ text });
    await screen.until(({ feed }) =>
      expect(
        feed.data
          .slice(0, 5)
          .map(({ post }) => post.text)
          .join(''),
      ).toBe('98765'),
    );
  });

  test('a list has one replica, with presence, which closes when nothing shows it', async () => {
    const [ana] = await signUp('ana');
    const { id } = await ana.lists.create({ title: 'Seeds', data: { beans: 1 } });
    const screen = mount(ana, () => {
      const [one, other] = [useList(id), useList(id)];
      return { one, other, missing: useList('nothing'), ...usePresence(one.replica) };
    });
    await screen.until(({ present }) => expect(present).toEqual([{ userId: ana.id, item: null }]));
    await screen.until(({ missing }) => expect(missing.error?.reason).toBe('list-not-found'));
    const { replica } = screen.now.one;
    expect(screen.now.other.replica).toBe(replica);

    const saved = replica.update((draft) => (draft.beans = 2));
    await screen.until(({ other }) => expect(other.state.data).toEqual({ beans: 2 }));
    screen.unmount();
    await saved;
    await eventually(() =>
      expect(replica.patch([])).rejects.toMatchObject({ reason: 'replica-closed' }),
    );
    expect((await ana.lists.get({ listId: id })).data).toEqual({ beans: 2 });
  });
}
