import { createCommunity, outcomeOf, soon } from '../support/community';
import { reversed, threeTimes } from '../../functions/src/testing/deliveries';
import { allPages, feedTexts } from '../support/world';

let world, ana, ben, cy, di, groupId;
beforeEach(async () => {
  ({ world, ana, ben, cy, di, groupId } = await createCommunity({ pageSize: 2 }));
});

const reasonOf = async (call) => (await world.refused(call)).reason;
const on = ({ id }, more) => ({ groupId, userId: id, ...more });
const setAccess = (access) => ana.groups.update({ groupId, patch: { access } });
const membersOf = async (input) =>
  (await allPages(ana.groups.members, { groupId, limit: 2, ...input })).map(
    ({ user }) => user.handle,
  );
const groupsOf = async (person, status) =>
  (await allPages(person.groups.mine, { status })).map(({ name }) => name);

test('an open group counts each member once, and lists them by role', async () => {
  expect(await ben.groups.join({ groupId })).toEqual(on(ben, { status: 'member', role: 'member' }));
  await di.groups.join({ groupId });
  await cy.groups.leave({ groupId });
  await ana.groups.setRole(on(ben, { role: 'admin' }));
  await world.settle(threeTimes);

  expect(await cy.groups.get({ groupId })).toMatchObject({
    access: 'open',
    counts: { members: 3 },
    viewer: { status: null },
  });
  expect([await membersOf(), await membersOf({ role: 'admin' })]).toEqual([
    ['di', 'ben', 'ana'],
    ['ben'],
  ]);
  expect([await groupsOf(ben), await groupsOf(cy)]).toEqual([['Climbers'], []]);
});

test('a group by approval takes requests, which its moderators answer', async () => {
  await setAccess('approval');
  expect(await di.groups.join({ groupId })).toMatchObject({ status: 'requested' });
  expect(await reasonOf(() => di.groups.members({ groupId }))).toBe('not-member');
  expect(await reasonOf(() => ben.groups.members({ groupId, status: 'requested' }))).toBe(
    'role-too-low',
  );
  expect(await membersOf({ status: 'requested' })).toEqual(['di']);

  await ana.groups.remove(on(di));
  expect(await reasonOf(() => ana.groups.approve(on(di)))).toBe('wrong-status');
  await di.groups.join({ groupId });
  expect(await ana.groups.approve(on(di))).toMatchObject({ status: 'member' });
});

test('a private group is as good as missing, until one is invited', async () => {
  await setAccess('private');
  for (const op of ['get', 'join', 'leave', 'members']) {
    expect(await world.refused(() => di.groups[op]({ groupId }))).toEqual(
      await world.refused(() => di.groups[op]({ groupId: 'missing' })),
    );
  }
  await ana.groups.invite(on(di));
  expect(await groupsOf(di, 'invited')).toEqual(['Climbers']);
  expect(await reasonOf(() => di.feeds.group({ groupId }))).toBe('not-member');
  expect(await di.groups.join({ groupId })).toMatchObject({ status: 'member' });
});

test('a ban outlasts leaving, works across a block, and can be lifted', async () => {
  await ben.graph.block({ userId: ana.id });
  await ana.groups.ban(on(ben));
  await ben.groups.leave({ groupId });
  for (const call of [ben.groups.join, ben.feeds.group, ben.questions.list]) {
    expect(await reasonOf(() => call({ groupId }))).toBe('banned');
  }
  await ana.groups.unban(on(ben));
  expect(await ben.groups.join({ groupId })).toMatchObject({ status: 'member' });
});

test.each([
  ['member', []],
  ['moderator', ['invite', 'remove a member']],
  [
    'admin',
    ['invite', 'remove a member', 'rename', 'add a topic', 'add a requirement', 'name a moderator'],
  ],
  [
    'owner',
    [
      'invite',
      'remove a member',
      'rename',
      'add a topic',
      'add a requirement',
      'name a moderator',
      'name an admin',
      'ban an owner',
      'delete',
    ],
  ],
])('what a %s may do', async (role, expected) => {
  const eve = await world.person('eve');
  await eve.groups.join({ groupId });
  await ana.groups.setRole(on(ben, { role }));
  const attempts = {
    invite: () => ben.groups.invite(on(di)),
    'remove a member': () => ben.groups.remove(on(eve)),
    rename: () => ben.groups.update({ groupId, patch: { name: 'New' } }),
    'add a topic': () => ben.topics.create({ groupId, names: { en: 'Knots' } }),
    'add a requirement': () => ben.checklists.add({ groupId, title: 'Belay' }),
    'name a moderator': () => ben.groups.setRole(on(cy, { role: 'moderator' })),
    'name an admin': () => ben.groups.setRole(on(cy, { role: 'admin' })),
    'ban an owner': () => ben.groups.ban(on(ana)),
    delete: () => ben.groups.delete({ groupId }),
  };
  for (const [name, attempt] of Object.entries(attempts)) {
    expect([name, await outcomeOf(attempt())]).toEqual([
      name,
      expected.includes(name) ? 'ok' : 'role-too-low',
    ]);
  }
});

