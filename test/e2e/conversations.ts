import { eventually, listen } from '../support/stack';

export function testConversations(getStack) {
  test('a scheduled post goes out, and its comments are followed live', async () => {
    const [writer, reader] = await Promise.all(['planner', 'replier'].map(getStack().signUp));
    await reader.feeds.followTag({ tag: '#Planned' });
    const publishAt = new Date(Date.now() + 8000).toISOString();
    const { id: postId } = await writer.posts.create({ text: '#planned', publishAt });
    await eventually(async () =>
      expect((await reader.feeds.top()).items).toMatchObject([{ post: { id: postId } }]),
    );

    const thread = listen((observer) => writer.watchComments(postId, observer));
    const { id: commentId } = await reader.comments.create({ postId, text: 'Frist' });
    await reader.comments.edit({ postId, commentId, text: 'First' });
    await writer.comments.like({ postId, commentId });
    await eventually(async () => {
      expect(thread.current()).toMatchObject([{ text: 'First' }]);
      expect((await reader.notifications.list()).items).toMatchObject([{ type: 'comment-like' }]);
    });
    thread.stop();
  });

  test('a guest hears that an event has moved, and that it is cancelled', async () => {
    const [host, guest] = await Promise.all(['mover', 'comer'].map(getStack().signUp));
    const startsAt = '2999-01-01T09:00:00Z';
    const { id: eventId } = await host.events.create({ title: 'Picnic', startsAt });
    await guest.events.rsvp({ eventId, status: 'going' });
    const hears = (type) =>
      eventually(async () =>
        expect((await guest.notifications.list()).items[0]).toMatchObject({
          type,
          subject: { title: 'Picnic' },
        }),
      );
    await host.events.update({ eventId, patch: { place: 'Pier' } });
    await hears('event-changed');
    await host.events.delete({ eventId });
    await hears('event-cancelled');
  });
}
