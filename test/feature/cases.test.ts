// Whom a case is about, and what it keeps.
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

/** The case, as a moderator whom it doesn't concern sees it. */
async function report(target, reporter = ben) {
  await reporter.moderation.report({ target, reason: 'other' });
  return (await other.moderation.queue()).items.at(-1);
}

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
