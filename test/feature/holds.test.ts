import { hourMs } from '../../functions/src/platform/limits';
import { before, defineFeature } from '../../functions/src/server';
import { chaotically } from '../../functions/src/testing/deliveries';
import { tombstoneOf } from '../support/collections';
import { allPages, createWorld, feedTexts } from '../support/world';

const writing = ['posts.create', 'posts.edit', 'comments.create', 'comments.edit'];
const holdOffers = before(writing, ({ input, hold }) =>
  (input.text ?? input.patch?.text)?.includes('Buy') ? hold('Sounds like an ad') : undefined,
);

let world, ana, ben, mod;
async function start(hooks = [holdOffers], options = {}) {
  world = createWorld({ ...options, own: { screening: defineFeature({}, { hooks }) } });
  [ana, ben] = await world.people('ana', 'ben');
  mod = await world.moderator();
}

const queue = async () => (await mod.moderation.queue()).items;
const log = async () => (await mod.moderation.log()).items;
const reasonOf = async (call) => (await world.refused(call)).reason;
const newsOfBen = async () => (await ben.notifications.list()).items.map(({ type }) => type);
const post = (text, more) => ana.posts.create({ text, visibility: 'public', ...more });
const isShown = (postId) => ben.posts.get({ postId }).then(Boolean, () => false);

test('a held post is for its author alone, and is news only once it is approved', async () => {
  await start();
  await ben.graph.follow({ userId: ana.id });
  await ben.push.register({ token: 'phone' });
  const held = await post('Buy it, @ben');
  const target = { type: 'post', postId: held.id };
  await world.settle(chaotically(1));
  expect(await ana.posts.get({ postId: held.id })).toMatchObject({ hidden: true, held: true });
  expect([await isShown(held.id), await feedTexts(ben), await newsOfBen(), world.pushes]).toEqual([
    false,
    [],
    [],
    [],
  ]);
  expect(await queue()).toMatchObject([
    { target, owner: { id: ana.id }, heldFor: 'Sounds like an ad', evidence: { text: held.text } },
  ]);

  world.clock.advance(48 * hourMs);
  await ben.notifications.markRead();
  await mod.moderation.unhide({ target, note: 'Fine' });
  await world.settle(chaotically(2));
  expect(await ben.posts.get({ postId: held.id })).toMatchObject({ visibility: 'public' });
  expect([await feedTexts(ben), await queue()]).toEqual([[held.text], []]);
  expect((await ben.notifications.list()).items).toMatchObject([{ type: 'mention', unread: true }]);
  expect(world.pushes).toHaveLength(1);
  expect(await log()).toMatchObject([{ action: 'unhide', heldFor: 'Sounds like an ad', target }]);
  await world.settle();
  expect(await world.audit()).toEqual([]);
});

test('a rejected comment stays hidden, and one whose case is dismissed is shown', async () => {
  await start();
  const { id: postId } = await ben.posts.create({ text: 'Hello', visibility: 'public' });
  for (const text of ['Buy this', 'Buy that'])
    expect(await ana.comments.create({ postId, text })).toMatchObject({ hidden: true });
  const shown = async () => (await ben.comments.list({ postId })).items.map(({ text }) => text);
  const [first, second] = await queue();

  await mod.moderation.hide({ target: first.target });
  await mod.moderation.dismiss({ caseId: first.id });
  await world.settle(chaotically(3));
  expect([await shown(), await newsOfBen()]).toEqual([[], []]);

  await ben.notifications.markRead();
  await mod.moderation.dismiss({ caseId: second.id });
  await world.settle(chaotically(4));
  expect([await shown(), await newsOfBen(), await queue()]).toEqual([
    ['Buy that'],
    ['comment'],
    [],
  ]);
  expect((await ben.notifications.list()).items).toMatchObject([{ unread: true }]);
  expect((await ben.posts.get({ postId })).counts.comments).toBe(1);
  expect((await log()).map(({ action, heldFor }) => [action, heldFor])).toEqual([
    ['unhide', 'Sounds like an ad'],
    ['hide', 'Sounds like an ad'],
  ]);
  expect(await world.audit()).toEqual([]);
});

test('holds combine with changes and with each other, and a repeat opens no second case', async () => {
  await start([
    before('posts.create', ({ input, hold }) => {
      hold('New account');
      return { text: input.text.toUpperCase() };
    }),
    before('posts.create', ({ hold }) => hold(' Shouts ')),
    before('posts.create', ({ input }) => ({ text: `${input.text}!` })),
  ]);
  const first = await post('Hi', { requestId: 'one' });
  expect(await post('Hi', { requestId: 'one' })).toEqual(first);
  expect(await queue()).toMatchObject([
    { heldFor: 'New account\nShouts', evidence: { text: 'HI!' } },
  ]);
});

test('a hold that cannot be kept fails the call', async () => {
  const holding = ['profiles.rename', 'likes.set', 'account.delete', 'events.claim'];
  await start([
    before(holding, ({ hold }) => hold('No')),
    before('comments.create', ({ hold }) => hold()),
  ]);
  const { id: postId } = await post('Hello');
  for (const [at, input] of [{ handle: 'anna' }, { postId }, {}, {}].entries()) {
    const op = holding[at];
    expect(
      await world.refused(() => world.call(ana.id, undefined, { op, ...input })),
    ).toMatchObject({ reason: 'cannot-hold', message: expect.stringContaining(op) });
  }
  expect(await reasonOf(() => ana.comments.create({ postId, text: 'Hi' }))).toBe('internal');
  expect(world.logs.findLast(({ level }) => level === 'error').cause).toContain('a reason');
});