describe('the last owner', () => {
  test('can neither leave nor step down', async () => {
    expect(await reasonOf(() => ana.groups.leave({ groupId }))).toBe('last-owner');
    expect(await reasonOf(() => ana.groups.setRole(on(ana, { role: 'admin' })))).toBe('last-owner');
  });

  test('stays when two leave at once', async () => {
    for (const giver of [ana, ben]) await giver.groups.setRole(on(ben, { role: 'owner' }));
    const outcomes = await Promise.all(
      [ana, world.onAnotherInstance(ben)].map((owner) =>
        outcomeOf(owner.groups.leave({ groupId })),
      ),
    );
    expect(outcomes.sort()).toEqual(['last-owner', 'ok']);
  });

  test('is followed by the next in rank when their account goes, and the group goes with the last', async () => {
    await ana.groups.setRole(on(cy, { role: 'moderator' }));
    await ana.account.delete();
    await world.settle();
    expect((await cy.groups.get({ groupId })).viewer.role).toBe('owner');

    for (const person of [ben, cy]) await person.account.delete();
    await world.settle(reversed);
    expect(await world.tracesOf(groupId)).toEqual([]);
  });

  test('is counted again by the audit', async () => {
    await world.settle();
    await world.observer.doc(`groups/${groupId}`).update({ owners: 2 });
    expect(await world.audit({ repair: true })).toMatchObject([
      { field: 'owners', expected: 1, found: 2 },
    ]);
    expect(await world.audit()).toEqual([]);
  });
});

describe('posts', () => {
  test("stand in the group's feed, and in no public list or follower's feed", async () => {
    await di.graph.follow({ userId: ben.id });
    const post = await ben.posts.create({ groupId, text: 'Hello #rock' });
    await world.settle();

    expect(post).toMatchObject({ visibility: 'group', group: { id: groupId, name: 'Climbers' } });
    expect((await di.feeds.group({ groupId })).items).toMatchObject([{ post: { id: post.id } }]);
    expect([await feedTexts(di), (await di.posts.list({ tag: 'rock' })).items]).toEqual([[], []]);
    expect(await reasonOf(() => cy.reposts.set({ postId: post.id }))).toBe('not-shareable');
  });

  test('need a member, also to publish a draft, and stay in their group', async () => {
    expect(await reasonOf(() => di.posts.create({ groupId, text: 'Hi' }))).toBe('not-member');
    const { id: postId } = await ben.posts.create({ groupId, text: 'Hi', draft: true });
    for (const call of [
      () => ben.posts.edit({ postId, patch: { visibility: 'public' } }),
      () => ben.posts.create({ groupId, text: 'Hi', visibility: 'public' }),
      () => ben.posts.create({ text: 'Hi', visibility: 'group' }),
    ]) {
      expect((await world.refused(call)).field).toMatch(/visibility$/);
    }
    await ben.groups.leave({ groupId });
    expect(await reasonOf(() => ben.posts.publish({ postId }))).toBe('not-member');
  });

  test("and their comments can be deleted by the group's moderators", async () => {
    const { id: postId } = await ben.posts.create({ groupId, text: 'Spam' });
    const { id: commentId } = await ben.comments.create({ postId, text: 'More' });
    expect(await reasonOf(() => cy.posts.delete({ postId }))).toBe('not-author');

    await ana.groups.setRole(on(cy, { role: 'moderator' }));
    await cy.comments.delete({ postId, commentId });
    await cy.posts.delete({ postId });
    expect((await ben.feeds.group({ groupId })).items).toEqual([]);
  });
});

test('a new name reaches every cached copy, and a deletion takes them all', async () => {
  for (let n = 0; n < 3; n++) await ben.posts.create({ groupId, text: 'Hi' });
  await ben.questions.ask({ groupId, title: 'How?', text: 'So?' });
  await ben.events.create({ groupId, title: 'Climb', startsAt: soon });
  for (const name of ['Hikers', 'Walkers']) await ana.groups.update({ groupId, patch: { name } });
  await world.settle(reversed);
  expect([(await world.tracesOf('Walkers')).length, await world.tracesOf('Climbers')]).toEqual([
    6,
    [],
  ]);

  await ana.groups.delete({ groupId });
  expect(await groupsOf(ben)).toEqual([]);
  await world.settle(reversed);
  expect(await world.tracesOf(groupId)).toEqual([]);
});

test('a banned author can no longer read or write under their post, but can delete it', async () => {
  const { id: postId } = await ben.posts.create({ groupId, text: 'Hi' });
  await ana.groups.ban(on(ben));
  for (const call of [
    ben.posts.get,
    ben.comments.list,
    (ids) => ben.comments.create({ ...ids, text: 'Hey' }),
  ]) {
    expect(await reasonOf(() => call({ postId }))).toBe('post-not-found');
  }
  await ben.posts.delete({ postId });
});

test("a block shields nobody from the group's moderators", async () => {
  const { id: postId } = await ben.posts.create({ groupId, text: 'Hi' });
  const { id: commentId } = await cy.comments.create({ postId, text: 'Spam' });
  await ben.graph.block({ userId: ana.id });
  await ana.comments.delete({ postId, commentId });
  await ana.groups.ban(on(ben));
  expect(await membersOf({ status: 'banned' })).toEqual(['ben']);
});

test('a suspended admin is passed over as the heir', async () => {
  await ana.groups.setRole(on(ben, { role: 'admin' }));
  await (await world.moderator()).moderation.suspend({ userId: ben.id });
  await ana.account.delete();
  await world.settle();
  expect((await cy.groups.get({ groupId })).viewer.role).toBe('owner');
});
