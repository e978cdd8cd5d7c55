// The viewer starts out finding everything of the author's, and no event is delivered after that.
import { soon } from '../support/community';
import { createWorld } from '../support/world';

let world, author, viewer, mod, ids;
const location = { latitude: 1, longitude: 1 };

beforeEach(async () => {
  world = createWorld();
  let other;
  [author, viewer, other] = await world.people('author', 'viewer', 'other');
  mod = await world.moderator();
  for (const one of [author, viewer]) await one.profiles.update({ patch: { interests: ['tea'] } });
  const { id: postId } = await author.posts.create({ text: '#own #shared', location });
  await other.posts.create({ text: '#shared' });
  for (const fan of [viewer, other]) await fan.likes.set({ postId });
  const { id: groupId } = await author.groups.create({ name: 'Sample' });
  await viewer.groups.join({ groupId });
  const { id: questionId } = await author.questions.ask({ groupId, title: 'Own', text: '?' });
  const { id: eventId } = await author.events.create({ title: 'Own', startsAt: soon, location });
  await viewer.events.rsvp({ eventId, status: 'maybe' });
  ids = { postId, groupId, questionId, eventId };
  await world.settle();
});

const circle = { location, radiusKm: 1 };
const lists = {
  person: { people: { prefix: 'author' } },
  card: { deck: { sharedInterests: true }, suggestions: {} },
  post: {
    search: { query: 'own', type: 'post' },
    tags: { prefix: 'own' },
    trendingTags: {},
    trendingPosts: {},
    nearbyPosts: circle,
  },
  question: { search: { query: 'own', type: 'question' } },
  event: { events: {}, nearbyEvents: circle },
  group: { groups: {} },
};
const allOfTheirs = ['person', 'card', 'post', 'question', 'event', 'group'];
const toAuthor = () => ({ userId: author.id });

test.each([
  ['nothing', () => {}, []],
  ['my block', () => viewer.graph.block(toAuthor()), allOfTheirs],
  ['their block', () => author.graph.block({ userId: viewer.id }), allOfTheirs],
  ['my mute', () => viewer.graph.mute(toAuthor()), allOfTheirs],
  ['their mute', () => author.graph.mute({ userId: viewer.id }), []],
  ['a suspension', () => mod.moderation.suspend(toAuthor()), allOfTheirs],
  ['a deleted account', () => author.account.delete(), allOfTheirs],
  ['an opt-out', () => author.profiles.update({ patch: { discoverable: false } }), ['card']],
  ['a private account', () => author.profiles.update({ patch: { private: true } }), ['post']],
  ['a deleted post', () => author.posts.delete({ postId: ids.postId }), ['post']],
  [
    'a post for followers',
    () => author.posts.edit({ postId: ids.postId, patch: { visibility: 'followers' } }),
    ['post'],
  ],
  [
    'a hidden question',
    () => mod.moderation.hide({ target: { type: 'question', questionId: ids.questionId } }),
    ['question'],
  ],
  [
    'a private event',
    () => author.events.update({ eventId: ids.eventId, patch: { visibility: 'private' } }),
    ['event'],
  ],
  [
    'a private group',
    () => author.groups.update({ groupId: ids.groupId, patch: { access: 'private' } }),
    ['question', 'group'],
  ],
  [
    'a ban',
    () => author.groups.ban({ groupId: ids.groupId, userId: viewer.id }),
    ['question', 'group'],
  ],
])('what %s hides at once', async (_, change, hidden) => {
  await change();
  for (const [kind, calls] of Object.entries(lists)) {
    for (const [op, input] of Object.entries(calls)) {
      const { items } = await viewer.discovery[op](input);
      expect([kind, op, items.length]).toEqual([kind, op, hidden.includes(kind) ? 0 : 1]);
    }
  }
});

test('a post that quotes someone whom I have muted is left out', async () => {
  await mod.posts.create({ text: 'Quoting', quoteOf: ids.postId });
  await world.settle();
  const found = async () => (await viewer.discovery.search({ query: 'quoting' })).items;
  expect(await found()).toHaveLength(1);
  await viewer.graph.mute(toAuthor());
  expect(await found()).toEqual([]);
});
