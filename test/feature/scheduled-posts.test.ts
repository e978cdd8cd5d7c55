import { runNightly } from '../../functions/src/derive/audit/nightly';
import { dayMs, hourMs } from '../../functions/src/platform/limits';
import { after, before, defineError, defineFeature } from '../../functions/src/server';
import { chaotically, inGroupsOf, threeTimes } from '../../functions/src/testing/deliveries';
import { allPages, createWorld, feedTexts } from '../support/world';

let world, ana, ben;
async function start(hooks = []) {
  world = createWorld({ own: { rules: defineFeature({}, { hooks }) } });
  [ana, ben] = await world.people('ana', 'ben');
  await ben.graph.follow({ userId: ana.id });
  await world.settle();
}

const inMs = (ms) => new Date(world.clock.micros / 1000 + ms).toISOString();
const textsOf = async (list, input) => (await allPages(list, input)).map(({ text }) => text);
const postsOfAna = async () => (await ben.profiles.get({ userId: ana.id })).counts.posts;
const noticesOfBen = async () => (await allPages(ben.notifications.list)).map(({ type }) => type);
const write = async (text, more) => ({ postId: (await ana.posts.create({ text, ...more })).id });
const schedule = (text, more) => write(text, { publishAt: inMs(hourMs), ...more });

async function pass(ms, delivery) {
  await world.settle(delivery);
  world.clock.advance(ms + 2000);
  await world.settle(delivery);
}

async function night() {
  await runNightly(world.engine, world.services, { grace: () => Promise.resolve() });
  await world.settle();
}

