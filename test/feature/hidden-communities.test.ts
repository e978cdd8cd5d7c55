// Reports of groups, and groups and events that a moderator has hidden.
import { FieldValue } from 'firebase-admin/firestore';
import { chaotically } from '../../functions/src/testing/deliveries';
import { outcomeOf, soon } from '../support/community';
import { createRuledWorld, isAllowed } from '../support/rules';
import { ended, image, linksWork, upload, working } from '../support/uploads';
import { allPages } from '../support/world';

let world, dbOf, ana, ben, cy, di, mod, groupId, target;
beforeEach(async () => {
  ({ world, dbOf } = await createRuledWorld({}));
  [ana, ben, cy, di] = await world.people('ana', 'ben', 'cy', 'di');
  mod = await world.moderator();
  ({ id: groupId } = await ana.groups.create({ name: 'Secret climbers' }));
  for (const member of [ben, cy]) await member.groups.join({ groupId });
  target = { type: 'group', groupId };
});

const reasonOf = async (call) => (await world.refused(call)).reason;
const on = ({ id }, more = {}) => ({ groupId, userId: id, ...more });
const hide = () => mod.moderation.hide({ target });
const unhide = () => mod.moderation.unhide({ target });
const queueOf = async (person) => (await person.moderation.queue()).items;
const shows = async (call) =>
  (await outcomeOf(call)) === 'ok' && JSON.stringify(await call).includes('Secret');

async function reachedAmong(paths) {
  const found = await Promise.all(Object.values(paths).map((reaches) => reaches()));
  return Object.keys(paths).filter((_, at) => found[at]);
}

describe('a report of a group', () => {
  test('is about whoever wrote its newest text, and is kept from all who run it', async () => {
    const [admin, former] = [await world.moderator('an_admin'), await world.moderator('former')];
    for (const one of [admin, former]) await one.groups.join({ groupId });
    for (const one of [ben, admin, former]) await ana.groups.setRole(on(one, { role: 'admin' }));
    await ben.groups.update({ groupId, patch: { description: 'Buy pills' } });
    await di.moderation.report({ target, reason: 'spam' });
    await former.groups.leave({ groupId });

    expect(await queueOf(mod)).toMatchObject([
      {
        target,
        owner: { id: ben.id },
        evidence: { text: 'Secret climbers\nBuy pills\nWritten by someone else: name' },
      },
    ]);
    for (const one of [admin, former]) {
      expect(await queueOf(one)).toEqual([]);
      expect(await reasonOf(() => one.moderation.hide({ target }))).toBe('own-case');
    }
    await hide();
    expect(await queueOf(mod)).toEqual([]);
  });

  test('needs sight of it, and is about its founder if the first release stored it', async () => {
    await ana.groups.update({ groupId, patch: { access: 'private' } });
    await world.observer
      .doc(`groups/${groupId}`)
      .update({ writers: FieldValue.delete(), writerIds: FieldValue.delete() });
    const report = (person) => person.moderation.report({ target, reason: 'spam' });
    expect(await reasonOf(() => report(di))).toBe('group-not-found');
    await report(ben);
    expect(await queueOf(mod)).toMatchObject([{ owner: { id: ana.id } }]);
  });
});

