import { eventually, listen } from '../support/stack';

export function testLiveInbox(getStack) {
  test('a live feed shows reposts once, with quotes and my marks, as the callable does', async () => {
    const [poet, one, two, reader] = await Promise.all(
      ['poet', 'one', 'two', 'browser'].map(getStack().signUp),
    );
    for (const { id } of [one, two]) await reader.graph.follow({ userId: id });
    const feed = listen(reader.watchFeed);
    const { id: postId } = await poet.posts.create({ text: 'Verse' });
    for (const fan of [one, two]) await fan.reposts.set({ postId });
    await one.posts.create({ text: 'Look', quoteOf: postId });
    await reader.bookmarks.set({ postId });
    await one.activity.record({ type: 'downloaded', postId });

    await eventually(async () => {
      expect(feed.current()).toMatchObject([
        { post: { text: 'Look', quote: { text: 'Verse' } }, repostedBy: null },
        {
          post: { counts: { reposts: 2, quotes: 1 }, viewer: { bookmarked: true } },
          repostedBy: { id: two.id },
        },
      ]);
      expect(feed.current()).toEqual((await reader.feeds.home()).items);
    });

    await reader.graph.mute({ userId: poet.id });
    await eventually(() => expect(feed.current()).toEqual([]));
    await poet.posts.delete({ postId });
    await eventually(() => expect(feed.current()).toMatchObject([{ post: { quote: null } }]));
    feed.stop();
  });

  test('a live feed looks past entries that are hidden from me', async () => {
    const [writer, reader] = await Promise.all(['diarist', 'onlooker'].map(getStack().signUp));
    await reader.graph.follow({ userId: writer.id });
    for (const visibility of ['public', 'friends', 'friends'])
      await writer.posts.create({ text: visibility, visibility });
    const { id: last } = await writer.posts.create({ text: 'Last' });
    const feed = listen((observer) => reader.watchFeed(observer, { limit: 2 }));

    await eventually(() =>
      expect(feed.current()).toMatchObject([{ post: { id: last } }, { post: { text: 'public' } }]),
    );
    feed.stop();
  });

  test('a light feed hears of new and removed posts, and of a mute', async () => {
    const [writer, quoted, reader] = await Promise.all(
      ['herald', 'cited', 'skimmer'].map(getStack().signUp),
    );
    await reader.graph.follow({ userId: writer.id });
    const { id: quoteOf } = await quoted.posts.create({ text: 'Cited' });
    const feed = listen((observer) => reader.watchFeed(observer, { mode: 'light', limit: 4 }));
    const expectToShow = (...texts) =>
      eventually(() => expect(feed.current().map(({ post }) => post.text)).toEqual(texts));

    await writer.posts.create({ text: 'One', quoteOf });
    await expectToShow('One');
    const { id: postId } = await writer.posts.create({ text: 'Two' });
    const { id: beyondWindow } = await writer.posts.create({ text: 'Three' });
    await expectToShow('Three', 'Two', 'One');
    await writer.posts.delete({ postId });
    await expectToShow('Three', 'One');
    await reader.graph.mute({ userId: quoted.id });
    await expectToShow('Three');

    for (let n = 0; n < 4; n++)
      await writer.posts.create({ text: 'Unseen', visibility: 'friends' });
    const { id: top } = await writer.posts.create({ text: 'Four' });
    await expectToShow('Four', 'Three');
    await writer.posts.delete({ postId: top });
    await expectToShow('Three');
    // Its first page gives up before it has passed the hidden entries.
    const narrow = listen((observer) => reader.watchFeed(observer, { mode: 'light', limit: 1 }));
    await eventually(() => expect(narrow.current()).toMatchObject([{ post: { text: 'Three' } }]));
    narrow.stop();
    await writer.posts.delete({ postId: beyondWindow });
    await expectToShow();
    feed.stop();
    expect(() => reader.watchFeed({}, { mode: 'cheap' })).toThrow('must be "full" or "light"');
  });

  test('a request shows live as a notification, is pushed to the log, and is marked as read', async () => {
    const stack = getStack();
    const [asker, asked] = await Promise.all(['asker', 'asked'].map(stack.signUp));
    await asked.push.register({ token: 'sample-token' });
    const inbox = listen(asked.watchNotifications);
    await eventually(() => expect(inbox.current()).toEqual({ items: [], unread: 0 }));

    await asker.friends.request({ userId: asked.id });
    await eventually(() => {
      expect(inbox.current()).toMatchObject({ items: [{ type: 'friend-request' }], unread: 1 });
      expect(stack.log()).toContain('asked to be friends');
    });
    await asked.notifications.markRead();
    await eventually(() => expect(inbox.current().unread).toBe(0));
    await asked.graph.mute({ userId: asker.id });
    await eventually(() => expect(inbox.current().items).toEqual([]));
    inbox.stop();
  });

  test('messages arrive, change and go live, in the conversation and in the inbox', async () => {
    const [host, guest] = await Promise.all(['host', 'guest'].map(getStack().signUp));
    const inbox = listen(guest.watchConversations);
    const group = await host.messages.createGroup({ userIds: [guest.id] });
    const messages = listen((observer) => guest.watchMessages(group.conversationId, observer));
    const expectToShow = (texts, unread) =>
      eventually(() => {
        expect(messages.current().map(({ text }) => text)).toEqual(texts);
        expect(inbox.current()).toMatchObject([{ lastMessage: { text: texts[0] }, unread }]);
      });

    await guest.messages.send({ ...group, text: 'One' });
    const { id: messageId } = await host.messages.send({ ...group, text: 'Two' });
    await expectToShow(['Two', 'One'], 1);
    expect(messages.current()).toEqual((await guest.messages.list(group)).items);
    const markers = listen((observer) => host.watchReadMarkers(group.conversationId, observer));
    await eventually(() => expect(markers.current()).toEqual([]));
    const { readAt } = await guest.messages.markRead(group);
    await eventually(() => expect(markers.current()).toEqual([{ userId: guest.id, readAt }]));
    markers.stop();
    await expectToShow(['Two', 'One'], 0);
    await host.messages.edit({ ...group, messageId, text: 'Deux' });
    await expectToShow(['Deux', 'One'], 0);
    await host.messages.delete({ ...group, messageId });
    await expectToShow(['One'], 0);

    await guest.messages.leave(group);
    await eventually(() => expect([messages.current(), inbox.current()]).toEqual([null, []]));
    inbox.stop();
  });
}
