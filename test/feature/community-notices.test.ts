// Notifications of groups and events.
import { FieldValue } from 'firebase-admin/firestore';
import { pushSettings } from '../../functions/src/features/push/limits';
import { chaotically } from '../../functions/src/testing/deliveries';
import { createCommunity, day, soon } from '../support/community';
import { allPages } from '../support/world';

let world, ana, ben, cy, di, groupId, seed;
beforeEach(async () => {
  ({ world, ana, ben, cy, di, groupId } = await createCommunity({ pageSize: 2 }));
  for (const one of [ana, ben, cy, di]) await one.push.register({ token: one.id });
  await world.settle();
  seed = 0;
});

const on = ({ id }, more = {}) => ({ groupId, userId: id, ...more });
const inboxOf = async (person) => (await person.notifications.list()).items;
const told = async (person) =>
  (await inboxOf(person)).map(({ type, subject, count }) => `${type} ${subject.title} ${count}`);

async function pushed() {
  await world.settle(chaotically(++seed));
  world.clock.advance(2 * pushSettings.quietMs);
  const pushes = world.pushes.splice(0);
  return pushes.map(({ tokens, title, body }) => `${tokens} | ${title} | ${body}`).sort();
}

describe('a group', () => {
  beforeEach(() => ana.groups.update({ groupId, patch: { access: 'approval' } }));

  test('tells of an invitation once, until it is answered', async () => {
    await ana.groups.invite(on(di));
    expect(await pushed()).toEqual(['di-id | Sample ana | invited you to a group: Climbers']);
    await ana.groups.remove(on(di));
    await ana.groups.invite(on(di));
    expect(await pushed()).toEqual([]);
    expect(await inboxOf(di)).toMatchObject([
      { type: 'group-invite', actors: [{ id: ana.id }], subject: { type: 'group', id: groupId } },
    ]);

    await di.groups.join({ groupId });
    expect(await told(di)).toEqual([]);
    expect(await pushed()).toEqual([]);
    expect(await world.audit()).toEqual([]);
  });

  test('tells those who may approve of a request, and its sender of the approval', async () => {
    await ana.groups.setRole(on(ben, { role: 'moderator' }));
    await di.groups.join({ groupId });
    expect(await pushed()).toEqual([
      'ana-id | Sample di | asked to join a group: Climbers',
      'ben-id | Sample di | asked to join a group: Climbers',
    ]);
    await ana.groups.setRole(on(ben, { role: 'member' }));
    expect([await told(ana), await told(ben)]).toEqual([['group-request Climbers 1'], []]);

    await ana.groups.approve(on(di));
    expect(await told(ana)).toEqual([]);
    expect(await pushed()).toEqual(['di-id | Climbers | Your request to join was approved']);
    await ana.groups.setRole(on(di, { role: 'admin' }));
    expect(await pushed()).toEqual([]);
    expect(await told(di)).toEqual(['group-approved Climbers 1']);
    expect(await world.audit()).toEqual([]);
  });

  test('tells nothing while it is hidden, or of a type that is off', async () => {
    const mod = await world.moderator();
    await di.notifications.setPreferences({ 'group-invite': false });
    await ana.groups.invite(on(di));
    await ana.groups.invite(on(mod));
    expect([await pushed(), await told(di)]).toEqual([[], []]);
    expect(await told(mod)).toEqual(['group-invite Climbers 1']);
    await mod.moderation.hide({ target: { type: 'group', groupId } });
    expect(await told(mod)).toEqual([]);
  });
});

