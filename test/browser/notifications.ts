import { eventually } from '../support/stack';
import { losesSightOf, sees } from './demo';
import { countListeners } from './traffic';

const startsAt = '2999-01-01T10:00:00Z';

export function testNotifications(demo) {
  test('notifications are marked read singly, by opening them, or all at once', async () => {
    const [elif, nia] = await Promise.all([demo.newPerson('Elif'), demo.newClient('Nia')]);
    const { id: postId } = await elif.hearth.posts.create({ text: 'Eleven jars' });
    await nia.hearth.graph.follow({ userId: elif.id });
    await nia.hearth.likes.set({ postId });
    await nia.hearth.comments.create({ postId, text: 'So many!' });

    await elif.tab('Notifications, 3 unread').click();
    await sees(elif.card(/Nia.*followed you/));
    await elif.isAccessible();
    await elif.button('Mark as read', elif.card('liked your post')).click();
    await sees(elif.tab('Notifications, 2 unread'));
    await losesSightOf(elif.card('liked your post').getByRole('img', { name: 'Unread' }));
    await sees(elif.card('followed you').getByRole('img', { name: 'Unread' }));

    await elif.link('So many!').click();
    await sees(elif.card('Eleven jars'));
    await elif.tab('Notifications, 1 unread').click();
    await elif.button('Mark all as read').click();
    await sees(elif.tab(/^Notifications$/));
    await sees(elif.text('All read'));
  });

  test('the badges hold seven listeners, and share two of them with the feed', async () => {
    const [tab, ana, ben] = await Promise.all([
      demo.open(),
      demo.newClient('Ana'),
      demo.newClient('Ben'),
    ]);
    const listeners = countListeners(tab.page);
    await tab.signInAs(ana);
    await ben.hearth.graph.follow({ userId: ana.id });
    await ben.hearth.messages.send({ userId: ana.id, text: 'Hello' });
    await sees(tab.tab('Messages, 1 unread'));
    await sees(tab.text('Your feed is empty.'));
    await eventually(() => expect(listeners.open.size).toBe(9));

    await tab.tab('Notifications, 1 unread').click();
    await sees(tab.card('followed you'));
    await eventually(() => expect(listeners.open.size).toBe(7));
  });

  test.each([
    ['posts', aboutPosts],
    ['people', aboutPeople],
    ['groups, questions and lists', aboutGroups],
    ['events', aboutEvents],
  ])('each notification about %s is a sentence, and leads to its subject', async (_, cause) => {
    const [ana, ben] = await Promise.all([demo.newPerson('Ana'), demo.newClient('Ben')]);
    const expected = await cause(ana, ben, demo);
    await ana.tab('Notifications').click();
    for (const [sentence] of expected) await sees(ana.card(sentence));
    for (const [sentence, path] of expected.filter(([, path]) => path)) {
      await ana.card(sentence).getByRole('link').last().click();
      await ana.page.waitForURL(({ hash }) => hash === `#${path}`);
      await losesSightOf(ana.button('Mark all as read'));
      await losesSightOf(ana.text('Loading…').first());
      expect(await ana.heading('Not found').or(ana.page.getByRole('alert')).count()).toBe(0);
      await ana.page.goBack();
    }
  });
}

// Each of these causes notifications for Ana, and gives their sentences and where they lead.

async function aboutPosts(ana, { hearth, name }) {
  const { id: postId } = await ana.hearth.posts.create({ text: 'Plums' });
  const { id: commentId } = await ana.hearth.comments.create({ postId, text: 'Ripe ones' });
  await hearth.likes.set({ postId });
  await hearth.reposts.set({ postId });
  await hearth.comments.create({ postId, text: 'Yum' });
  await hearth.comments.create({ postId, parentId: commentId, text: 'How ripe?' });
  await hearth.comments.like({ postId, commentId });
  const quote = await hearth.posts.create({ text: 'Look', quoteOf: postId });
  const mention = await hearth.posts.create({ text: `Thanks @${ana.handle}` });
  return [
    [`${name} liked your post.`, `/posts/${postId}`],
    [`${name} reposted your post.`, `/posts/${postId}`],
    [`${name} commented on your post.`, `/posts/${postId}`],
    [`${name} replied to your comment.`, `/posts/${postId}`],
    [`${name} liked your comment.`, `/posts/${postId}`],
    [`${name} quoted your post.`, `/posts/${quote.id}`],
    [`${name} mentioned you.`, `/posts/${mention.id}`],
  ];
}

