import { FieldValue } from 'firebase-admin/firestore';
import { commentLimits } from '../../functions/src/features/comments/limits';
import { before, defineFeature } from '../../functions/src/server';
import { chaotically } from '../../functions/src/testing/deliveries';
import { allPages, configure, createWorld } from '../support/world';

let world, ana, ben, cy, postId;
async function start(options = {}) {
  world = createWorld({ pageSize: 2, ...options });
  [ana, ben, cy] = await world.people('ana', 'ben', 'cy');
  postId = (await ana.posts.create({ text: 'Hello' })).id;
}

const say = async (person, text, parent) => ({
  postId,
  commentId: (await person.comments.create({ postId, text, parentId: parent?.commentId })).id,
});
const textOf = ({ text, deleted }) => (deleted ? '(deleted)' : text);
const textsFor = async (person, input) =>
  (await allPages(person.comments.list, { postId, limit: 2, ...input })).map(textOf);
const firstFor = async (person) => (await person.comments.list({ postId })).items[0];
const newsFor = async (person) =>
  (await person.notifications.list()).items.map(({ type, count }) => `${type}:${count}`).sort();
const reasonOf = async (call) => (await world.refused(call)).reason;
const commentCount = async () => (await ana.posts.get({ postId })).counts.comments;
const stored = ({ commentId }) => world.observer.doc(`posts/${postId}/comments/${commentId}`);
const expectNoDrift = async () => expect(await world.audit()).toEqual([]);
const asFirstRelease = (ids) =>
  stored(ids).update({ editedAt: FieldValue.delete(), mentionedAs: FieldValue.delete() });

describe('likes', () => {
  test('count once, show my own at once, and notify once', async () => {
    await start();
    const ids = await say(ben, 'Hi');
    await cy.comments.like(ids);
    expect([(await firstFor(cy)).viewer, (await firstFor(ana)).viewer]).toEqual([
      { liked: true },
      { liked: false },
    ]);
    await cy.comments.unlike(ids);
    await Promise.all([cy, cy, ana, ben].map((person) => person.comments.like(ids)));
    await world.settle(chaotically(1));

    expect((await firstFor(cy)).counts).toEqual({ replies: 0, likes: 3 });
    expect((await ben.notifications.list()).items).toMatchObject([
      { type: 'comment-like', count: 2, comment: { text: 'Hi', viewer: { liked: true } } },
    ]);
    expect(JSON.stringify(await allPages(cy.account.export))).toContain('/commentLikes/');
    await expectNoDrift();

    await cy.account.delete();
    await world.settle(chaotically(2));
    expect((await firstFor(ana)).counts.likes).toBe(2);
    await ana.posts.delete({ postId });
    await world.settle(chaotically(3));
    expect(await world.idsIn(`posts/${postId}/commentLikes`)).toEqual([]);
    expect(await newsFor(ben)).toEqual([]);
    await expectNoDrift();
  });

  test('need a comment that I can see, but can always be taken back', async () => {
    await start();
    const ids = await say(ben, 'Hi');
    await cy.comments.like(ids);
    await ben.graph.block({ userId: cy.id });
    expect(await reasonOf(() => cy.comments.like(ids))).toBe('comment-not-found');
    expect(await cy.comments.unlike(ids)).toMatchObject({ createdAt: null });
    expect(await reasonOf(() => cy.comments.unlike(ids))).toBe('comment-not-found');
  });

  test('are off with the feature likes, and top is then oldest first', async () => {
    await start({ features: ['comments', 'notifications'] });
    const ids = await say(ben, 'one');
    await say(ben, 'two');
    expect(await reasonOf(() => cy.comments.like(ids))).toBe('feature-off');
    expect(await textsFor(cy, { sort: 'top' })).toEqual(['one', 'two']);
    expect(await ben.notifications.preferences()).not.toHaveProperty('comment-like');
  });
});

