// No new text reaches someone across a block, from a suspended user, or against their setting.
import { FieldValue } from 'firebase-admin/firestore';
import { createCommunity, soon } from '../support/community';
import { allPages, befriend } from '../support/world';

let world, ana, ben, cy, di, groupId;
beforeEach(async () => {
  ({ world, ana, ben, cy, di, groupId } = await createCommunity());
});

const reasonOf = async (call) => (await world.refused(call)).reason;
const block = (one, { id }) => one.graph.block({ userId: id });
const suspend = async ({ id }) => (await world.moderator()).moderation.suspend({ userId: id });
const exportOf = async (person, name) =>
  (await allPages(person.account.export, { limit: 100 }))
    .filter(({ collection }) => collection === name)
    .map(({ data }) => data);

describe('an invitation to a group', () => {
  const rename = (patch) => ana.groups.update({ groupId, patch });
  const invitations = async () =>
    (await allPages(di.groups.mine, { status: 'invited' })).map(({ name }) => name);
  const asReleased = () =>
    world.observer
      .doc(`groups/${groupId}/memberships/${di.id}`)
      .update({ inviterId: FieldValue.delete() });
  beforeEach(async () => {
    await rename({ access: 'private' });
    await ana.groups.setRole({ groupId, userId: ben.id, role: 'moderator' });
    await ben.groups.invite({ groupId, userId: di.id });
  });

  test.each([
    ['its sender is blocked', [() => block(di, ben)]],
    ['its sender is suspended', [() => suspend(ben)]],
    ['its sender is deleted', [() => ben.account.delete().then(() => world.settle())]],
    ['someone blocked rewrites it', [() => block(di, ana), () => rename({ description: 'Abuse' })]],
    ['it names no sender, and an owner is blocked', [asReleased, () => block(di, ana)]],
    ['it names no sender, and the owners are suspended', [asReleased, () => suspend(ana)]],
  ])('is void once %s', async (_, steps) => {
    for (const step of steps) {
      expect(await invitations()).toEqual(['Climbers']);
      await step();
    }
    expect([await invitations(), await exportOf(di, 'memberships')]).toEqual([[], []]);
    for (const call of [di.groups.get, di.groups.join])
      expect(await reasonOf(() => call({ groupId }))).toBe('group-not-found');
  });

  test("that is void brings no new name through a former member's posts", async () => {
    await di.groups.join({ groupId });
    const write = (draft) => di.posts.create({ groupId, text: 'Mine', draft });
    const written = [await write(false), await write(true)];
    await di.groups.leave({ groupId });
    await ana.groups.invite({ groupId, userId: di.id });
    await block(di, ana);
    await rename({ name: 'Abuse' });
    await world.settle();

    const results = [...(await di.posts.drafts()).items, ...(await exportOf(di, 'posts'))];
    for (const { id: postId } of written) results.push(await di.posts.edit({ postId, patch: {} }));
    expect(results.map(({ group }) => group)).toEqual([null, null, null, null]);
  });

  test('stands again when someone else sends it', async () => {
    await block(di, ben);
    await ana.groups.invite({ groupId, userId: di.id });
    expect(await di.groups.join({ groupId })).toMatchObject({ status: 'member' });
    await ana.account.delete();
    await world.settle();
    expect((await di.groups.get({ groupId })).viewer.status).toBe('member');
  });
});

test('a request to join that is made across a block is for the other moderators', async () => {
  await ana.groups.update({ groupId, patch: { access: 'approval' } });
  await ana.groups.setRole({ groupId, userId: ben.id, role: 'moderator' });
  await block(ana, di);
  await di.groups.join({ groupId });
  await block(ben, di);
  const requestsFor = async (one) =>
    (await one.groups.members({ groupId, status: 'requested' })).items;
  expect([await requestsFor(ana), await requestsFor(ben)]).toMatchObject([
    [],
    [{ user: { id: di.id } }],
  ]);
});

test('a co-host is no way to write to a guest or a host across a block', async () => {
  const { id: eventId } = await ana.events.create({ title: 'Climb', startsAt: soon });
  for (const host of [ben, cy]) {
    await host.events.rsvp({ eventId, status: 'going' });
    await ana.events.setHost({ eventId, userId: host.id, isHost: true });
  }
  await ana.events.invite({ eventId, userId: di.id });
  for (const person of [ben, di]) await block(person, ana);
  await ana.events.update({ eventId, patch: { description: 'Abuse', place: 'Abuse' } });

  const seen = { title: 'Climb', description: '', place: null };
  expect([
    await di.events.get({ eventId }),
    ...(await di.events.upcoming()).items,
    await ben.events.update({ eventId, patch: { capacity: 5 } }),
    ...(await exportOf(ben, 'events')),
  ]).toMatchObject([seen, seen, seen, { ...seen, hostIds: [ben.id, cy.id] }]);
  expect(await cy.events.get({ eventId })).toMatchObject({ description: 'Abuse', capacity: 5 });
});

