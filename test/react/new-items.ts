import { useHearthMutation, useHearthPages, useHearthQuery, useLive } from '../../client/react';
import { eventually } from '../support/stack';
import { mount, tapNetwork } from './harness';

const rows = (items) => items?.map(({ key, id, text }) => `${key ?? id} ${text}`);

export function testNewItems(signUp) {
  async function commentScreen() {
    const [ana, ben] = await signUp('ana', 'ben');
    const { id: postId } = await ben.posts.create({ text: 'Hello' });
    const first = await ben.comments.create({ postId, text: 'First' });
    await eventually(async () => expect((await ana.posts.get({ postId })).counts.comments).toBe(1));
    const screen = mount(ana, () => ({
      count: useLive(ana.watchPost, postId).data?.counts.comments,
      live: useLive(ana.watchComments, postId).data,
      threads: useHearthPages(ana.comments.threads, { postId }).data,
      replies: useHearthPages(ana.comments.list, { postId, parentId: first.id }).data,
      create: useHearthMutation(ana.comments.create),
      like: useHearthMutation(ana.comments.like),
      remove: useHearthMutation(ana.comments.delete),
    }));
    await screen.until((now) => expect(Object.values(now)).not.toContain(undefined));
    await screen.until(() => expect(screen.queries.isFetching()).toBe(0));
    return { ana, ben, postId, first, screen };
  }

  test('a comment shows at once, and only once when its listener beats the answer', async () => {
    const { postId, first, screen } = await commentScreen();
    const network = tapNetwork();
    const [send, answer] = [
      network.holdRequests('comments.create'),
      network.holdAnswers('comments.create'),
    ];
    const shown = screen.record(({ live, count }) => [count, ...rows(live)]);

    const created = screen.now.create.mutateAsync({ postId, text: 'Second' });
    await screen.until(({ threads }) =>
      expect(threads[1]?.comment).toMatchObject({
        pending: true,
        author: { displayName: expect.stringMatching(/^Sample ana/) },
      }),
    );
    send();
    await screen.until(({ live }) => expect(live[0].pending).toBeUndefined());
    answer();
    const { id } = await created;

    await screen.until(({ threads }) =>
      expect(threads.map(({ comment }) => comment.id)).toEqual([first.id, id]),
    );
    const { requestId } = network.calls.find(({ op }) => op === 'comments.create');
    expect(shown()).toEqual([
      [1, `${first.id} First`],
      [2, `${requestId} Second`, `${first.id} First`],
    ]);
  });

  test('a reply goes under its comment, can be liked, and drops out when it is deleted', async () => {
    const { postId, first, screen } = await commentScreen();
    const { id: commentId } = await screen.now.create.mutateAsync({
      postId,
      parentId: first.id,
      text: 'Yes',
    });
    const release = tapNetwork().holdRequests('comments.like');

    const liked = screen.now.like.mutateAsync({ postId, commentId });
    const reply = { id: commentId, viewer: { liked: true }, counts: { likes: 1 } };
    await screen.until((now) =>
      expect(now).toMatchObject({
        threads: [{ comment: { counts: { replies: 1 } }, replies: { items: [reply] } }],
        replies: [reply],
        live: [reply, { id: first.id }],
      }),
    );
    release();
    await liked;
    await screen.now.remove.mutateAsync({ postId, commentId });
    await screen.until((now) =>
      expect(now).toMatchObject({ replies: [], live: [{ id: first.id }] }),
    );
    expect(screen.now).toMatchObject({ count: 1, live: [{ counts: { replies: 0 } }] });
  });

  test('a refused comment goes again, with an error that keeps its text', async () => {
    const { ben, postId, screen } = await commentScreen();
    await ben.posts.edit({ postId, patch: { replies: 'nobody' } });
    const shown = screen.record(({ live, count }) => [count, live.length]);

    screen.now.create.mutate({ postId, text: 'Too late' });
    await screen.until(({ create }) => expect(create.error?.reason).toBe('replies-closed'));
    expect(screen.now.create.variables.text).toBe('Too late');
    expect(shown().join(' ')).toBe('1,1 2,2 1,1');
  });

  test('equal messages each show once, in order, and a reaction shows at once', async () => {
    const [ana, ben] = await signUp('ana', 'ben');
    const { conversationId, id: messageId } = await ana.messages.send({
      userId: ben.id,
      text: 'ok',
    });
    const screen = mount(ana, () => ({
      live: useLive(ana.watchMessages, conversationId).data,
      listed: useHearthPages(ana.messages.list, { conversationId }).data,
      last: useHearthQuery(ana.messages.conversation, { conversationId }).data?.lastMessage,
      send: useHearthMutation(ana.messages.send),
      react: useHearthMutation(ana.messages.react),
    }));
    await screen.until((now) => expect(Object.values(now)).not.toContain(undefined));
    const network = tapNetwork();
    const releases = [network.holdAnswers('messages.send'), network.holdRequests('messages.react')];

    const calls = [
      screen.now.send.mutateAsync({ conversationId, text: 'ok' }),
      screen.now.send.mutateAsync({ userId: ben.id, text: 'ok' }),
      screen.now.send.mutateAsync({ conversationId, text: 'Bye', replyTo: messageId }),
      screen.now.react.mutateAsync({ conversationId, messageId, emoji: '👍' }),
    ];
    const reacted = { reactions: [{ emoji: '👍', count: 1 }], viewer: { reaction: '👍' } };
    const expected = [
      { pending: true, replyTo: { id: messageId } },
      { pending: true },
      {},
      reacted,
    ];
    await screen.until((now) =>
      expect(now).toMatchObject({ live: expected, listed: expected, last: { text: 'Bye' } }),
    );
    const shown = screen.record(({ live, listed }) => [
      rows(live),
      rows(listed),
      live.at(-1).reactions,
    ]);
    await screen.until(({ live }) => expect(live[2].pending).toBeUndefined());
    for (const release of releases) release();
    await Promise.all(calls);

    const { items } = await ben.messages.list({ conversationId });
    await screen.until(({ live }) => expect(live).toMatchObject(items.map(({ id }) => ({ id }))));
    expect(items.map(({ text }) => text)).toEqual(['Bye', 'ok', 'ok', 'ok']);
    expect(shown()).toHaveLength(1);
  });
}