test('with moderation off, nothing that is held is stored', async () => {
  await start([holdOffers], { features: ['posts', 'comments'] });
  const { id: postId } = await post('Hello');
  for (const call of [
    () => post('Buy'),
    () => post('Buy', { draft: true }),
    () => ana.comments.create({ postId, text: 'Buy' }),
  ])
    expect(await world.refused(call)).toMatchObject({
      reason: 'feature-off',
      feature: 'moderation',
    });
});

test('an edit can be held, and what is held cannot be edited', async () => {
  await start();
  const { id: postId } = await post('Hello');
  const { id: commentId } = await ana.comments.create({ postId, text: 'Hello' });
  await ben.moderation.report({ target: { type: 'post', postId }, reason: 'hate' });
  const edits = (text) => [
    () => ana.comments.edit({ postId, commentId, text }),
    () => ana.posts.edit({ postId, patch: { text } }),
  ];
  for (const edit of edits('Buy')) expect(await edit()).toMatchObject({ hidden: true });
  for (const edit of edits('Other')) expect(await reasonOf(edit)).toMatch(/-hidden$/);
  expect(await isShown(postId)).toBe(false);
  const held = { heldFor: 'Sounds like an ad', evidence: { text: 'Buy' } };
  expect(await queue()).toMatchObject([{ ...held, reason: 'hate' }, held]);

  // The report outlasts the post. The comment's case goes with it.
  await ana.posts.delete({ postId });
  await world.settle(chaotically(5));
  expect(await queue()).toMatchObject([{ reason: 'hate', heldFor: null }]);
  expect(await world.audit()).toEqual([]);
});

test('deleting a held post takes it out of the queue at once, and leaves no text', async () => {
  await start();
  const [one, other] = [await post('Buy a heron'), await post('Buy a stork')];
  const [, { id: caseId }] = await queue();
  for (const { id } of [one, other]) await ana.posts.delete({ postId: id });
  expect(await queue()).toEqual([]);
  await mod.moderation.dismiss({ caseId });
  await world.settle(chaotically(6));
  const traces = await world.tracesOf(/Buy a/);
  expect([traces, await world.audit()]).toEqual([[], []]);
});

test('a draft and a scheduled post carry their hold until they are published', async () => {
  await start();
  const draft = await post('Buy soon', { draft: true });
  await ana.posts.edit({ postId: draft.id, patch: { visibility: 'followers' } });
  const publishAt = new Date(world.clock.now().toMillis() + hourMs).toISOString();
  const scheduled = await post('Buy later', { publishAt });
  await world.settle();
  expect(await queue()).toEqual([]);
  expect(JSON.stringify(await allPages(ana.account.export))).not.toContain('an ad');

  expect(await ana.posts.publish({ postId: draft.id })).toMatchObject({ hidden: true });
  world.clock.advance(2 * hourMs);
  await world.settle(chaotically(7));
  expect(await isShown(scheduled.id)).toBe(false);
  expect((await queue()).map(({ evidence }) => evidence.text)).toEqual(['Buy soon', 'Buy later']);
  expect((await world.tracesOf('an ad')).map((path) => path.split('/')[0])).toEqual([
    'cases',
    'cases',
  ]);
});

test('nobody approves their own, and a repair reopens what the first release dismissed', async () => {
  await start();
  const { id: postId } = await mod.posts.create({ text: 'Buy' });
  const [caseId] = await world.idsIn('cases');
  expect(await queue()).toEqual([]);
  for (const call of [
    () => mod.moderation.unhide({ target: { type: 'post', postId } }),
    () => mod.moderation.dismiss({ caseId }),
  ])
    expect(await reasonOf(call)).toBe('own-case');

  await world.settle();
  await world.observer.doc(`cases/${caseId}`).update({ isOpen: false });
  await world.audit({ repair: true });
  expect((await world.asApp().moderation.queue()).items).toMatchObject([{ id: caseId }]);
});

test('cases and reasons are erased with the author', async () => {
  await start();
  await post('Buy one');
  const { id: postId } = await post('Buy two');
  await mod.moderation.hide({ target: { type: 'post', postId } });
  expect(await ana.posts.get({ postId })).toMatchObject({ hidden: true, held: false });
  await ana.account.delete();
  await world.settle(chaotically(8));
  expect(await world.tracesOf(ana.id)).toEqual(tombstoneOf(ana.id));
  expect([await world.tracesOf(/Buy |an ad/), await queue(), await world.audit()]).toEqual([
    [],
    [],
    [],
  ]);
});

test('a hold costs a read and a write', async () => {
  await start();
  await post('First');
  const [plain, held] = [await world.meter(() => post('Hi')), await world.meter(() => post('Buy'))];
  expect([held.reads - plain.reads, held.writes - plain.writes]).toEqual([1, 1]);
});
