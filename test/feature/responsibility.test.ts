// Roles that are handed over, and who answers for a text.
import { FieldValue } from 'firebase-admin/firestore';
import { createCommunity, outcomeOf, soon } from '../support/community';
import { allPages } from '../support/world';

let world, ana, ben, cy, di, mod, groupId;
beforeEach(async () => {
  ({ world, ana, ben, cy, di, groupId } = await createCommunity({ pageSize: 2 }));
  mod = await world.moderator();
});

const reasonOf = async (call) => (await world.refused(call)).reason;
const block = (one, { id }) => one.graph.block({ userId: id });
const suspend = ({ id }) => mod.moderation.suspend({ userId: id });
const asReleased = (path, ...fields) =>
  world.observer
    .doc(path)
    .update(Object.fromEntries(fields.map((field) => [field, FieldValue.delete()])));

describe('a group', () => {
  const setRole = (giver, { id }, role) => giver.groups.setRole({ groupId, userId: id, role });
  const roleOf = async (person) => (await person.groups.get({ groupId })).viewer.role;
  const handToBen = async () => {
    await setRole(ana, ben, 'owner');
    await ana.groups.leave({ groupId });
  };

  test('gives no role across a block, but can take one', async () => {
    await setRole(ana, ben, 'moderator');
    await block(ben, ana);
    for (const role of ['admin', 'owner'])
      expect(await reasonOf(() => setRole(ana, ben, role))).toBe('user-not-found');
    expect(await setRole(ana, ben, 'member')).toMatchObject({ role: 'member' });
  });

  test('lets go of an owner who never accepted, and goes with the last', async () => {
    await handToBen();
    await setRole(ben, ben, 'member');
    expect([await roleOf(ben), await roleOf(cy)]).toEqual(['member', 'owner']);

    await ben.groups.leave({ groupId });
    await world.settle();
    expect(await world.audit()).toEqual([]);
    expect(await reasonOf(() => setRole(cy, cy, 'member'))).toBe('last-owner');
    await cy.groups.leave({ groupId });
    await world.settle();
    expect(await world.tracesOf(groupId)).toEqual([]);
  });

  test.each([
    ['naming themselves', () => setRole(ben, ben, 'owner')],
    ['changing it', () => ben.groups.update({ groupId, patch: { name: 'Mine' } })],
    ['promoting someone', () => setRole(ben, cy, 'admin')],
  ])('keeps an owner who has accepted by %s', async (_, accept) => {
    await handToBen();
    await accept();
    expect(await reasonOf(() => ben.groups.leave({ groupId }))).toBe('last-owner');
  });

  test('goes back to its founder across a block, but to no other member', async () => {
    await setRole(ana, ben, 'owner');
    await setRole(ana, cy, 'admin');
    await setRole(ana, ana, 'member');
    for (const other of [ana, cy]) await block(ben, other);
    await ben.groups.leave({ groupId });
    expect([await roleOf(ana), await roleOf(cy)]).toEqual(['owner', 'admin']);
  });

  test('lets go of one whom the first release made its owner', async () => {
    await handToBen();
    await asReleased(`groups/${groupId}/memberships/${ben.id}`, 'hasAccepted');
    await ben.groups.leave({ groupId });
    expect(await roleOf(cy)).toBe('owner');
  });
});

describe('a list', () => {
  let listId;
  const share = ({ id }, role) => ana.lists.share({ listId, userId: id, role });
  const transfer = (owner, { id }) => owner.lists.transfer({ listId, userId: id });
  const ownerFor = async (person) => (await person.lists.get({ listId })).ownerId;
  beforeEach(async () => {
    listId = (await ana.lists.create({ title: 'Gear', data: [] })).id;
    await share(ben, 'viewer');
    await share(cy, 'viewer');
    await share(di, 'editor');
  });

  test('gives no role across a block, but can take one', async () => {
    await block(ben, ana);
    expect([
      await reasonOf(() => transfer(ana, ben)),
      await reasonOf(() => share(ben, 'editor')),
      await outcomeOf(share(ben, null)),
    ]).toEqual(['member-not-found', 'user-not-found', 'ok']);
  });

  test('lets go of an owner until they accept', async () => {
    await transfer(ana, ben);
    await ana.lists.leave({ listId });
    await ben.lists.leave({ listId });
    expect(await ownerFor(cy)).toBe(di.id);
    await transfer(di, di);
    expect(await reasonOf(() => di.lists.leave({ listId }))).toBe('owner-cannot-leave');
  });

  test('goes back to its founder across a block, rather than being deleted', async () => {
    await transfer(ana, ben);
    for (const other of [ana, cy, di]) await block(ben, other);
    await ben.lists.leave({ listId });
    expect(await ownerFor(cy)).toBe(ana.id);
  });

  test('passes from a deleted owner to an active editor, ahead of a suspended viewer', async () => {
    await suspend(ben);
    await ana.account.delete();
    await world.settle();
    expect(await ownerFor(cy)).toBe(di.id);
  });

  test("or a group passes over whoever had a block with the deleted owner, and keeps no writer's id", async () => {
    await block(ben, ana);
    await block(ana, di);
    await ana.account.delete();
    await world.settle();
    expect(await cy.lists.get({ listId })).toMatchObject({ title: 'Gear', ownerId: cy.id });
    expect((await cy.groups.get({ groupId })).viewer.role).toBe('owner');
    expect((await world.tracesOf(ana.id)).filter((path) => /^(lists|groups)/.test(path))).toEqual(
      [],
    );
  });
});