describe('a shared list', () => {
  let listId;
  beforeEach(async () => {
    listId = (await ana.lists.create({ title: 'Gear', data: ['rope'] })).id;
    for (const { id } of [ben, cy]) await ana.lists.share({ listId, userId: id, role: 'editor' });
  });

  test('keeps its data across a block, but brings no new title or path, whoever owns it then', async () => {
    await block(ben, ana);
    expect((await ben.lists.mine()).items).toMatchObject([{ title: 'Gear' }]);
    await ana.lists.rename({ listId, title: 'Abuse' });
    await ana.lists.protect({ listId, readOnly: ['/abuse'] });
    await ana.lists.transfer({ listId, userId: cy.id });
    await cy.lists.transfer({ listId, userId: ben.id });

    expect([
      await ben.lists.get({ listId }),
      ...(await ben.lists.mine()).items,
      ...(await exportOf(ben, 'lists')),
    ]).toMatchObject([
      { title: '', readOnly: [], data: ['rope'] },
      { title: '', readOnly: [] },
      { title: '', readOnly: '[]' },
    ]);
  });

  test('of the first release has no title across a block', async () => {
    const unsigned = { writers: FieldValue.delete(), writerIds: FieldValue.delete() };
    await world.observer.doc(`lists/${listId}`).update(unsigned);
    await block(ben, ana);
    const titleFor = async (person) => (await person.lists.get({ listId })).title;
    expect([await titleFor(ben), await titleFor(cy)]).toEqual(['', 'Gear']);
  });

  test('is unlisted while its owner is suspended', async () => {
    await suspend(ana);
    expect((await ben.lists.mine()).items).toEqual([]);
    expect(await ben.lists.get({ listId })).toMatchObject({ title: '', data: ['rope'] });
  });
});

test("an edit and a payment's note reach only someone who takes my messages", async () => {
  const mod = await world.moderator();
  await mod.points.grant({ userId: ana.id, currency: 'coins', amount: 2 });
  const { id: messageId, conversationId } = await ana.messages.send({ userId: ben.id, text: 'Hi' });
  const edit = () => ana.messages.edit({ conversationId, messageId, text: 'New' });
  const pay = () =>
    ana.points.transfer({ userId: ben.id, currency: 'coins', amount: 1, note: 'New' });

  await ben.messages.setSettings({ allowFrom: 'nobody' });
  expect(await reasonOf(edit)).toBe('messages-closed');
  await pay();
  await ben.messages.send({ conversationId, text: 'Go on' });
  expect((await edit()).text).toBe('New');
  await pay();
  expect((await ben.points.ledger({ currency: 'coins' })).items).toMatchObject([
    { amount: 1, note: 'New' },
    { amount: 1, note: '' },
  ]);
});

describe('a result passes the check of a read', () => {
  test('in the export of someone who is banned from a private group', async () => {
    const asked = { groupId, title: 'How?', text: 'So?' };
    const { id: questionId } = await ana.questions.ask(asked);
    await ben.questions.ask(asked);
    await ben.questions.answer({ questionId, text: 'Mine' });
    const { id: eventId } = await ben.events.create({ groupId, title: 'Climb', startsAt: soon });
    await ana.groups.ban({ groupId, userId: ben.id });
    await ana.groups.update({ groupId, patch: { access: 'private', name: 'Secret' } });
    await world.settle();

    const exported = (
      await Promise.all(['questions', 'answers', 'guests'].map((name) => exportOf(ben, name)))
    ).flat();
    expect(exported).toMatchObject([{ text: 'So?' }, { text: 'Mine' }, { eventId }]);
    expect(JSON.stringify(exported)).not.toMatch(/Secret|counts|acceptance|startsAt/);
  });

  test('in the export of what one shares with a suspended friend', async () => {
    await befriend(ana, ben);
    await ana.friends.patch({ userId: ben.id, patch: { note: 'Abuse' } });
    await ana.messages.send({ userId: ben.id, text: 'Hi' });
    await suspend(ana);
    expect(await exportOf(ben, 'relations')).toMatchObject([{ shared: null }]);
    expect(await exportOf(ben, 'conversations')).toEqual([]);
    expect(await exportOf(ana, 'conversations')).toHaveLength(1);
  });

  test("in a moderator's call that changes nothing about a hidden member", async () => {
    await block(ben, ana);
    for (const call of [ana.groups.unban, ana.groups.approve])
      expect(await reasonOf(() => call({ groupId, userId: ben.id }))).toBe('user-not-found');
  });
});