describe('a scheduled post', () => {
  beforeEach(() => start());

  test('is a draft until its time, and then goes out once, as the newest', async () => {
    const publishAt = inMs(hourMs);
    const ids = await schedule('Later, @ben', { publishAt, warning: 'Late', replies: 'nobody' });
    expect(await ana.posts.get(ids)).toMatchObject({ draft: true, publishAt });
    await write('Meanwhile');
    await pass(hourMs / 2, chaotically(1));
    expect([await feedTexts(ben), await noticesOfBen()]).toEqual([['Meanwhile'], []]);
    expect((await world.refused(() => ben.posts.get(ids))).code).toBe('not-found');
    expect(await world.audit()).toEqual([]);

    await pass(hourMs / 2, chaotically(2));
    expect(await feedTexts(ben)).toEqual(['Later, @ben', 'Meanwhile']);
    const post = await ben.posts.get(ids);
    expect(post).toMatchObject({ draft: false, publishAt: null, warning: 'Late', version: 1 });
    expect(post.createdAt >= publishAt).toBe(true);
    expect([await postsOfAna(), await noticesOfBen()]).toEqual([2, ['mention']]);
    expect(await world.tracesOf('publishAt')).toEqual([]);
    expect(await world.audit()).toEqual([]);
  });

  test('waits on if its task runs early, however often', async () => {
    await schedule('Later');
    await world.pump.deliverEvents();
    world.clock.advance(hourMs - 60_000);
    for (let run = 0; run < 3; run++) await world.pump.runTasks();
    expect(await textsOf(ben.posts.list)).toEqual([]);
    expect(world.pump.tasks).toHaveLength(1);
    const [successor] = world.pump.tasks;

    world.clock.advance(dayMs);
    await world.pump.deliver([successor, successor], inGroupsOf(2));
    expect(await textsOf(ben.posts.list)).toEqual(['Later']);
  });

  test('is caught by the night if its event or task is lost', async () => {
    await schedule('Overdue');
    await schedule('Tomorrow', { publishAt: inMs(20 * hourMs) });
    await world.settle();
    world.pump.tasks = [];
    await pass(2 * hourMs);
    await night();
    expect(await feedTexts(ben)).toEqual(['Overdue']);
    await pass(18 * hourMs);
    expect(await feedTexts(ben)).toEqual(['Tomorrow', 'Overdue']);
  });

  test('reaches a far time in steps that the queue allows', async () => {
    await schedule('Far', { publishAt: inMs(70 * dayMs) });
    await world.settle();
    const waits = [];
    while (world.pump.tasks.length > 0) {
      expect(await textsOf(ben.posts.list)).toEqual([]);
      waits.push((world.pump.tasks[0].dueMicros - world.clock.micros) / 1000);
      await pass(waits.at(-1));
    }
    expect(waits.map((ms) => Math.round(ms / dayMs))).toEqual([20, 20, 20, 10]);
    expect(await textsOf(ben.posts.list)).toEqual(['Far']);
  });

  test('can be listed, edited, moved, cancelled, deleted or published now', async () => {
    const [edited, moved, cancelled, deleted, hurried] = await Promise.all(
      ['Edited', 'Moved', 'Cancelled', 'Deleted', 'Hurried'].map((text) => schedule(text)),
    );
    const draft = await write('Draft', { draft: true });
    await world.settle();
    await ana.posts.edit({ ...edited, patch: { text: 'Better' } });
    await ana.posts.edit({ ...moved, patch: { publishAt: inMs(3 * hourMs) } });
    await ana.posts.edit({ ...draft, patch: { publishAt: inMs(hourMs / 2) } });
    await ana.posts.edit({ ...cancelled, patch: { publishAt: null } });
    await ana.posts.delete(deleted);
    await ana.posts.publish(hurried);
    expect(await textsOf(ana.posts.scheduled, { limit: 1 })).toEqual(['Draft', 'Better', 'Moved']);
    expect(await world.audit()).not.toContainEqual(
      expect.objectContaining({ path: expect.stringContaining('publishTimes') }),
    );

    await pass(hourMs, chaotically(3));
    expect((await feedTexts(ben)).sort()).toEqual(['Better', 'Draft', 'Hurried']);
    await pass(2 * hourMs);
    expect((await feedTexts(ben))[0]).toBe('Moved');
    expect(await textsOf(ana.posts.drafts)).toEqual(['Cancelled']);
    expect(await world.tracesOf('publishTimes')).toEqual([]);
  });

  test('that has gone out is not changed by a patch that would keep it a draft', async () => {
    const ids = await schedule('Later');
    await pass(hourMs);
    const patch = { publishAt: null, text: 'Private notes' };
    await expect(ana.posts.edit({ ...ids, patch })).rejects.toThrow(/once the post is published/);
    expect((await ben.posts.get(ids)).text).toBe('Later');
  });

  test('refuses times that cannot work', async () => {
    const poll = { options: ['Yes', 'No'], closesAt: inMs(hourMs / 2) };
    const [post, later] = [await write('Out'), await schedule('Later')];
    const fields = [];
    for (const call of [
      () => schedule('Past', { publishAt: inMs(-1) }),
      () => schedule('Vague', { publishAt: '2040-01-01T18:00' }),
      () => schedule('Poll', { poll }),
      () => ana.posts.edit({ ...later, patch: { poll } }),
      () => ana.posts.edit({ ...post, patch: { publishAt: inMs(hourMs) } }),
    ])
      fields.push((await world.refused(call)).field);
    expect(fields.join(' ')).toBe(
      'publishAt publishAt poll.closesAt patch.poll.closesAt patch.publishAt',
    );
    const typed = await ana.posts.create({ text: 'Typed', publishAt: '2040-01-01T18:00+0200' });
    expect(typed.publishAt).toBe('2040-01-01T16:00:00.000Z');
  });

  test('that is refused stays a draft, which says why', async () => {
    const mod = await world.moderator();
    const { id: groupId } = await ben.groups.create({ name: 'Climbers' });
    await ana.groups.join({ groupId });
    const inGroup = await schedule('In the group', { groupId });
    const poll = { options: ['Yes', 'No'], closesAt: inMs(1.5 * hourMs) };
    const withPoll = await schedule('Poll', { poll });
    const plain = await schedule('Plain', { publishAt: inMs(3 * hourMs) });
    await ana.groups.leave({ groupId });
    await pass(2 * hourMs, threeTimes);
    await mod.moderation.suspend({ userId: ana.id });
    await pass(hourMs);
    await mod.moderation.unsuspend({ userId: ana.id });
    await night();

    expect(await Promise.all([inGroup, withPoll, plain].map(ana.posts.get))).toMatchObject([
      { draft: true, publishAt: null, publishFailure: { reason: 'not-member' } },
      { draft: true, publishFailure: { message: 'poll.closesAt: must be in the future' } },
      { draft: true, publishFailure: { reason: 'account-suspended' } },
    ]);
    const again = await ana.posts.edit({ ...plain, patch: { publishAt: inMs(hourMs) } });
    expect(again.publishFailure).toBeNull();
    await pass(hourMs);
    expect(await feedTexts(ben)).toEqual(['Plain']);
    expect(await world.audit()).toEqual([]);
  });

  test('is exported, and erased with its author', async () => {
    const { postId } = await schedule('Later');
    const exported = await allPages(ana.account.export);
    expect(exported.find(({ path }) => path.endsWith(postId)).data.publishAt).toBeTruthy();
    await ana.account.delete();
    await world.settle();
    expect(await world.tracesOf(postId)).toEqual([]);
    await pass(hourMs);
    expect(await world.tracesOf(postId)).toEqual([]);
  });

  test('gets its time back from a repair, and leaves none when the first release deletes it', async () => {
    const [lost, deleted] = [await schedule('Lost'), await schedule('Deleted')];
    await world.settle();
    const path = `posts/${lost.postId}/publishTimes/${ana.id}`;
    await world.observer.doc(path).delete();
    await world.observer.doc(`users/${ana.id}/drafts/${deleted.postId}`).delete();
    expect(await world.audit({ repair: true })).toMatchObject([{ kind: 'missing', path }]);
    await pass(hourMs);
    expect(await feedTexts(ben)).toEqual(['Lost']);
    expect(await world.tracesOf('publishTimes')).toEqual([]);
  });

  test('costs little more than a draft', async () => {
    const costOf = (work) => world.meter(() => work().then(() => world.settle()));
    const draft = await costOf(() => write('Draft', { draft: true }));
    const scheduling = await costOf(() => schedule('Later'));
    const publishing = await costOf(() => pass(hourMs));
    const plain = await costOf(() => write('Now'));
    expect({ draft, scheduling, publishing, plain }).toMatchObject({
      draft: { reads: 2, writes: 2 },
      scheduling: { reads: 3, writes: 3 },
      publishing: { reads: 11, writes: 9, deletes: 2 },
      plain: { reads: 8, writes: 10 },
    });
  });
});

test('a scheduled post passes the hooks of posts.publish, once', async () => {
  const rude = defineError('invalid-argument', 'app-rude', 'Be kind.');
  const [published, verdicts] = [[], [new Error('The service is down.'), null, rude()]];
  await start([
    before('posts.publish', () => {
      const verdict = verdicts.shift();
      if (verdict) throw verdict;
    }),
    after('posts.publish', ({ result }) => void published.push(result.text)),
  ]);
  await schedule('Kind');
  const refused = await schedule('Rude', { publishAt: inMs(2 * hourMs) });
  await pass(hourMs);
  await pass(hourMs);
  expect([published, await feedTexts(ben)]).toEqual([['Kind'], ['Kind']]);
  expect(await ana.posts.get(refused)).toMatchObject({
    publishFailure: { reason: 'app-rude', message: 'Be kind.' },
  });
});
