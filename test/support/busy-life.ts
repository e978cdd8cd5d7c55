import { listLog } from '../../functions/src/features/lists/limits';
import { handleRules } from '../../functions/src/settings';
import { liveInCommunity } from './community';
import { image, upload } from './uploads';
import { befriend, configure } from './world';

/** Ana and Ben do everything that can be done, to each other. Ana acts last in each pair. */
export async function liveBusily(world, ana, ben) {
  configure(listLog, { patchesPerSnapshot: 1 });
  const location = { latitude: 38.7, longitude: -9.1 };
  const turns = [
    [ben, ana],
    [ana, ben],
  ];
  const holding = jest.replaceProperty(handleRules, 'holdDays', 30);
  for (const handle of ['briefly', (await ana.profiles.get()).handle])
    await ana.profiles.rename({ handle });
  holding.restore();
  const photos = { [ben.id]: await upload(world, ben), [ana.id]: await upload(world, ana) };
  await befriend(ben, ana);
  await ana.friends.patch({ userId: ben.id, patch: { lastMet: 'Monday' } });
  const group = await ana.messages.createGroup({ userIds: [ben.id], title: 'Picnic' });
  const made = {};

  for (const [me, them] of turns) {
    const { handle } = await them.profiles.get();
    world.claims.set(me.id, { moderator: true, admin: true });
    await me.push.register({ token: `device-of-${handle}s-friend` });
    await me.graph.follow({ userId: them.id, requestId: 'follow' });
    await me.discovery.swipe({ userId: them.id, like: true });
    await me.profiles.update({ patch: { photo: { mediaId: photos[me.id].id } } });
    await me.feeds.followTag({ tag: 'tea' });
    await me.messages.setSettings({ allowFrom: 'friends' });
    await me.notifications.setPreferences({ quote: false });
    await me.notifications.muteWords({ words: ['spoiler'] });

    const { id: postId } = await me.posts.create({
      text: `#tea with @${handle}`,
      location,
      attachments: [image(photos[me.id])],
      requestId: 'post',
    });
    const about = [{ type: 'user', id: them.id }];
    await me.posts.edit({ postId, patch: { text: `More #tea with @${handle}`, about } });
    for (const authorId of [me.id, null]) await me.posts.list({ authorId, link: 'www.tea.org' });
    const { id: listId } = await me.lists.create({ title: 'List', data: 0 });
    await me.lists.share({ listId, userId: them.id, role: 'editor', requestId: 'share' });
    await me.lists.protect({ listId, userId: them.id, readOnly: ['/price'] });
    await me.posts.pin({ postId });
    made[me.id] = { postId, listId };
  }

  for (const [me, them] of turns) {
    const { handle } = await them.profiles.get();
    const { postId, listId } = made[them.id];
    for (const marks of [me.likes, me.reposts, me.bookmarks]) await marks.set({ postId });
    const { id: parentId } = await me.comments.create({ postId, text: 'Hi' });
    await them.comments.create({ postId, parentId, text: 'Welcome' });
    await them.comments.like({ postId, commentId: parentId });
    await me.comments.create({ postId: made[me.id].postId, text: `Ask @${handle}` });
    await me.posts.create({ text: 'Look', quoteOf: postId, requestId: 'quote' });
    await me.posts.create({
      text: `Later, @${handle}`,
      about: [{ type: 'user', id: them.id }],
      quoteOf: postId,
      draft: true,
      publishAt: '2999-01-01T00:00:00Z',
    });
    await me.activity.record({ type: 'downloaded', postId });

    await world.db.doc(`lists/${listId}/presence/${me.id}`).set({ item: null });
    await me.lists.patch({ listId, patch: [{ op: 'offset', path: '', value: 1 }] });

    await me.messages.send({ userId: them.id, text: 'Between us', once: true });
    const { id: messageId } = await me.messages.send({ ...group, text: 'Rude' });
    const { id: replyTo } = await me.messages.send({ ...group, text: 'To the group' });
    await them.messages.react({ ...group, messageId: replyTo, emoji: '👍' });
    await me.messages.setTyping(group);
    await me.messages.mute(group);
    await me.messages.markRead(group);
    await them.moderation.hide({ target: { type: 'message', ...group, messageId } });
    await me.moderation.report({ target: { type: 'user', userId: them.id }, reason: 'other' });
  }
  await ana.moderation.suspend({ userId: (await world.person('spammer')).id, reason: 'Spam' });
  await ana.vocabulary.setValues({ values: [{ facet: 'city', value: 'lisbon' }] });
  await ana.vocabulary.setSynonyms({ phrases: ['tea', 'chai'] });
  const community = await liveInCommunity(world, ana, ben);
  for (const [me, them] of turns) {
    const { id: groupId } = await me.groups.create({ name: 'Choir', access: 'approval' });
    await them.groups.join({ groupId });
    const startsAt = '2040-01-01T00:00:00Z';
    const { id: eventId } = await me.events.create({ title: 'Called off', startsAt });
    await them.events.rsvp({ eventId, status: 'going' });
    await me.events.delete({ eventId });
    const { id: nextId } = await me.events.create({ title: 'Instead', startsAt });
    await me.events.invite({ eventId: nextId, userId: them.id });
  }
  for (const [me] of turns) {
    await me.formulas.set({ name: 'price', expression: 'qty * 2' });
    await me.journal.add({ states: ['happy'], groupId: community.groupId });
    await me.funnels.track({ sessionId: 'visit', actions: [{ name: 'open' }] });
  }
  await world.settle();
  world.claims.clear();
  return {
    community,
    ...group,
    postId: made[ana.id].postId,
    listId: made[ana.id].listId,
    ofBen: made[ben.id],
  };
}