describe('top', () => {
  /** Comments named by their number, with that many likes. */
  async function likedThus(...likes) {
    await start();
    const all = [];
    for (const [n, count] of likes.entries()) {
      all.push(await say(ben, `${n}`));
      for (const fan of [ana, ben, cy].slice(0, count)) await fan.comments.like(all[n]);
    }
    await world.settle();
    return all;
  }

  test('puts the liked first, and then all others, also those of the first release', async () => {
    const [old] = await likedThus(0, 1, 3, 0, 2);
    await asFirstRelease(old);
    for (const limit of [1, 2, 3, 20])
      expect(await textsFor(cy, { sort: 'top', limit })).toEqual(['2', '4', '1', '0', '3']);
    expect(await textsFor(cy, { sort: 'newest' })).toEqual(['4', '3', '2', '1', '0']);
    expect((await cy.comments.list({ postId, sort: 'top', limit: 5 })).cursor).toBeNull();

    const { cursor } = await cy.comments.list({ postId, limit: 1 });
    expect(
      await world.refused(() => cy.comments.list({ postId, sort: 'top', cursor })),
    ).toMatchObject({ field: 'cursor' });
    configure(commentLimits, { ranked: 1 });
    expect(await textsFor(cy, { sort: 'top' })).toEqual(['2', '0', '1', '3', '4']);
  });

  test('gives each comment once while the counts change', async () => {
    const all = await likedThus(2, 1, 1, 0, 0);
    const input = { postId, sort: 'top', limit: 1 };
    let page = await cy.comments.list(input);
    const seen = page.items.map(textOf);
    for (const fan of [ana, ben]) await fan.comments.unlike(all[0]);
    for (const n of [2, 4]) for (const fan of [ana, ben, cy]) await fan.comments.like(all[n]);
    await world.settle();
    while (page.cursor) {
      page = await cy.comments.list({ ...input, cursor: page.cursor });
      seen.push(...page.items.map(textOf));
    }
    expect(seen).toEqual(['0', '1', '2', '3', '4']);
  });
});

describe('an edit', () => {
  test.each([true, false])('keeps whom a handle meant (first release: %s)', async (isOld) => {
    await start();
    const ids = await say(ben, 'helo @cy');
    if (isOld) await asFirstRelease(ids);
    await world.settle();
    await cy.profiles.rename({ handle: 'cyrus' });
    const [heir, dee] = [await world.person('heir'), await world.person('dee')];
    await heir.profiles.rename({ handle: 'cy' });
    for (const person of [ana, cy]) await person.notifications.markRead();

    await ben.comments.edit({ ...ids, text: 'hello @cy @dee' });
    expect(await ben.comments.edit({ ...ids, text: 'Hello @cy @dee' })).toMatchObject({
      mentions: [cy.id, dee.id],
      editedAt: expect.any(String),
    });
    await world.settle(chaotically(4));
    expect(await Promise.all([ana, cy, heir, dee].map(newsFor))).toEqual([
      ['comment:1'],
      ['mention:1'],
      [],
      ['mention:1'],
    ]);
    for (const person of [ana, cy])
      expect(await person.notifications.unread()).toEqual({ count: 0 });

    await ben.comments.edit({ ...ids, text: 'Hello' });
    await world.settle();
    expect(await Promise.all([cy, dee].map(newsFor))).toEqual([[], []]);
    await expectNoDrift();
  });

  test('is for the writer, and leaves attachments and evidence alone', async () => {
    await start();
    const attachments = [{ type: 'link', url: 'https://example.com/a' }];
    const card = await ben.comments.create({ postId, text: 'Rude', attachments });
    const ids = { postId, commentId: card.id };
    await cy.moderation.report({ target: { type: 'comment', ...ids }, reason: 'spam' });
    expect(await ben.comments.edit({ ...ids, text: 'Rude' })).toEqual(card);
    expect(await ben.comments.edit({ ...ids, text: '' })).toMatchObject({
      attachments: card.attachments,
    });
    expect(await world.tracesOf('Rude')).not.toEqual([]);

    const plain = await say(ben, 'Plain');
    expect(await world.refused(() => ben.comments.edit({ ...plain, text: ' ' }))).toMatchObject({
      field: 'text',
    });
    expect(await reasonOf(() => ana.comments.edit({ ...plain, text: 'x' }))).toBe('not-writer');
    await ana.graph.block({ userId: ben.id });
    expect(await reasonOf(() => ben.comments.edit({ ...plain, text: 'x' }))).toBe('post-not-found');
  });
});

