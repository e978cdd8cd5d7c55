// Whom a case is about, and what it keeps.
import { FieldValue } from 'firebase-admin/firestore';
import { soon } from '../support/community';
import { tombstoneOf } from '../support/collections';
import { createWorld } from '../support/world';

let world, ana, ben, mod, other;
beforeEach(async () => {
  world = createWorld();
  [[ana, ben], mod, other] = await Promise.all([
    world.people('ana', 'ben'),
    world.moderator(),
    world.moderator('other'),
  ]);
});

const nothing = { items: [], cursor: null };
const reasonOf = async (call) => (await world.refused(call)).reason;

/** The case, as a moderator whom it doesn't concern sees it. */
async function report(target, reporter = ben) {
  await reporter.moderation.report({ target, reason: 'other' });
  return (await other.moderation.queue()).items.at(-1);
}

describe('a moderator is kept from the case of an event', () => {
  let eventId, target;
  beforeEach(async () => {
    eventId = (await ana.events.create({ title: 'Rude', startsAt: soon })).id;
    target = { type: 'event', eventId };
    await mod.events.rsvp({ eventId, status: 'going' });
  });

  const setHosts = (...hosts) =>
    world.db.doc(`events/${eventId}`).update({ hostIds: hosts.map(({ id }) => id) });

  async function expectKeptFrom({ id: caseId }) {
    expect(await mod.moderation.queue()).toEqual(nothing);
    for (const op of ['reports', 'dismiss'])
      expect(await reasonOf(() => mod.moderation[op]({ caseId }))).toBe('own-case');
    await other.moderation.dismiss({ caseId });
    expect((await other.moderation.log()).items).toMatchObject([{ caseId }]);
    expect(await mod.moderation.log()).toEqual(nothing);
  }

  test('that they come to host after the report', async () => {
    const found = await report(target);
    expect((await mod.moderation.queue()).items).toEqual([found]);
    await setHosts(ana, mod);
    await expectKeptFrom(found);
  });

  test('that they hosted at a later report, until their account is erased', async () => {
    const found = await report(target);
    await setHosts(ana, mod);
    await report(target, other);
    await setHosts(ana);
    await expectKeptFrom(found);

    await mod.account.delete();
    await world.settle();
    expect(await world.tracesOf(mod.id)).toEqual(tombstoneOf(mod.id));
  });

  test('as the first release stored it, and after a repair even if they step down', async () => {
    await setHosts(ana, mod);
    const found = await report(target);
    const gone = FieldValue.delete();
    await world.db.doc(`cases/${found.id}`).update({ concernedIds: gone, quoted: gone });
    await world.db
      .doc(`cases/${found.id}/reports/${ben.id}`)
      .update({ ownerId: gone, quoted: gone });
    expect(await mod.moderation.queue()).toEqual(nothing);
    expect((await other.moderation.reports({ caseId: found.id })).items).toMatchObject([
      { owner: { id: ana.id }, evidence: found.evidence },
    ]);

    await world.settle();
    await world.audit({ repair: true });
    await setHosts(ana);
    await expectKeptFrom(found);
  });

  test('that they wrote, when it is reopened about its next writer', async () => {
    await setHosts(ana, mod);
    await mod.events.update({ eventId, patch: { title: 'Ruder' } });
    const { id: caseId, owner } = await report(target);
    expect(owner.id).toBe(mod.id);
    await other.moderation.dismiss({ caseId });
    await ana.events.update({ eventId, patch: { title: 'Rudest' } });
    await setHosts(ana);

    expect(await report(target, other)).toMatchObject({ id: caseId, owner: { id: ana.id } });
    expect((await other.moderation.reports({ caseId })).items).toMatchObject([
      { owner: { id: ana.id } },
      { owner: { id: mod.id } },
    ]);
    expect(await mod.moderation.queue()).toEqual(nothing);

    await mod.account.delete();
    await world.settle();
    expect(await world.tracesOf('Ruder')).toEqual([]);
  });
});

test('neither the log, a cursor nor an export tells moderators of their own case', async () => {
  const { id: postId } = await mod.posts.create({ text: 'Rude' });
  await report({ type: 'user', userId: ana.id });
  await report({ type: 'user', userId: mod.id });
  await other.moderation.hide({ target: { type: 'post', postId }, note: 'A secret' });
  await other.points.grant({ userId: mod.id, currency: 'coins', amount: 1 });

  expect(await mod.moderation.queue({ limit: 1 })).toMatchObject({
    items: [{ owner: { id: ana.id } }],
    cursor: null,
  });
  expect(await mod.moderation.log({ limit: 1 })).toMatchObject({
    items: [{ action: 'grant', caseId: null }],
    cursor: null,
  });
  expect((await other.moderation.log()).items).toMatchObject([
    { action: 'grant', caseId: expect.any(String) },
    { note: 'A secret' },
  ]);
  expect(JSON.stringify(await mod.account.export())).not.toMatch(/A secret|ben-id|cases/);
});

