import { eventLimits } from '../../functions/src/features/events/limits';
import { times } from '../support/bulk';
import { createCommunity, day, outcomeOf, soon } from '../support/community';
import { reversed, threeTimes } from '../../functions/src/testing/deliveries';
import { allPages, configure } from '../support/world';

let world, ana, ben, cy, di, groupId;
beforeEach(async () => {
  ({ world, ana, ben, cy, di, groupId } = await createCommunity({ pageSize: 2 }));
});

const reasonOf = async (call) => (await world.refused(call)).reason;
const announce = async (more) =>
  (await ana.events.create({ title: 'Climb', startsAt: soon, ...more })).id;
const rsvp = async (person, eventId, status = 'going') =>
  (await person.events.rsvp({ eventId, status })).status;
const attendees = async (eventId, status) =>
  (await allPages(ana.events.attendees, { eventId, status })).map(({ user }) => user.handle);
const upcoming = async (person) =>
  (await allPages(person.events.upcoming, { limit: 1 })).map(({ title }) => title);

test('100 people race for 10 seats through two instances, and exactly 10 are going', async () => {
  const eventId = await announce({ capacity: 10 });
  const instances = [world.newInstance(), world.newInstance()];
  const racers = (await world.people(...times(100, (n) => `racer${n}`))).map((one, n) =>
    instances[n % 2](one),
  );
  const answers = await Promise.all(racers.map((racer) => rsvp(racer, eventId)));

  const seated = racers.filter((_, n) => answers[n] === 'going');
  expect(await attendees(eventId)).toHaveLength(10);
  expect([seated.length, (await ana.events.get({ eventId })).counts]).toEqual([
    10,
    { going: 10, maybe: 0, waitlisted: 90 },
  ]);

  const waiting = await attendees(eventId, 'waitlisted');
  await Promise.all(seated.map((racer) => rsvp(racer, eventId, 'declined')));
  expect(await attendees(eventId)).toEqual(waiting.slice(0, 10));
});

test('the waitlist keeps its order on any clock, and moves up however a seat comes free', async () => {
  const eventId = await announce({ capacity: 1 });
  const eve = await world.person('eve');
  for (const person of [ben, cy, di, eve, ana, cy]) {
    await rsvp(person, eventId);
    world.clock.advance(-1000);
  }
  expect(await attendees(eventId, 'waitlisted')).toEqual(['cy', 'di', 'eve', 'ana']);

  await rsvp(ben, eventId, 'maybe');
  expect(await attendees(eventId)).toEqual(['cy']);
  await ana.events.uninvite({ eventId, userId: cy.id });
  expect(await attendees(eventId)).toEqual(['di']);
  await di.account.delete();
  await world.settle();
  expect(await attendees(eventId)).toEqual(['eve']);
  const { counts } = await ana.events.update({ eventId, patch: { capacity: null } });
  expect(counts).toEqual({ going: 2, maybe: 1, waitlisted: 0 });

  expect(await reasonOf(() => ana.events.update({ eventId, patch: { capacity: 1 } }))).toBe(
    'capacity-too-low',
  );
  await ana.events.update({ eventId, patch: { capacity: 2 } });
  configure(eventLimits, { waitlist: 0 });
  expect(await reasonOf(() => rsvp(ben, eventId))).toBe('waitlist-full');
});

test('the audit recounts the seats', async () => {
  const eventId = await announce();
  await rsvp(ben, eventId);
  await world.settle();
  await world.observer.doc(`events/${eventId}`).update({ 'counts.going': 5 });
  expect(await world.audit({ repair: true })).toMatchObject([
    { field: 'counts.going', expected: 1 },
  ]);
  expect(await world.audit()).toEqual([]);
});

test('a repair hands a lost seat to the first who waits', async () => {
  const eventId = await announce({ capacity: 1 });
  for (const person of [ben, cy, di]) await rsvp(person, eventId);
  await world.db.doc(`events/${eventId}/guests/${ben.id}`).delete();
  await world.settle();

  await world.audit({ repair: true });
  expect([await attendees(eventId), await attendees(eventId, 'waitlisted')]).toEqual([
    ['cy'],
    ['di'],
  ]);
});