describe('an event', () => {
  let eventId;
  const setHost = (host, { id }, isHost) => host.events.setHost({ eventId, userId: id, isHost });
  const handToBen = async () => {
    await setHost(ana, ben, true);
    await setHost(ana, ana, false);
  };
  const reportedOwner = async () => {
    await cy.moderation.report({ target: { type: 'event', eventId }, reason: 'other' });
    return (await mod.moderation.queue()).items[0].owner?.handle ?? null;
  };
  beforeEach(async () => {
    eventId = (await ana.events.create({ groupId, title: 'Abuse', startsAt: soon })).id;
    await ben.events.rsvp({ eventId, status: 'going' });
  });

  test('gets no host across a block', async () => {
    await block(ben, ana);
    expect(await reasonOf(() => setHost(ana, ben, true))).toBe('not-attending');
  });

  test('goes back to its writer from a host who never accepted', async () => {
    await handToBen();
    await ben.events.rsvp({ eventId, status: 'declined' });
    await ben.groups.leave({ groupId });
    await setHost(ben, ben, false);
    expect((await cy.events.get({ eventId })).hosts).toMatchObject([{ id: ana.id }]);
    expect(await reasonOf(() => setHost(ana, ana, false))).toBe('host-limit');
  });

  test('goes back to its writer in spite of a block', async () => {
    await handToBen();
    await block(ben, ana);
    await ben.events.uninvite({ eventId, userId: ben.id });
    expect((await cy.events.get({ eventId })).hosts).toMatchObject([{ id: ana.id }]);
  });

  test('goes with such a host once its writer has left', async () => {
    await handToBen();
    for (const { id } of [ana, ben]) await ben.events.uninvite({ eventId, userId: id });
    expect(await reasonOf(() => cy.events.get({ eventId }))).toBe('event-not-found');
  });

  test('keeps a host who has accepted', async () => {
    await handToBen();
    await setHost(ben, ben, true);
    expect(await reasonOf(() => setHost(ben, ben, false))).toBe('host-limit');
  });

  test.each([
    ['today', () => undefined],
    ['by the first release', () => asReleased(`events/${eventId}`, 'writers', 'writerIds')],
  ])('stored %s makes a case about its writer, whose suspension blanks it', async (_, store) => {
    await store();
    await handToBen();
    await ben.events.update({ eventId, patch: { title: 'Abuse', capacity: 9 } });
    expect(await reportedOwner()).toBe('ana');

    await suspend(ana);
    expect((await cy.events.get({ eventId })).title).toBe('');
    await ben.events.update({ eventId, patch: { title: 'Abuse' } });
    expect((await cy.events.get({ eventId })).title).toBe('Abuse');
  });

  test('makes a case about the co-host who wrote its newest text', async () => {
    await setHost(ana, ben, true);
    await ben.events.update({ eventId, patch: { description: 'Worse' } });
    expect(await reportedOwner()).toBe('ben');
    expect((await mod.moderation.queue()).items[0].evidence.text).toMatch(
      /^Abuse\nWorse\nWritten by someone else: title\nStarts/,
    );
  });

  test('blames no recorded writer for a text that an older instance has changed since', async () => {
    await setHost(ana, ben, true);
    await ben.events.update({ eventId, patch: { title: 'Climb' } });
    await world.observer.doc(`events/${eventId}`).update({ title: 'Abuse again' });
    expect(await reportedOwner()).toBe('ana');
  });

  test("makes a case about nobody once its writer's account is deleted", async () => {
    await handToBen();
    await ana.account.delete();
    await world.settle();
    expect(await reportedOwner()).toBe(null);
    expect(JSON.stringify(await allPages(ben.account.export))).not.toContain(ana.id);
  });

  test('keeps its case from a moderator who co-hosts it', async () => {
    await mod.groups.join({ groupId });
    await mod.events.rsvp({ eventId, status: 'going' });
    await setHost(ana, mod, true);
    await cy.moderation.report({ target: { type: 'event', eventId }, reason: 'other' });
    expect((await mod.moderation.queue()).items).toEqual([]);
  });
});
