// An app's own thing as a subject, an audience found by a query, and news without an actor.
import {
  actionsFrom,
  audience,
  collection,
  defineFeature,
  index,
  needsNoErasing,
  notificationType,
  posts,
  subjectType,
} from '../../functions/src/server';
import { chaotically, reversed } from '../../functions/src/testing/deliveries';
import { tombstoneOf } from '../support/collections';
import { createWorld } from '../support/world';

const crews = collection('appCrews/{crewId}').of();
const hands = collection('appCrews/{crewId}/appHands/{userId}').of();
const type = 'app-call';

// A post "Call" tells the crew, "Alarm" does so in nobody's name, and "Wake ID" tells one user.
const crewFeature = defineFeature(
  {},
  {
    collections: [crews, hands],
    personalData: [crews, hands].map((one) => needsNoErasing(one, 'The test writes it.')),
    indexes: [index(hands, 'isAboard')],
    offers: [
      subjectType('app-crew', {
        isNamedInPushes: true,
        titleOf: async (docs, _viewerId, crewId) => (await docs.get(crews.doc({ crewId })))?.name,
      }),
      notificationType(type, {
        push: 'All hands',
        to: audience({
          rows: ({ about: crewId }) => hands.under({ crewId }, ['isAboard', '==', true]),
          userOf: ({ id, data }) => (data.isAsleep ? undefined : id),
        }),
        isFor: async (docs, userId, crewId) =>
          (await docs.get(hands.doc({ crewId, userId })))?.isAboard === true,
      }),
      actionsFrom(posts, ({ authorId, text, createdAt }, { postId }) => {
        const [word, userId] = text.split(' ');
        const whom = word === 'Wake' ? { userId } : { exceptId: authorId };
        const action = {
          id: `call-${postId}`,
          type: null,
          actorId: word === 'Call' ? authorId : null,
          createdAt,
          subject: { type: 'app-crew', id: 'red' },
          notices: [{ type, about: 'red', ...whom }],
        };
        return ['Call', 'Alarm', 'Wake'].includes(word) ? [action] : [];
      }),
    ],
  },
);

let world, ana, ben, cy, di, ed;
const crew = () => world.observer.doc('appCrews/red');
const place = (who, data) => crew().collection('appHands').doc(who.id).set(data);
beforeEach(async () => {
  world = createWorld({ own: { crew: crewFeature }, pageSize: 2 });
  [ana, ben, cy, di, ed] = await world.people('ana', 'ben', 'cy', 'di', 'ed');
  await crew().set({ name: 'Red crew' });
  for (const who of [ana, ben, cy]) await place(who, { isAboard: true });
  await place(di, { isAboard: true, isAsleep: true });
  await place(ed, { isAboard: false });
  await ben.push.register({ token: 'phone' });
});

const say = async (text) => (await ana.posts.create({ text })).id;
const newsOf = async (who) => (await who.notifications.list()).items;
const countsOf = (...people) =>
  Promise.all(people.map(async (who) => (await newsOf(who))[0]?.count ?? 0));

test.each([
  ['reversed', reversed],
  ['chaotic', chaotically(7, { atOnce: 3 })],
])('those whom the query finds are told once, under %s delivery', async (_, delivery) => {
  // Unlike news for followers, it needs no open account.
  await ana.profiles.update({ patch: { private: true } });
  await say('Call');
  await world.as(ana.id, { silent: true }).posts.create({ text: 'Call' });
  await world.settle(delivery);

  expect(await countsOf(ana, ben, cy, di, ed)).toEqual([0, 1, 1, 0, 0]);
  expect(await newsOf(ben)).toMatchObject([
    { actors: [{ id: ana.id }], subject: { type: 'app-crew', id: 'red', title: 'Red crew' } },
  ]);
  expect(world.pushes).toMatchObject([
    {
      title: 'Sample ana',
      body: 'All hands: Red crew',
      data: { type, userId: ana.id, subjectType: 'app-crew', subjectId: 'red' },
    },
  ]);
  expect(await world.audit()).toEqual([]);
});

test('it goes at once with its subject, or for one who has left the audience', async () => {
  const postId = await say('Call');
  await world.settle();
  await place(ben, { isAboard: false });
  expect(await countsOf(ben, cy)).toEqual([0, 1]);
  await crew().delete();
  expect([await countsOf(cy), await cy.notifications.unread()]).toEqual([[0], { count: 0 }]);

  await ana.posts.delete({ postId });
  await world.settle(chaotically(8));
  expect([await world.idsIn('followerNotices'), await world.audit()]).toEqual([[], []]);
});

test.each([
  ['an audience', () => 'Alarm', [0, 1, 1]],
  ['one user', () => `Wake ${ben.id}`, [0, 1, 0]],
])('news without an actor reaches %s across a block, and names nobody', async (_, text, counts) => {
  await ben.graph.block({ userId: ana.id });
  await say(text());
  await world.settle(chaotically(9));

  expect(await countsOf(ana, ben, cy)).toEqual(counts);
  expect(await newsOf(ben)).toMatchObject([{ actors: [{ id: ben.id }], unread: true }]);
  expect(world.pushes).toMatchObject([{ title: 'Red crew', body: 'All hands' }]);
  const shares = (await world.observer.collection('followerNotices').get()).docs;
  const told = [await newsOf(ben), world.pushes, shares.map((one) => one.data())];
  expect(JSON.stringify(told)).not.toContain(`"${ana.id}"`);
  expect(await world.audit()).toEqual([]);
});

test.each([
  ['blank', '', { title: 'All hands', body: '' }],
  ['long', '🚢'.repeat(2000), { title: `${'🚢'.repeat(100)}…`, body: 'All hands' }],
])('a push copes with a %s title', async (_, name, push) => {
  await crew().set({ name });
  await say('Alarm');
  await world.settle();
  expect(world.pushes).toMatchObject([push]);
});

test("a recipient's account takes their share along", async () => {
  await say('Alarm');
  await world.settle();
  await crew().collection('appHands').doc(cy.id).delete();
  await cy.account.delete();
  await world.settle(chaotically(10));
  expect([await world.tracesOf(cy.id), await world.audit()]).toEqual([tombstoneOf(cy.id), []]);
  expect(await countsOf(ben)).toEqual([1]);
});

test('a further recipient costs three reads and four writes', async () => {
  const costOfAlarm = async () => {
    await world.settle();
    await say('Alarm');
    return world.meter(() => world.settle());
  };
  await costOfAlarm();
  await place(cy, { isAboard: true, isAsleep: true });
  const without = await costOfAlarm();
  await place(cy, { isAboard: true });
  const { reads, writes, invocations } = await costOfAlarm();
  expect({
    reads: reads - without.reads,
    writes: writes - without.writes,
    invocations: invocations - without.invocations,
  }).toEqual({ reads: 3, writes: 4, invocations: 1 });
});