test("a ban ends one's places at the group's events, and a removal a host's right to write", async () => {
  const [eventId, elsewhere] = [await announce({ groupId, capacity: 1 }), await announce()];
  for (const person of [ben, cy]) for (const id of [eventId, elsewhere]) await rsvp(person, id);
  expect(await reasonOf(() => ana.events.invite({ eventId, userId: di.id }))).toBe('not-member');
  await ana.groups.ban({ groupId, userId: ben.id });
  await world.settle();
  expect([await attendees(eventId), await attendees(elsewhere)]).toEqual([['cy'], ['ben', 'cy']]);

  await ana.events.setHost({ eventId, userId: cy.id, isHost: true });
  await ana.groups.remove({ groupId, userId: cy.id });
  expect(await reasonOf(() => cy.events.update({ eventId, patch: { title: 'Spam' } }))).toBe(
    'not-member',
  );
  await ana.groups.update({ groupId, patch: { access: 'private' } });
  expect(JSON.stringify(await allPages(cy.account.export))).not.toContain('Climb');
});

test('an event can be reported, and takes no RSVP after its end', async () => {
  const eventId = await announce({ endsAt: '2030-06-02T00:00:00Z', timeZone: 'europe/berlin' });
  await ben.moderation.report({ target: { type: 'event', eventId }, reason: 'spam' });
  const details = [`Starts: ${soon}`, 'Ends: 2030-06-02T00:00:00.000Z', 'Time zone: Europe/Berlin'];
  expect((await (await world.moderator()).moderation.queue()).items).toMatchObject([
    { owner: { id: ana.id }, evidence: { text: `Climb\n${details.join('\n')}` } },
  ]);
  expect((await ben.events.get({ eventId })).timeZone).toBe('Europe/Berlin');
  world.clock.advance(200 * day);
  expect(await reasonOf(() => rsvp(ben, eventId))).toBe('event-over');
});

test('my upcoming events follow a new time, and leave out the past and the declined', async () => {
  const ids = [];
  for (const month of [3, 4, 5])
    ids.push(await announce({ title: `In ${month}`, startsAt: `2030-0${month}-01T12:00:00Z` }));
  await rsvp(ben, ids[0]);
  await ana.events.invite({ eventId: ids[1], userId: ben.id });
  await rsvp(ben, ids[2], 'declined');
  expect(await upcoming(ben)).toEqual(['In 3', 'In 4']);

  await ana.events.update({ eventId: ids[0], patch: { startsAt: soon } });
  await world.settle(reversed);
  expect(await upcoming(ben)).toEqual(['In 4', 'In 3']);
  world.clock.advance(100 * day);
  expect([await upcoming(ben), await upcoming(ana)]).toEqual([['In 3'], ['In 5', 'In 3']]);
});

test('events under way are listed on request, in order across pages', async () => {
  const spans = {
    Season: ['2030-01-02T00:00:00Z', '2030-12-01T00:00:00Z'],
    Over: ['2030-05-01T00:00:00Z', '2030-05-02T00:00:00Z'],
    'Over, without an end': ['2030-06-01T10:00:00Z', null],
    Party: [soon, null],
    Dinner: [soon, '2030-06-01T22:00:00Z'],
    Coming: ['2030-07-01T00:00:00Z', null],
  };
  for (const [title, [startsAt, endsAt]] of Object.entries(spans))
    await announce({ title, startsAt, endsAt, groupId });
  world.clock.micros = Date.parse('2030-06-01T19:00:00Z') * 1000;

  expect(await upcoming(ana)).toEqual(['Coming']);
  for (const list of [ana.events.upcoming, (page) => ben.events.list({ groupId, ...page })]) {
    const titles = (await allPages(list, { includeOngoing: true, limit: 1 })).map(
      ({ title }) => title,
    );
    expect([titles[0], titles.slice(1, 3).sort(), titles.slice(3)]).toEqual([
      'Season',
      ['Dinner', 'Party'],
      ['Coming'],
    ]);
  }
});

test('an event is seen by everyone, by its group, or by its guests', async () => {
  await ana.groups.update({ groupId, patch: { access: 'approval' } });
  const ids = [
    await announce(),
    await announce({ groupId }),
    await announce({ visibility: 'private' }),
  ];
  await ana.events.invite({ eventId: ids[2], userId: cy.id });
  const seenBy = async (person) =>
    (await Promise.all(ids.map((eventId) => outcomeOf(person.events.get({ eventId }))))).map(
      (one) => one === 'ok',
    );

  expect(await Promise.all([di, ben, cy].map(seenBy))).toEqual([
    [true, false, false],
    [true, true, false],
    [true, true, true],
  ]);
  expect(await reasonOf(() => rsvp(di, ids[2]))).toBe('event-not-found');
  expect((await ben.events.list({ groupId })).items).toMatchObject([{ id: ids[1] }]);

  await rsvp(cy, ids[0]);
  await ana.graph.block({ userId: cy.id });
  expect([await seenBy(cy), await upcoming(cy)]).toEqual([[false, false, false], []]);
  expect(await rsvp(cy, ids[0], 'declined')).toBe('declined');
});

