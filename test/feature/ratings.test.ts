import { createCommunity, soon } from '../support/community';
import { threeTimes } from '../../functions/src/testing/deliveries';

let world, ana, ben, cy, di, groupId;
beforeEach(async () => {
  ({ world, ana, ben, cy, di, groupId } = await createCommunity({ pageSize: 2 }));
});

const reasonOf = async (call) => (await world.refused(call)).reason;

const targets = {
  group: async () => ({ type: 'group', groupId }),
  async event() {
    const { id: eventId } = await ana.events.create({ title: 'Climb', startsAt: soon });
    for (const person of [ana, ben, cy]) await person.events.rsvp({ eventId, status: 'going' });
    return { type: 'event', eventId };
  },
};

test.each([
  ['group', 'not-member'],
  ['event', 'not-attending'],
])("a %s's ratings count once for each user who takes part", async (type, refusal) => {
  const target = await targets[type]();
  expect(await di.ratings.get({ target })).toMatchObject({ count: 0, average: null });
  for (const [person, stars] of [
    [ana, 5],
    [ben, 1],
    [ben, 2],
    [cy, 3],
  ])
    await person.ratings.set({ target, stars });
  await cy.ratings.clear({ target });
  await world.settle(threeTimes);

  expect(await ben.ratings.get({ target })).toEqual({
    count: 2,
    average: 3.5,
    histogram: [0, 1, 0, 0, 1],
    viewer: { stars: 2 },
  });
  expect(await reasonOf(() => di.ratings.set({ target, stars: 1 }))).toBe(refusal);
  for (const stars of [0, 6, 2.5])
    expect(await reasonOf(() => ben.ratings.set({ target, stars }))).toBe('invalid-input');
});