test('threads have their first replies, and a cursor for the rest', async () => {
  await start();
  const [one, two] = [await say(ana, 'one'), await say(ana, 'two')];
  await say(ben, 'blocked', one);
  for (const text of ['a', 'b', 'c']) await say(ana, text, one);
  await ben.comments.like(two);
  await cy.graph.block({ userId: ben.id });
  await world.settle();

  const threads = await allPages(cy.comments.threads, {
    postId,
    replies: 2,
    sort: 'top',
    limit: 1,
  });
  expect(threads.map(({ comment, replies }) => [comment, ...replies.items].map(textOf))).toEqual([
    ['two'],
    ['one', 'a', 'b'],
  ]);
  const [none, { cursor }] = threads.map(({ replies }) => replies);
  const rest = await cy.comments.list({ postId, parentId: one.commentId, cursor });
  expect([none.cursor, rest.items.map(textOf)]).toEqual([null, ['c']]);
  expect(await textsFor(cy, { parentId: one.commentId, sort: 'top' })).toEqual(['a', 'b', 'c']);
  expect(await textsFor(cy, { parentId: one.commentId, sort: 'newest' })).toEqual(['c', 'b', 'a']);
});

describe('a delete that keeps the replies', () => {
  test('leaves a stub without text, author or likes, for those who ask', async () => {
    await start();
    const ids = await say(ben, 'Regret, @ana');
    await say(cy, 'reply', ids);
    await ana.comments.like(ids);
    await ben.comments.delete({ ...ids, keepReplies: true });

    expect(await textsFor(ana)).toEqual(['reply']);
    expect(await textsFor(ana, { parentId: ids.commentId })).toEqual(['reply']);
    expect((await ana.comments.threads({ postId, includeDeleted: true })).items).toEqual([
      {
        comment: { id: ids.commentId, deleted: true, parentId: null },
        replies: { items: [expect.objectContaining({ text: 'reply' })], cursor: null },
      },
    ]);
    const mod = await world.moderator();
    for (const call of [
      () => ana.comments.delete(ids),
      () => ana.comments.like(ids),
      () => ben.comments.edit({ ...ids, text: 'Back' }),
      () => say(cy, 'more', ids),
      () => mod.moderation.unhide({ target: { type: 'comment', ...ids } }),
    ])
      expect(await reasonOf(call)).toBe('comment-not-found');

    await world.settle(chaotically(5));
    expect([await commentCount(), await newsFor(ana)]).toEqual([1, ['comment:1']]);
    expect(await world.tracesOf('Regret')).toEqual([]);
    expect(await world.idsIn(`posts/${postId}/commentLikes`)).toEqual([]);

    await ben.account.delete();
    await world.settle(chaotically(6));
    expect(await textsFor(ana, { includeDeleted: true })).toEqual(['(deleted)', 'reply']);
    expect((await world.tracesOf(ben.id)).filter((path) => path.startsWith('posts'))).toEqual([]);
    await expectNoDrift();
  });

  test.each(['delete', 'erasure'])('stubs go with the last reply, by %s', async (how) => {
    await start();
    await ben.comments.delete({ ...(await say(ben, 'alone')), keepReplies: true });
    const top = await say(ben, 'top');
    const middle = await say(ana, 'middle', top);
    const replies = [await say(cy, 'one', middle), await say(cy, 'two', middle)];
    for (const ids of [top, middle]) await ana.comments.delete({ ...ids, keepReplies: true });
    await world.settle();
    expect((await textsFor(ana, { includeDeleted: true })).join()).toBe(
      '(deleted),(deleted),one,two',
    );

    if (how === 'erasure') await cy.account.delete();
    else await Promise.all([cy.comments.delete(replies[0]), ana.comments.delete(replies[1])]);
    await world.settle(chaotically(7));
    expect(await world.idsIn(`posts/${postId}/comments`)).toEqual([]);
    expect(await commentCount()).toBe(0);
    await expectNoDrift();
  });

  test('the audit removes a stub whose reply an older instance has deleted', async () => {
    await start();
    const ids = await say(ben, 'top');
    const reply = await say(cy, 'reply', ids);
    await ben.comments.delete({ ...ids, keepReplies: true });
    await world.db.doc(stored(reply).path).delete();
    await world.settle();
    expect(await textsFor(ana, { includeDeleted: true })).toEqual([]);
    await world.audit({ repair: true });
    expect(await world.idsIn(`posts/${postId}/comments`)).toEqual([]);
  });
});