test('hosts manage an event, and it keeps one', async () => {
  const eventId = await announce({
    startsAt: '2030-06-01T20:00:00+02:00',
    timeZone: 'Europe/Berlin',
    place: 'The wall',
  });
  const setHost = ({ id }, isHost) =>
    outcomeOf(ana.events.setHost({ eventId, userId: id, isHost }));
  expect(await reasonOf(() => ben.events.update({ eventId, patch: {} }))).toBe('not-host');
  expect([await setHost(ben, true), await setHost(ana, false)]).toEqual([
    'not-attending',
    'host-limit',
  ]);

  await rsvp(ben, eventId);
  expect([await setHost(ben, true), await setHost(ana, false)]).toEqual(['ok', 'ok']);
  expect(await ben.events.update({ eventId, patch: { place: null } })).toMatchObject({
    startsAt: soon,
    timeZone: 'Europe/Berlin',
    place: null,
    hosts: [{ id: ben.id }],
  });
  await ben.events.delete({ eventId });
  await world.settle(reversed);
  expect(await world.tracesOf(eventId)).toEqual([]);
});

describe('an invitation by phone', () => {
  const phone = '+16505550100';
  let eventId;
  beforeEach(async () => {
    eventId = await announce({ visibility: 'private' });
    await world.settle();
  });
  const invite = () => ana.events.invite({ eventId, phone: '+1 (650) 555-0100' });

  test('is claimed when the account appears, and tells nobody whose number it is', async () => {
    await invite();
    await world.settle();
    expect(
      JSON.stringify([await ana.events.get({ eventId }), await allPages(ana.account.export)]),
    ).not.toContain('555');

    world.phones.set('eve-id', phone);
    const eve = await world.person('eve');
    await world.settle(threeTimes);
    expect([await upcoming(eve), await attendees(eventId, 'invited')]).toEqual([
      ['Climb'],
      ['ana'],
    ]);
    expect(await world.tracesOf(phone)).toEqual([]);
    await rsvp(eve, eventId);
    expect(await attendees(eventId)).toEqual(['eve']);
  });

  test('reaches one who has the number already, or adds it later', async () => {
    world.phones.set(ben.id, phone);
    await invite();
    await world.settle();
    world.phones.clear();
    await invite();
    await world.settle();
    world.phones.set(cy.id, phone);
    for (const person of [di, cy]) await person.events.claim();

    expect(await Promise.all([ben, cy, di].map(upcoming))).toEqual([['Climb'], ['Climb'], []]);
  });

  test.each([
    ['is withdrawn', () => ana.events.uninvite({ eventId, phone })],
    [
      'is withdrawn after its claim',
      async () => {
        world.phones.set(ben.id, phone);
        await world.settle();
        await ana.events.uninvite({ eventId, phone });
      },
    ],
    ['has expired', () => world.clock.advance(eventLimits.phoneInviteMs + 1)],
    ['crosses a block', () => ben.graph.block({ userId: ana.id })],
  ])('is void if it %s', async (_, change) => {
    await invite();
    await change();
    world.phones.set(ben.id, phone);
    await world.settle();
    expect([await world.idsIn(`events/${eventId}/guests`), await world.tracesOf(phone)]).toEqual([
      [ana.id],
      [],
    ]);
  });
});

test.each([
  ['timeZone', { timeZone: 'Mars/Olympus' }],
  ['timeZone', { timeZone: 'BST' }],
  ['startsAt', { startsAt: '2030-06-01' }],
  ['startsAt', { startsAt: '0001-01-01T00:00:00Z' }],
  ['endsAt', { endsAt: soon }],
  ['capacity', { capacity: 0 }],
  ['visibility', { visibility: 'group' }],
])('an event is refused for its %s (%#)', async (field, input) => {
  expect(await world.refused(() => announce(input))).toMatchObject({ field });
});