describe('evidence has all that the reporter saw', () => {
  const photo = (name) => ({ type: 'image', url: `https://example.com/${name}`, alt: name });

  test('of a post', async () => {
    const { id: groupId } = await ana.groups.create({ name: 'Birders' });
    const { id: postId } = await ana.posts.create({
      groupId,
      text: 'Which?',
      poll: { options: ['Heron', 'Stork'] },
      attachments: [photo('pond'), { type: 'file', path: `users/${ana.id}/list` }],
      location: { latitude: 1, longitude: 2 },
    });
    const { id: caseId, evidence } = await report({ type: 'post', postId });
    expect(evidence.text.split('\n')).toEqual([
      'Which?',
      'Poll option: Heron',
      'Poll option: Stork',
      'Alt text: pond',
      'Location: {"latitude":1,"longitude":2}',
      'Group: Birders',
    ]);
    expect(evidence.media).toEqual(['https://example.com/pond', `users/${ana.id}/list`]);
    expect((await other.moderation.reports({ caseId })).items).toMatchObject([{ evidence }]);
  });

  test('of a profile', async () => {
    await ana.profiles.update({ patch: { interests: ['tea'], metadata: { motto: 'Rude' } } });
    expect((await report({ type: 'user', userId: ana.id })).evidence.text).toBe(
      'Sample ana\n@ana\nInterest: tea\nMetadata: {"motto":"Rude"}',
    );
  });

  test('of a quote, if they could see it, until its author deletes their account', async () => {
    const cy = await world.person('cy');
    const { id: quoteOf } = await cy.posts.create({ text: 'My heron', attachments: [photo('a')] });
    const target = { type: 'post', postId: (await ana.posts.create({ text: 'Ugh', quoteOf })).id };
    const { id: caseId, evidence } = await report(target);
    expect(evidence).toEqual({
      text: 'Ugh\n> My heron\n> Alt text: a\n> https://example.com/a',
      media: [],
    });
    await cy.graph.block({ userId: mod.id });
    await report(target, mod);
    expect((await other.moderation.reports({ caseId })).items).toMatchObject([
      { evidence: { text: 'Ugh' } },
      { evidence },
    ]);

    await cy.account.delete();
    await world.settle();
    expect(await world.tracesOf('My heron')).toEqual([]);
    expect((await other.moderation.queue()).items).toMatchObject([{ evidence: { text: 'Ugh' } }]);
  });
});

describe('a readable profile does not count suspensions', () => {
  const revision = async () => (await world.read(`users/${ana.id}`)).privacyRevision;
  const tagged = async () => {
    await world.settle();
    return (await ben.posts.getTag({ tag: 'tea' })).counts.posts;
  };
  beforeEach(() => ana.posts.create({ text: '#tea' }));

  test('though each is followed by what is derived', async () => {
    for (const isPrivate of [false, true, false]) {
      await ana.profiles.update({ patch: { private: isPrivate } });
      const before = await revision();
      await mod.moderation.suspend({ userId: ana.id });
      expect(await tagged()).toBe(0);
      await mod.moderation.unsuspend({ userId: ana.id });
      expect([await tagged(), await revision()]).toEqual([isPrivate ? 0 : 1, before]);
    }
    expect(await world.audit()).toEqual([]);
  });

  test('nor loses a post between two of them, if their events come late', async () => {
    await mod.moderation.suspend({ userId: ana.id });
    await world.settle();
    await mod.moderation.unsuspend({ userId: ana.id });
    await ana.posts.create({ text: 'More #tea' });
    await mod.moderation.suspend({ userId: ana.id });
    expect([await tagged(), await world.audit()]).toEqual([0, []]);
  });

  test("and loses the first release's count to a repair, or when one is lifted", async () => {
    const profile = world.db.doc(`users/${ana.id}`);
    await profile.update({ privacyRevision: 4 });
    await world.settle();
    expect(await world.audit({ repair: true })).toMatchObject([{ field: 'privacyRevision' }]);
    expect([await tagged(), await revision()]).toEqual([1, 0]);

    await profile.update({ suspended: true, privacyRevision: 3 });
    expect(await tagged()).toBe(0);
    await mod.moderation.unsuspend({ userId: ana.id });
    expect([await tagged(), await revision()]).toEqual([1, 0]);
  });
});