test("the post's author chooses who may reply, and can change it", async () => {
  await start();
  const ids = await say(ben, 'early');
  await ana.posts.edit({ postId, patch: { replies: 'following' } });
  await ana.graph.follow({ userId: cy.id });
  expect(await reasonOf(() => say(ben, 'late'))).toBe('replies-closed');
  expect(await reasonOf(() => say(ben, 'late', ids))).toBe('replies-closed');
  await say(cy, 'followed');
  await ben.comments.edit({ ...ids, text: 'Early' });
  expect(await textsFor(ana)).toEqual(['Early', 'followed']);
});

test.each(['create', 'edit'])('a comment that is held at its %s waits for review', async (op) => {
  const hooks = [
    before(['comments.create', 'comments.edit'], ({ input, hold }) =>
      input.text.startsWith('Buy') ? hold('An ad') : undefined,
    ),
  ];
  await start({ own: { rules: defineFeature({}, { hooks }) } });
  const parent = await say(ana, 'top');
  const ids = await say(ben, op === 'create' ? 'Buy, @cy' : 'Hi', parent);
  if (op === 'edit') await ben.comments.edit({ ...ids, text: 'Buy, @cy' });
  await ana.comments.delete({ ...parent, keepReplies: true });
  await world.settle(chaotically(8));

  const all = { includeDeleted: true };
  expect(await textsFor(ben, all)).toEqual(['(deleted)', 'Buy, @cy']);
  expect([await textsFor(ana, all), await commentCount()]).toEqual([[], 0]);
  expect(await Promise.all([ana, cy].map(newsFor))).toEqual([[], []]);
  expect(await reasonOf(() => ben.comments.edit({ ...ids, text: 'Hm' }))).toBe('comment-hidden');

  await (await world.moderator()).moderation.unhide({ target: { type: 'comment', ...ids } });
  await world.settle(chaotically(9));
  expect([await textsFor(ana), await commentCount()]).toEqual([['Buy, @cy'], 1]);
  expect(await Promise.all([ana, cy].map(newsFor))).toEqual([['reply:1'], ['mention:1']]);
  await expectNoDrift();
});

test('reads and writes are those of docs/comments.md', async () => {
  await start({ pageSize: undefined });
  const tops = [];
  for (let n = 0; n < 6; n++) tops.push(await say(ben, 'top'));
  for (const ids of tops) await Promise.all([1, 2, 3, 4, 5].map(() => say(ana, 'reply', ids)));
  const costOf = async (call) => {
    await world.settle();
    world.clock.advance(10_000);
    const { reads, writes } = await world.meter(async () => {
      await call();
      await world.settle();
    });
    return [reads, writes];
  };
  const [ids] = tops;
  expect({
    list: await costOf(() => cy.comments.list({ postId })),
    threads: await costOf(() => cy.comments.threads({ postId, limit: 5 })),
    firstLike: await costOf(() => cy.comments.like(ids)),
    like: await costOf(() => ana.comments.like(ids)),
    likedList: await costOf(() => cy.comments.list({ postId })),
    top: await costOf(() => cy.comments.list({ postId, sort: 'top' })),
    edit: await costOf(() => ben.comments.edit({ ...ids, text: 'Edited' })),
    keep: await costOf(() => ben.comments.delete({ ...tops[1], keepReplies: true })),
  }).toEqual({
    list: [27, 0],
    threads: [34, 0],
    firstLike: [13, 6],
    like: [11, 5],
    likedList: [28, 0],
    top: [31, 0],
    edit: [10, 4],
    keep: [12, 4],
  });
});