describe('a hidden group', () => {
  test('is gone at once with all that is in it, and comes back whole', async () => {
    const { id: postId } = await ana.posts.create({ groupId, text: 'Secret' });
    const { id: questionId } = await ana.questions.ask({ groupId, title: 'Secret', text: 'Why?' });
    const { id: eventId } = await ana.events.create({ groupId, title: 'Secret', startsAt: soon });
    const about = await cy.posts.create({ text: 'Look', about: [{ type: 'group', id: groupId }] });
    await ben.events.rsvp({ eventId, status: 'going' });
    await ana.groups.invite(on(di));
    await world.settle();
    const mayListen = (person) => isAllowed(dbOf(person).doc(`posts/${postId}`).get());
    const paths = {
      rules: () => mayListen(ben),
      'rules, for an outsider': () => mayListen(di),
      group: () => shows(ben.groups.get({ groupId })),
      mine: () => shows(ben.groups.mine()),
      invitations: () => shows(di.groups.mine({ status: 'invited' })),
      browse: () => shows(di.discovery.groups()),
      'browse, for its owner': () => shows(ana.discovery.groups()),
      'by name': () => shows(di.discovery.groups({ prefix: 'sec' })),
      reference: async () => (await di.posts.get({ postId: about.id })).about.length > 0,
      post: () => shows(ben.posts.get({ postId })),
      feed: () => shows(ben.feeds.group({ groupId })),
      question: () => shows(ben.questions.get({ questionId })),
      questions: () => shows(di.questions.list()),
      search: () => shows(di.discovery.search({ query: 'secret' })),
      event: () => shows(ben.events.get({ eventId })),
      upcoming: () => shows(ben.events.upcoming()),
      events: () => shows(di.discovery.events()),
    };
    expect(await reachedAmong(paths)).toEqual(Object.keys(paths));

    await hide();
    expect(await reachedAmong(paths)).toEqual([]);
    expect(await mayListen(ana)).toBe(true);
    expect(await shows(ana.feeds.group({ groupId }))).toBe(true);
    await world.settle(chaotically(1));
    expect(await world.audit()).toEqual([]);

    await unhide();
    await world.settle(chaotically(2));
    expect(await reachedAmong(paths)).toEqual(Object.keys(paths));
    expect(await ben.groups.get({ groupId })).toMatchObject({ hidden: false, access: 'open' });
    expect(await world.audit()).toEqual([]);
  });

  test('stays hidden through an edit, and takes nothing and nobody new', async () => {
    await ana.groups.invite(on(di));
    await hide();
    expect(await ana.groups.get({ groupId })).toMatchObject({ hidden: true, access: 'open' });
    for (const access of ['open', 'approval']) {
      const edited = await ana.groups.update({ groupId, patch: { access } });
      expect(edited).toMatchObject({ hidden: true, access });
      expect(await reasonOf(() => ben.groups.get({ groupId }))).toBe('group-not-found');
    }
    expect(await reasonOf(() => di.groups.join({ groupId }))).toBe('group-not-found');
    for (const call of [
      () => ana.groups.invite(on(mod)),
      () => ana.groups.setRole(on(ben, { role: 'admin' })),
      () => ana.posts.create({ groupId, text: 'Still here' }),
      () => ana.events.create({ groupId, title: 'Meet', startsAt: soon }),
    ])
      expect(await reasonOf(call)).toBe('group-hidden');

    await unhide();
    expect(await mod.groups.get({ groupId })).toMatchObject({ hidden: false, access: 'approval' });
  });

  test('can be left, also by its last owner, and exported and erased', async () => {
    await ben.posts.create({ groupId, text: 'My words' });
    const { id: roleId } = await ana.groups.defineRole({ groupId, name: 'Secret coach' });
    await ana.groups.giveRole(on(ben, { roleId }));
    await di.groups.join({ groupId });
    await hide();
    const exported = JSON.stringify(await allPages(ben.account.export));
    expect(exported).toContain('My words');
    expect(exported).not.toContain('Secret');

    await ben.account.delete();
    await di.groups.leave({ groupId });
    await world.settle();
    await ana.groups.leave({ groupId });
    expect(await cy.groups.get({ groupId })).toMatchObject({ viewer: { role: 'owner' } });
    await ana.account.delete();
    await world.settle(chaotically(3));
    await unhide();
    await world.settle();
    expect((await di.groups.get({ groupId })).counts.members).toBe(1);
    const traces = await world.tracesOf(/ana-id|ben-id/);
    expect(traces.filter((path) => !/^(tombstones|receipts)\//.test(path))).toEqual([]);
    expect(await world.audit()).toEqual([]);
  });

  test('costs the same whatever its members and posts', async () => {
    const cost = async () => {
      await world.settle();
      const { reads, writes } = await world.meter(async () => {
        await hide();
        await world.settle();
      });
      await unhide();
      return { reads, writes };
    };
    await cost();
    const small = await cost();
    await di.groups.join({ groupId });
    for (const one of [ana, ben, cy, di]) await one.posts.create({ groupId, text: 'Hi' });
    expect(await cost()).toEqual(small);
  });

  test('ends the links of its photos, also if it was private', async () => {
    const photos = [];
    for (let made = 0; made < 3; made++) photos.push(await upload(world, ana));
    const [one, other] = photos.map(({ id }) => ({ mediaId: id }));
    await ana.groups.update({ groupId, patch: { access: 'private' } });
    await world.settle();
    await ana.groups.update({ groupId, patch: { cover: one } });
    await ana.events.create({ groupId, title: 'Meet', startsAt: soon, cover: other });
    await ana.posts.create({ groupId, attachments: [image(photos[2])] });
    await world.settle();
    for (const photo of photos) expect(await linksWork(photo)).toEqual(working);

    await hide();
    await world.settle();
    for (const photo of photos) expect(await linksWork(photo)).toEqual(ended);
    await unhide();
    expect(await linksWork((await ben.groups.get({ groupId })).cover)).toEqual(working);
  });
});

test.each(['public', 'group'])('a hidden %s event is for its hosts alone', async (visibility) => {
  const photo = await upload(world, ana);
  const { id: eventId } = await ana.events.create({
    title: 'Secret',
    startsAt: soon,
    cover: { mediaId: photo.id },
    ...(visibility === 'group' && { groupId }),
  });
  target = { type: 'event', eventId };
  for (const guest of [ben, cy]) await guest.events.rsvp({ eventId, status: 'going' });
  await world.settle();
  const paths = {
    event: () => shows(ben.events.get({ eventId })),
    upcoming: () => shows(ben.events.upcoming()),
    browse: () => shows(di.discovery.events()),
  };

  await hide();
  const edited = await ana.events.update({ eventId, patch: { title: 'Secret, mended' } });
  expect(edited.hidden).toBe(true);
  expect(await reachedAmong(paths)).toEqual([]);
  expect(await reasonOf(() => di.events.rsvp({ eventId, status: 'going' }))).toBe(
    'event-not-found',
  );
  for (const call of [
    () => ana.events.invite({ eventId, userId: ben.id }),
    () => ana.events.rsvp({ eventId, status: 'going' }),
    () => ana.events.setHost({ eventId, userId: ben.id, isHost: true }),
  ])
    expect(await reasonOf(call)).toBe('event-hidden');
  await cy.events.rsvp({ eventId, status: 'declined' });
  await world.settle(chaotically(4));
  expect(await linksWork(photo)).toEqual(ended);

  await unhide();
  await world.settle();
  expect(await reachedAmong(paths)).toEqual(Object.keys(paths));
  expect(await ben.events.get({ eventId })).toMatchObject({ hidden: false, counts: { going: 1 } });
  expect(await world.audit()).toEqual([]);
});
