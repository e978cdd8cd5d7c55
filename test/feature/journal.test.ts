import { journalLimits, journalSettings } from '../../functions/src/features/journal/limits';
import { times } from '../support/bulk';
import { createCommunity } from '../support/community';
import { allPages, configure, createWorld } from '../support/world';

let world, ana, ben, cy, di, groupId;
beforeEach(async () => {
  ({ world, ana, ben, cy, di, groupId } = await createCommunity());
});

const add = (at, states = ['happy'], more = {}) => ana.journal.add({ at, states, ...more });
const refusal = (call) => world.refused(call);
const march = { from: '2030-03-01', to: '2030-03-31', timeZone: 'UTC' };
const outline = ({ day, entries }) => `${day}: ${entries.length}`;

test('an entry takes states as they are typed, and can be changed and deleted', async () => {
  expect(await ana.journal.states()).toEqual({ states: journalSettings.states });
  expect(await ana.journal.latest()).toBeNull();
  const first = await ana.journal.add({ states: [' Hungry', 'tired', 'HUNGRY'] });
  expect(first).toMatchObject({ states: ['hungry', 'tired'], at: first.createdAt, groupId: null });
  const earlier = await add('2029-05-01T09:00+02:00', []);
  expect(await ana.journal.latest()).toEqual(first);

  const patch = { at: '2031-01-01T00:00:00Z', states: ['calm'] };
  const changed = await ana.journal.edit({ entryId: earlier.id, patch });
  expect(changed).toEqual({ ...earlier, at: '2031-01-01T00:00:00.000Z', states: ['calm'] });
  expect(await allPages(ana.journal.list, { limit: 1 })).toEqual([changed, first]);

  await ana.journal.delete({ entryId: earlier.id });
  expect(await ana.journal.latest()).toEqual(first);
  expect(await refusal(() => add(undefined, ['calm', 'sleepy']))).toMatchObject({
    field: 'states.1',
    message: expect.stringContaining('must be one of happy, sad'),
  });
  for (const call of [ben.journal.delete, (ids) => ben.journal.edit({ ...ids, patch })])
    expect((await refusal(() => call({ entryId: first.id }))).reason).toBe('entry-not-found');
});

test('a state that the settings drop stays on its entries, and can still be counted', async () => {
  const { id: entryId } = await add('2030-03-02T10:00Z', ['sad']);
  configure(journalSettings, { states: ['calm'] });
  await ana.journal.edit({ entryId, patch: { states: ['sad', 'calm'] } });
  expect((await ana.journal.totals({ ...march, states: ['sad'] })).totals).toEqual([
    { state: 'sad', count: 1 },
  ]);
  expect((await refusal(() => add(undefined, ['sad']))).field).toBe('states.0');
});

test.each([
  ['Asia/Kathmandu', '2030-03-10', '2030-03-09T18:15:00Z', '2030-03-10T18:15:00Z'],
  ['Pacific/Kiritimati', '2030-03-10', '2030-03-09T10:00:00Z', '2030-03-10T10:00:00Z'],
  // 23 hours, 25 hours, and a day without a midnight.
  ['America/New_York', '2024-03-10', '2024-03-10T05:00:00Z', '2024-03-11T04:00:00Z'],
  ['America/New_York', '2024-11-03', '2024-11-03T04:00:00Z', '2024-11-04T05:00:00Z'],
  ['America/Sao_Paulo', '2018-11-04', '2018-11-04T03:00:00Z', '2018-11-05T02:00:00Z'],
])('in %s, %s lasts from %s to %s', async (timeZone, day, start, end) => {
  const [, first, last] = await Promise.all(
    [start, end]
      .flatMap((edge) => [Date.parse(edge) - 1, Date.parse(edge)])
      .map((ms) => add(new Date(ms).toISOString())),
  );
  // A time stands for its day there.
  for (const range of [
    { from: day, to: day },
    { from: first.at, to: first.at },
  ]) {
    expect(await ana.journal.days({ ...range, timeZone })).toEqual({
      items: [{ day, entries: [last, first] }],
      cursor: null,
    });
    expect((await ana.journal.totals({ ...range, timeZone })).entries).toBe(2);
  }
});

test('a page has whole days, and only a day that outgrows a page is split', async () => {
  for (const [day, count] of Object.entries({ 11: 1, 12: 6, 14: 3, 15: 2 }))
    await Promise.all(times(count, () => add(`2030-03-${day}T08:00Z`)));
  const days = async (limit) =>
    (await allPages(ana.journal.days, { ...march, limit })).map(outline);
  const whole = ['2030-03-15: 2', '2030-03-14: 3', '2030-03-12: 6', '2030-03-11: 1'];
  for (const limit of [1, 2, 20]) expect(await days(limit)).toEqual(whole);
  expect((await ana.journal.days({ ...march, limit: 2 })).items).toHaveLength(2);

  configure(journalLimits, { entriesPerPage: 4 });
  expect(await days(20)).toEqual(whole.toSpliced(2, 1, '2030-03-12: 4', '2030-03-12: 2'));
});