describe('an event', () => {
  let eventId;
  const rsvp = (person, status = 'going') => person.events.rsvp({ eventId, status });
  const update = (patch) => ana.events.update({ eventId, patch });
  const create = async (more = {}) => {
    const details = { title: 'Climb', startsAt: soon, capacity: 1, ...more };
    ({ id: eventId } = await ana.events.create(details));
  };
  const tracesInEvents = async (text) =>
    (await world.tracesOf(text)).filter((path) => path.startsWith('events/'));
  const fill = async (more?) => {
    await create(more);
    for (const guest of [ben, cy]) await rsvp(guest);
  };

  test('tells of an invitation, also by phone, and forgets a deleted inviter', async () => {
    await create({ visibility: 'private' });
    await ana.events.invite({ eventId, userId: ben.id });
    world.phones.set(cy.id, '+16505550100');
    await ana.events.invite({ eventId, phone: '+16505550100' });
    expect(await pushed()).toEqual([
      'ben-id | Sample ana | invited you to an event: Climb',
      'cy-id | Sample ana | invited you to an event: Climb',
    ]);
    expect(JSON.stringify(await allPages(cy.account.export))).not.toContain(ana.id);
    await rsvp(ben);
    expect([await told(ben), await told(cy)]).toEqual([[], ['event-invite Climb 1']]);

    await ana.events.setHost({ eventId, userId: ben.id, isHost: true });
    await ana.account.delete();
    await pushed();
    expect(await tracesInEvents(ana.id)).toEqual([]);
    expect(await world.audit()).toEqual([]);
  });

  test('tells its guests of a new time or place, and of no other edit', async () => {
    await fill();
    await rsvp(di, 'declined');
    await cy.graph.mute({ userId: ana.id });
    await update({ description: 'No typo', title: 'Climb', startsAt: soon, place: null });
    expect(await pushed()).toEqual([]);

    const text = 'Climb | The time or place of the event has changed';
    for (const patch of [{ place: 'North wall' }, { startsAt: '2030-06-02T18:00:00Z' }]) {
      await update(patch);
      expect(await pushed()).toEqual([`ben-id | ${text}`, `cy-id | ${text}`]);
    }
    await rsvp(di, 'maybe');
    await rsvp(cy, 'declined');
    expect(await pushed()).toEqual([]);
    expect(await Promise.all([ana, ben, cy, di].map(told))).toEqual([
      [],
      ['event-changed Climb 1'],
      [],
      [],
    ]);
    expect(await world.audit()).toEqual([]);
  });

  test.each([
    ['declines', () => rsvp(ben, 'declined')],
    ['is uninvited', () => ana.events.uninvite({ eventId, userId: ben.id })],
    ['is banned', () => ana.groups.ban(on(ben))],
    ['deletes their account', () => ben.account.delete()],
    ['gets company', () => update({ capacity: 2 })],
  ])('tells who moves up when a guest %s', async (_cause, free) => {
    await fill({ groupId });
    await world.settle();
    await free();
    expect(await pushed()).toEqual(['cy-id | Climb | A seat came free, and it is yours']);
    expect(await told(cy)).toEqual(['event-seat Climb 1']);
    expect(await world.audit()).toEqual([]);
  });

  test('that is deleted tells those who meant to come, and leaves only its title', async () => {
    await fill({ description: 'Bring chalk' });
    for (const guest of [ana, di]) await rsvp(guest);
    await ana.events.uninvite({ eventId, userId: di.id });
    await update({ place: 'North wall' });
    await ana.events.delete({ eventId });
    const text = 'Climb | The event was cancelled';
    expect(await pushed()).toEqual([`ben-id | ${text}`, `cy-id | ${text}`]);
    expect(await inboxOf(cy)).toMatchObject([
      { type: 'event-cancelled', subject: { id: eventId }, metadata: { startsAt: soon } },
    ]);
    expect(await world.tracesOf(/chalk|North wall/)).toEqual([]);
    expect(await world.audit()).toEqual([]);

    await ben.graph.block({ userId: ana.id });
    expect(await told(ben)).toEqual([]);
    for (const one of [ana, ben]) await one.account.delete();
    await pushed();
    expect(await told(cy)).toEqual(['event-cancelled  1']);
    expect(await tracesInEvents(/ana-id|ben-id|"Climb"/)).toEqual([]);

    // As the TTL policy would.
    for (const key of await world.idsIn(`events/${eventId}/cancellations`))
      await world.db.doc(`events/${eventId}/cancellations/${key}`).delete();
    await pushed();
    expect(await world.tracesOf(eventId)).toEqual([]);
    expect(await world.audit()).toEqual([]);
  });

  test('tells nothing once it is over', async () => {
    await fill({ startsAt: '2030-01-02T00:00:00Z' });
    world.clock.advance(2 * day);
    await update({ place: 'North wall', capacity: 2 });
    expect([await pushed(), await told(cy)]).toEqual([[], []]);
    await ana.events.delete({ eventId });
    expect([await pushed(), await world.tracesOf(eventId)]).toEqual([[], []]);
  });

  test('tells nothing of silent calls', async () => {
    await fill();
    const silently = world.as(ana.id, { silent: true });
    world.phones.set(di.id, '+16505550100');
    await silently.events.invite({ eventId, phone: '+16505550100' });
    await silently.events.update({ eventId, patch: { place: 'North wall', capacity: 2 } });
    await rsvp(ana, 'maybe');
    expect(await pushed()).toEqual([]);
    await silently.events.delete({ eventId });
    expect([await pushed(), await told(ben)]).toEqual([[], []]);
  });

  test('costs the same to move and to cancel, whatever its guests', async () => {
    const costWith = async (guests) => {
      await create();
      for (const guest of guests) await rsvp(guest);
      await world.settle();
      const calls = [() => update({ place: 'Wall' }), () => ana.events.delete({ eventId })];
      const costs = [];
      for (const call of calls) {
        const { reads, writes } = await world.meter(call);
        costs.push({ reads, writes });
        await world.settle();
      }
      return costs;
    };
    expect(await costWith([ben])).toEqual(await costWith([ben, cy, di]));
  });
});

test('a guest who answers anew before the job is told of a move, and a host of a cancellation', async () => {
  const { id: eventId } = await ana.events.create({ title: 'Walk', startsAt: soon });
  await ben.events.rsvp({ eventId, status: 'going' });
  await ana.events.update({ eventId, patch: { place: 'Pier' } });
  await ben.events.rsvp({ eventId, status: 'maybe' });
  await world.settle();
  expect(await told(ben)).toEqual(['event-changed Walk 1']);

  await ben.events.rsvp({ eventId, status: 'going' });
  await ana.events.setHost({ eventId, userId: ben.id, isHost: true });
  await ben.events.delete({ eventId });
  await world.settle();
  expect([await told(ana), await told(ben)]).toEqual([['event-cancelled Walk 1'], []]);
});

test('what was stored before is no news at a repair', async () => {
  const [eve, fay] = await world.people('eve', 'fay');
  await ana.groups.update({ groupId, patch: { access: 'approval' } });
  const { id: eventId } = await ana.events.create({ title: 'Climb', startsAt: soon });
  await ana.events.invite({ eventId, userId: ben.id });
  await ana.groups.invite(on(di));
  for (const one of [eve, fay]) await one.groups.join({ groupId });
  await ana.groups.approve(on(fay));
  const strip = (path, field) => world.observer.doc(path).update({ [field]: FieldValue.delete() });
  await strip(`events/${eventId}/guests/${ben.id}`, 'inviterId');
  for (const { id } of [di, eve, fay]) await strip(`groups/${groupId}/memberships/${id}`, 'isNews');

  await world.audit({ repair: true });
  expect(await pushed()).toEqual([]);
  expect((await Promise.all([ana, ben, di, fay].map(told))).flat()).toEqual([]);
});
