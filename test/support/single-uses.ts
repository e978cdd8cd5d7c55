// The smallest use of each feature, with nothing but what it requires.
import { soon } from './community';
import { upload } from './uploads';
import { allPages, befriend } from './world';

export const post = async (author, more) => ({
  postId: (await author.posts.create({ text: '#tea', ...more })).id,
});
export const group = async (owner) => ({
  groupId: (await owner.groups.create({ name: 'Climbers' })).id,
});
const count = async (page) => (await page).items.length;

/** What Ana and Ben do, and then a reading that must give 1. */
export const uses = {
  profiles: async (ana, ben) => {
    await ana.profiles.rename({ handle: 'a' });
    return async () => (await ben.profiles.get({ userId: ana.id })).handle.length;
  },
  graph: async (ana, ben) => {
    await ana.graph.follow({ userId: ben.id });
    return () => count(ben.graph.followers({ userId: ben.id }));
  },
  friends: async (ana, ben) => {
    await befriend(ana, ben);
    return () => count(ben.friends.list({ userId: ben.id }));
  },
  posts: async (ana, ben) => {
    await ana.posts.edit({ ...(await post(ana)), patch: { text: '#tea, @ben?' } });
    return () => count(ben.posts.list({ tag: 'tea' }));
  },
  likes: async (ana, ben) => {
    await ana.likes.set(await post(ben));
    return async () => (await ana.likes.mine()).items[0].post.counts.likes;
  },
  reposts: async (ana, ben) => {
    const ids = await post(ben);
    await ana.reposts.set(ids);
    return async () => (await ana.posts.get(ids)).counts.reposts;
  },
  bookmarks: async (ana, ben) => {
    await ana.bookmarks.set(await post(ben));
    return () => count(ana.bookmarks.list());
  },
  comments: async (ana, ben) => {
    const ids = await post(ben);
    await ana.comments.create({ ...ids, text: 'Hi' });
    return () => count(ben.comments.list(ids));
  },
  activity: async (ana, _, world) => {
    await ana.activity.record({ type: 'downloaded' });
    return async () => (await world.idsIn('actions')).length;
  },
  feeds: async (ana, ben) => {
    await ben.graph.follow({ userId: ana.id });
    await post(ana);
    return () => count(ben.feeds.home());
  },
  notifications: async (ana, _, world) => {
    // Nothing is on that could notify anyone.
    expect(await ana.notifications.list()).toEqual({ items: [], cursor: null });
    await ana.notifications.setPreferences({});
    return async () => (await world.idsIn('notificationSettings')).length;
  },
  messages: async (ana, ben) => {
    await ana.messages.send({ userId: ben.id, text: 'Hi' });
    return async () => (await ben.messages.conversations()).items[0].unread;
  },
  push: async (ana, _, world) => {
    await ana.push.register({ token: 'phone' });
    return async () => (await world.idsIn('devices')).length;
  },
  lists: async (ana, ben) => {
    const { id: listId } = await ana.lists.create({ title: 'List', data: 0 });
    await ana.lists.share({ listId, userId: ben.id, role: 'editor' });
    await ben.lists.patch({ listId, patch: [{ op: 'offset', path: '', value: 1 }] });
    return async () => (await ana.lists.get({ listId })).data;
  },
  groups: async (ana, ben) => {
    const ids = await group(ana);
    return async () => (await ben.groups.get(ids)).counts.members;
  },
  topics: async (ana) => {
    const ids = await group(ana);
    const { id } = await ana.topics.create({ ...ids, names: { en: 'Knots' } });
    await ana.questions.ask({ ...ids, title: 'How?', text: 'So?', topicIds: [id] });
    return async () => (await ana.topics.overview(ids)).items[0].counts.questions;
  },
  questions: async (ana, ben) => {
    const ids = await group(ana);
    await ana.questions.ask({ ...ids, title: 'How?', text: 'https://example.com' });
    return () => count(ben.questions.list(ids));
  },
  polls: async (ana, ben) => {
    const ids = await post(ben, { poll: { options: ['A', 'B'] } });
    await ana.polls.vote({ ...ids, choices: [0] });
    return async () => (await ben.polls.results(ids)).voters;
  },
  events: async (ana, ben) => {
    const { id: eventId } = await ben.events.create({ title: 'Climb', startsAt: soon });
    await ana.events.rsvp({ eventId, status: 'going' });
    return () => count(ana.events.upcoming());
  },
  points: async (ana, ben) => {
    await ben.points.grant({ userId: ana.id, currency: 'coins', amount: 3 });
    await ana.points.transfer({ userId: ben.id, currency: 'coins', amount: 1 });
    return async () => (await ben.points.balance({ currency: 'coins' })).balance;
  },
  checklists: async (ana) => {
    const ids = await group(ana);
    const { id: requirementId } = await ana.checklists.add({ ...ids, title: 'Belay' });
    await ana.checklists.tick({ ...ids, requirementId, done: true });
    return async () => (await ana.checklists.progress(ids)).items[0].doneIds.length;
  },
  statistics: async (ana) => {
    const ids = await group(ana);
    return async () => (await ana.statistics.group(ids)).days[0].members;
  },
  vocabulary: async (ana, ben) => {
    await ben.vocabulary.setValues({ values: [{ facet: 'city', value: 'lisbon' }] });
    return () => count(ana.vocabulary.values());
  },
  discovery: async (ana, ben) => {
    await post(ana);
    await ana.discovery.swipe({ userId: ben.id, like: true });
    return () => count(ben.discovery.search({ query: 'tea' }));
  },
  moderation: async (ana, ben) => {
    await ben.moderation.report({ target: { type: 'user', userId: ana.id }, reason: 'spam' });
    return () => count(ben.moderation.queue());
  },
  media: async (ana, ben, world) => {
    const { id: mediaId } = await upload(world, ana);
    await ana.profiles.update({ patch: { photo: { mediaId } } });
    return async () =>
      Number((await ben.profiles.get({ userId: ana.id })).photo.mediaId === mediaId);
  },
  formulas: async (ana, ben) => {
    await ana.formulas.set({ name: 'price', expression: 'qty / 2' });
    const job = { userId: ana.id, name: 'price', inputs: { qty: 2 } };
    return async () => (await ben.formulas.evaluate(job)).value;
  },
  journal: async (ana) => {
    await ana.journal.add({ states: ['happy'] });
    return () => count(ana.journal.list());
  },
  funnels: async (ana, ben) => {
    await ana.funnels.track({ sessionId: 'one', actions: [{ name: 'open' }] });
    return async () => (await ben.funnels.count({ funnel: 'first-post' })).counts[0];
  },
  account: async (ana) => async () =>
    (await allPages(ana.account.export)).filter(({ collection }) => collection === 'users').length,
};