async function aboutPeople(ana, ben, demo) {
  const cem = await demo.newClient('Cem');
  await ana.hearth.discovery.swipe({ userId: ben.id, like: true });
  await ben.hearth.discovery.swipe({ userId: ana.id, like: true });
  await ben.hearth.graph.follow({ userId: ana.id });
  for (const { hearth } of [ana, cem]) await hearth.profiles.update({ patch: { private: true } });
  await cem.hearth.graph.follow({ userId: ana.id });
  await ana.hearth.graph.follow({ userId: cem.id });
  await cem.hearth.graph.approve({ userId: ana.id });
  await cem.hearth.friends.request({ userId: ana.id });
  await ana.hearth.friends.request({ userId: ben.id });
  await ben.hearth.friends.accept({ userId: ana.id });
  return [
    [`${ben.name} matched with you.`, '/deck'],
    [`${ben.name} followed you.`, `/people/${ana.handle}/followers`],
    [`${cem.name} asked to follow you.`, `/people/${ana.handle}/followers`],
    [`${cem.name} let you follow them.`, `/people/${ana.handle}/following`],
    [`${cem.name} asked to be friends with you.`, '/friends'],
    [`${ben.name} accepted your friend request.`, '/friends'],
  ];
}

async function aboutGroups(ana, { hearth, name }) {
  const offered = await hearth.groups.create({ name: 'Bees', access: 'private' });
  await hearth.groups.invite({ groupId: offered.id, userId: ana.id });
  const own = await ana.hearth.groups.create({ name: 'Hens', access: 'approval' });
  await hearth.groups.join({ groupId: own.id });
  const { id: groupId } = await hearth.groups.create({ name: 'Goats', access: 'approval' });
  await ana.hearth.groups.join({ groupId });
  await hearth.groups.approve({ groupId, userId: ana.id });
  const hers = await ana.hearth.questions.ask({ groupId, title: 'Hay?', text: 'How much?' });
  await hearth.questions.answer({ questionId: hers.id, text: 'Plenty.' });
  const his = await hearth.questions.ask({ groupId, title: 'Fences?', text: 'How high?' });
  const answer = await ana.hearth.questions.answer({ questionId: his.id, text: 'Higher.' });
  await hearth.questions.accept({ questionId: his.id, answerId: answer.id });
  const list = await hearth.lists.create({ title: 'Feed', data: { items: [] } });
  await hearth.lists.share({ listId: list.id, userId: ana.id, role: 'editor' });
  return [
    [`${name} invited you to a group.`, `/groups/${offered.id}`],
    [`${name} asked to join your group.`, `/groups/${own.id}/members`],
    ['Your request to join a group was approved.', `/groups/${groupId}`],
    [`${name} answered your question.`, `/questions/${hers.id}`],
    [`${name} accepted your answer.`, `/questions/${his.id}`],
    [`${name} shared a list with you.`, `/lists/${list.id}`],
  ];
}

async function aboutEvents(ana, { hearth, name }) {
  const plan = async (title) =>
    (await hearth.events.create({ title, startsAt, visibility: 'public', capacity: 1 })).id;
  const [offered, moved, full, cancelled] = await Promise.all(
    ['Tea', 'Walk', 'Boat', 'Fair'].map(plan),
  );
  await hearth.events.invite({ eventId: offered, userId: ana.id });
  await hearth.events.rsvp({ eventId: full, status: 'going' });
  for (const eventId of [moved, full, cancelled])
    await ana.hearth.events.rsvp({ eventId, status: 'going' });
  await hearth.events.update({ eventId: moved, patch: { place: 'The pier' } });
  await hearth.events.rsvp({ eventId: full, status: 'declined' });
  await hearth.events.delete({ eventId: cancelled });
  return [
    [`${name} invited you to an event.`, `/events/${offered}`],
    ['The time or place of an event has changed.', `/events/${moved}`],
    ['A seat came free at an event, and it is yours.', `/events/${full}`],
    // It is gone, so it is only named.
    [/An event was cancelled\.\s*Fair/],
  ];
}