test('totals follow changes at once, and cost a read for each state', async () => {
  const [one, other] = await Promise.all(
    times(30, () => add('2030-03-05T08:00Z', ['happy', 'tired'])),
  );
  await ana.journal.edit({ entryId: one.id, patch: { states: ['sad'] } });
  await ana.journal.edit({ entryId: other.id, patch: { at: '2030-04-01T00:00Z' } });
  await ben.journal.add({ states: ['sad'], at: '2030-03-05T08:00Z' });

  let result;
  const { reads } = await world.meter(async () => (result = await ana.journal.totals(march)));
  expect([result.entries, ...result.totals.map(({ count }) => count)]).toEqual([
    29, 28, 1, 0, 0, 28, 0,
  ]);
  expect(reads).toBe(journalSettings.states.length + 2);

  configure(journalLimits, { entriesPerTotal: 28 });
  expect((await refusal(() => ana.journal.totals(march))).message).toContain('over 28 entries');
});

test.each([
  [{ timeZone: 'Mars/Olympus' }, 'timeZone'],
  [{ from: '2030-04-01' }, 'from'],
  [{ to: '2030-02-30' }, 'to'],
  [{ to: '2030-03-31T10:00' }, 'to'],
  [{ cursor: 'nonsense' }, 'cursor'],
])('days refuses %j', async (input, field) => {
  expect((await refusal(() => ana.journal.days({ ...march, ...input }))).field).toBe(field);
});

describe("a group's day", () => {
  const ofDay = () => ({ groupId, day: '2030-03-05', timeZone: 'Europe/Berlin' });
  const share = (person, time) =>
    person.journal.add({ states: ['hungry'], at: `2030-03-05T${time}+01:00`, groupId });
  const seenBy = async (person) => {
    const { morning, afternoon, evening } = await person.journal.group(ofDay());
    return [morning, afternoon, evening].map((part) => part.map(({ user }) => user.handle).join());
  };

  test('has the shared entries, by the hour in the time zone asked for', async () => {
    for (const [person, time] of [
      [ben, '11:59'],
      [ana, '00:00'],
      [cy, '12:00'],
      [ana, '17:59'],
      [ben, '18:00'],
      [cy, '23:59'],
    ])
      await share(person, time);
    await add('2030-03-05T10:00Z');
    await add('2030-03-05T23:00Z', ['sad'], { groupId });
    expect(await seenBy(cy)).toEqual(['ana,ben', 'cy,ana', 'ben,cy']);

    const { cursor } = await cy.journal.group({ ...ofDay(), limit: 5 });
    expect(await cy.journal.group({ ...ofDay(), cursor })).toMatchObject({
      afternoon: [],
      evening: [{ user: { id: cy.id } }],
      cursor: null,
    });
  });

  test('is for members alone, though the group is open', async () => {
    const { id: entryId } = await di.journal.add({ states: [] });
    for (const call of [
      () => seenBy(di),
      () => share(di, '08:00'),
      () => di.journal.edit({ entryId, patch: { groupId } }),
    ])
      expect((await refusal(call)).reason).toBe('not-member');
  });

  test.each([
    ['makes it private', (entryId) => ben.journal.edit({ entryId, patch: { groupId: null } })],
    ['leaves', () => ben.groups.leave({ groupId })],
    ['is banned', () => ana.groups.ban({ groupId, userId: ben.id })],
    ['blocks the viewer', () => ben.graph.block({ userId: cy.id })],
    ['deletes the account', () => ben.account.delete()],
  ])('loses an entry at once if its author %s', async (_, change) => {
    const { id: entryId } = await share(ben, '08:00');
    await ben.journal.edit({ entryId, patch: { states: ['calm'] } });
    expect(await seenBy(cy)).toEqual(['ben', '', '']);
    await change(entryId);
    expect(await seenBy(cy)).toEqual(['', '', '']);
  });

  test('goes with the group, while each keeps their entries', async () => {
    const { id: entryId } = await share(ben, '08:00');
    await ana.groups.delete({ groupId });
    await world.settle();
    expect((await refusal(() => seenBy(ben))).reason).toBe('group-not-found');
    await ben.journal.edit({ entryId, patch: { states: ['sad'] } });
    expect((await ben.journal.latest()).states).toEqual(['sad']);
  });

  test('needs the feature groups', async () => {
    const alone = createWorld({ features: ['journal'] });
    const eve = await alone.person('eve');
    for (const call of [() => share(eve, '08:00'), () => seenBy(eve)])
      expect(await alone.refused(call)).toMatchObject({ reason: 'feature-off', feature: 'groups' });
  });
});

test('entries are exported, and erased with the account', async () => {
  const { id } = await add('2030-03-05T08:00Z', ['stressed'], { groupId });
  expect(await allPages(ana.account.export)).toContainEqual({
    collection: 'journal',
    path: `users/${ana.id}/journal/${id}`,
    data: expect.objectContaining({ states: ['stressed'], at: '2030-03-05T08:00:00.000Z' }),
  });
  await ana.account.delete();
  await world.settle();
  expect([await world.tracesOf('stressed'), await world.audit()]).toEqual([[], []]);
});
