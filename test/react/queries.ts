import { skipToken } from '@tanstack/react-query';
import { renderHook } from '@testing-library/react';
import { useHearthMutation, useHearthPages, useHearthQuery } from '../../client/react';
import { mount, tapNetwork } from './harness';

const texts = (posts) => posts?.map(({ text }) => text);

export function testQueries(signUp) {
  test('a query waits for its input, and gives a refusal as its error', async () => {
    const [ana] = await signUp('ana');
    const post = await ana.posts.create({ text: 'Hello' });
    const network = tapNetwork();
    const select = ({ text }) => text;
    const screen = mount(
      ana,
      (input) => useHearthQuery(ana.posts.get, input, { select }),
      skipToken,
    );
    expect(screen.now.fetchStatus).toBe('idle');

    screen.rerender({ postId: post.id });
    await screen.until(({ data }) => expect(data).toBe('Hello'));
    screen.rerender({ postId: 'nothing' });
    await screen.until(({ error }) => expect(error?.reason).toBe('post-not-found'));
    expect(network.ops()).toEqual(['posts.get', 'posts.get']);
  });

  test('pages join, and coming back to them calls nothing', async () => {
    const [ana] = await signUp('ana');
    for (const text of ['1', '2', '3']) await ana.posts.create({ text });
    const input = { authorId: ana.id, limit: 2 };
    const screen = mount(ana, (asked) => useHearthPages(ana.posts.list, asked), input);
    await screen.until(({ data }) => expect(texts(data)).toEqual(['3', '2']));
    await screen.now.fetchNextPage();
    await screen.until(({ hasNextPage }) => expect(hasNextPage).toBe(false));

    screen.rerender(skipToken);
    screen.rerender(input);
    expect(texts(screen.now.data)).toEqual(['3', '2', '1']);
    expect(screen.now.isFetching).toBe(false);
  });

  test('an edit, a new name and a deletion show in the pages of another feature', async () => {
    const [ana] = await signUp('ana');
    const first = await ana.posts.create({ text: 'First' });
    const second = await ana.posts.create({ text: 'Second', quoteOf: first.id });
    for (const { id } of [first, second]) await ana.bookmarks.set({ postId: id });
    const screen = mount(ana, () => ({
      saved: useHearthPages(ana.bookmarks.list).data?.map(({ post }) => post),
      edit: useHearthMutation(ana.posts.edit),
      update: useHearthMutation(ana.profiles.update),
      remove: useHearthMutation(ana.posts.delete),
    }));
    await screen.until(({ saved }) => expect(saved).toHaveLength(2));
    const network = tapNetwork();

    await screen.now.edit.mutateAsync({ postId: first.id, patch: { text: 'Edited' } });
    await screen.now.update.mutateAsync({ patch: { displayName: 'Sample Anna' } });
    await screen.until(({ saved }) =>
      expect(saved).toMatchObject([
        { author: { displayName: 'Sample Anna' }, quote: { text: 'Edited' } },
        { text: 'Edited' },
      ]),
    );
    await screen.now.remove.mutateAsync({ postId: first.id });
    await screen.until(({ saved }) =>
      expect(saved).toMatchObject([{ text: 'Second', quote: null }]),
    );
    expect(network.ops()).not.toContain('bookmarks.list');
  });

  test("a mutation refetches its feature's queries, and those that it names", async () => {
    const [ana] = await signUp('ana');
    const screen = mount(ana, () => ({
      posts: useHearthPages(ana.posts.list, { authorId: ana.id }).data,
      profile: useHearthQuery(ana.profiles.get).data,
      saved: useHearthPages(ana.bookmarks.list).data,
      create: useHearthMutation(ana.posts.create, { refresh: [ana.profiles.get] }),
    }));
    await screen.until(({ posts, profile, saved }) =>
      expect(posts && profile && saved).toEqual([]),
    );
    const network = tapNetwork();

    screen.now.create.mutate({ text: 'Hello' });
    await screen.until(({ posts }) => expect(texts(posts)).toEqual(['Hello']));
    expect(network.ops().sort()).toEqual(['posts.create', 'posts.list', 'profiles.get']);
  });

  test('a block takes the person out of the pages of other features', async () => {
    const [ana, ben] = await signUp('ana', 'ben');
    await ana.bookmarks.set({ postId: (await ben.posts.create({ text: 'Hello' })).id });
    const screen = mount(ana, () => ({
      saved: useHearthPages(ana.bookmarks.list).data,
      block: useHearthMutation(ana.graph.block),
    }));
    await screen.until(({ saved }) => expect(saved).toHaveLength(1));

    screen.now.block.mutate({ userId: ben.id });
    await screen.until(({ saved }) => expect(saved).toEqual([]));
  });

  test('an edit, a pin and a deletion load no long list again, and a new post does', async () => {
    const [ana] = await signUp('ana');
    const ids = [];
    for (const text of ['1', '2', '3']) ids.push((await ana.posts.create({ text })).id);
    const screen = mount(ana, () => ({
      posts: useHearthPages(ana.posts.list, { authorId: ana.id, limit: 2 }),
      pinned: useHearthQuery(ana.posts.pinned).isSuccess,
      edit: useHearthMutation(ana.posts.edit),
      pin: useHearthMutation(ana.posts.pin),
      remove: useHearthMutation(ana.posts.delete),
      create: useHearthMutation(ana.posts.create),
    }));
    await screen.until(({ posts, pinned }) => expect(posts.hasNextPage && pinned).toBe(true));
    await screen.now.posts.fetchNextPage();
    const network = tapNetwork();
    const loads = () => network.ops().filter((op) => op === 'posts.list').length;

    await screen.now.edit.mutateAsync({ postId: ids[0], patch: { text: 'One' } });
    await screen.now.pin.mutateAsync({ postId: ids[0] });
    await screen.now.remove.mutateAsync({ postId: ids[1] });
    await screen.until(({ posts }) => expect(texts(posts.data)).toEqual(['3', 'One']));
    expect(network.ops()).toContain('posts.pinned');
    expect(loads()).toBe(0);

    screen.now.create.mutate({ text: '4' });
    await screen.until(({ posts }) => expect(texts(posts.data)).toEqual(['4', '3', 'One']));
    expect(loads()).toBe(2);
  });

  test("a blocked person's post leaves the query that was showing it", async () => {
    const [ana, ben] = await signUp('ana', 'ben');
    const { id: postId } = await ben.posts.create({ text: 'Hello' });
    const screen = mount(ana, () => ({
      post: useHearthQuery(ana.posts.get, { postId }),
      block: useHearthMutation(ana.graph.block),
    }));
    await screen.until(({ post }) => expect(post.data?.text).toBe('Hello'));

    screen.now.block.mutate({ userId: ben.id });
    await screen.until(({ post }) => expect(post.error?.reason).toBe('post-not-found'));
    expect(screen.now.post.data).toBeUndefined();
  });

  test('going back to a deleted post shows nothing of it', async () => {
    const [ana] = await signUp('ana');
    const input = { postId: (await ana.posts.create({ text: 'Oops' })).id };
    const screen = mount(
      ana,
      (asked) => ({
        text: useHearthQuery(ana.posts.get, asked).data?.text,
        remove: useHearthMutation(ana.posts.delete),
      }),
      input,
    );
    await screen.until(({ text }) => expect(text).toBe('Oops'));
    screen.rerender(skipToken);

    await screen.now.remove.mutateAsync(input);
    screen.rerender(input);
    expect(screen.now.text).toBeUndefined();
  });

  test("an app's own operations are told apart by their names", async () => {
    const [ana] = await signUp('ana');
    expect(ana.feature('views').count).toBe(ana.feature('views').count);
    const screen = mount(ana, () => useHearthQuery(ana.feature('absent').count, { postId: 'p' }));

    await screen.until(({ error }) => expect(error?.reason).toBe('unknown-operation'));
    expect(screen.queries.getQueryCache().getAll()[0].queryKey).toContain('app-absent.count');
  });

  test('mistakes in the setup are named', async () => {
    const [ana] = await signUp('ana');
    jest.spyOn(console, 'error').mockImplementation(() => undefined);

    expect(() => renderHook(() => useHearthQuery(ana.profiles.get))).toThrow('<HearthProvider>');
    expect(() => mount({}, () => null)).toThrow('what createHearth returns');
    expect(() => mount(ana, () => useHearthQuery(() => ana.profiles.get()))).toThrow(
      'a method of the client',
    );
  });
}
