import { chaotically, threeTimes } from '../../functions/src/testing/deliveries';
import { allPages, createWorld } from '../support/world';

let world, ana, ben, cy, postId;
beforeEach(async () => {
  world = createWorld({ pageSize: 2 });
  [ana, ben, cy] = await world.people('ana', 'ben', 'cy');
  postId = (await ana.posts.create({ text: 'Hello' })).id;
});

const say = async (person, text, parentId) =>
  (await person.comments.create({ postId, text, parentId })).id;
const thread = async (input) =>
  (await allPages(cy.comments.list, { postId, limit: 2, ...input })).map(
    ({ text, counts }) => `${text}:${counts.replies}`,
  );
const commentCount = async () => (await ana.posts.get({ postId })).counts.comments;

test('someone without a bio or photo can comment', async () => {
  expect(await ben.comments.create({ postId, text: 'Hi' })).toEqual({
    id: expect.any(String),
    postId,
    parentId: null,
    attachments: [],
    author: { id: ben.id, handle: 'ben', displayName: 'Sample ben', photoUrl: null },
    text: 'Hi',
    mentions: [],
    spans: [],
    hidden: false,
    counts: { replies: 0, likes: 0 },
    viewer: { liked: false },
    createdAt: expect.any(String),
    editedAt: null,
  });
});

test('comments list oldest first, and count on the post and on their parent', async () => {
  const first = await say(ben, 'first');
  const reply = await say(cy, 'reply', first);
  await say(ana, 'second');
  await say(ben, 'deeper', reply);
  await say(ana, 'another', first);
  await world.settle(threeTimes);

  expect(await thread()).toEqual(['first:2', 'reply:1', 'second:0', 'deeper:0', 'another:0']);
  expect(await thread({ parentId: first })).toEqual(['reply:1', 'another:0']);
  expect(await commentCount()).toBe(5);
});

test("the writer and the post's author may delete, and nobody else", async () => {
  const [one, two] = [await say(ben, 'one'), await say(ben, 'two'), await say(ben, 'three')];

  expect(await world.refused(() => cy.comments.delete({ postId, commentId: one }))).toMatchObject({
    code: 'permission-denied',
  });
  await ben.comments.delete({ postId, commentId: one });
  await ana.comments.delete({ postId, commentId: two });
  await world.settle();
  expect(await thread()).toEqual(['three:0']);
  expect(await commentCount()).toBe(1);
});

test('a writer can delete under a post that is now hidden', async () => {
  const commentId = await say(ben, 'regret');
  await ana.posts.edit({ postId, patch: { visibility: 'private' } });
  await ben.comments.delete({ postId, commentId });

  expect((await ana.comments.list({ postId })).items).toEqual([]);
});

test.each([true, false])('a comment takes its replies along (settled before: %s)', async (wait) => {
  const top = await say(ana, 'top');
  const commentId = await say(ben, 'doomed', top);
  for (const n of [1, 2, 3]) await say(ana, 'deeper', await say(cy, `reply ${n}`, commentId));
  await say(cy, 'sibling', top);
  if (wait) await world.settle();
  await ben.comments.delete({ postId, commentId });
  await world.settle(chaotically(6));

  expect(await thread()).toEqual(['top:1', 'sibling:0']);
  expect(await commentCount()).toBe(2);
  expect(await world.tracesOf(commentId)).toEqual([]);
});

test("a reply's parent must be under the same post", async () => {
  const parentId = await say(ben, 'here');
  const other = await ana.posts.create({ text: 'Elsewhere' });

  expect(
    await world.refused(() => cy.comments.create({ postId: other.id, parentId, text: 'Hi' })),
  ).toMatchObject({ code: 'not-found', reason: 'comment-not-found' });
});

test.each([
  ['create', { text: ' ' }, 'invalid-input'],
  ['create', { text: 'a'.repeat(501) }, 'invalid-input'],
  ['create', { text: 'Hi', postId: 'missing' }, 'post-not-found'],
  ['delete', { commentId: 'missing' }, 'comment-not-found'],
  ['list', { parentId: 'missing' }, 'comment-not-found'],
])('%s is refused (%#)', async (op, input, reason) => {
  expect(await world.refused(() => ben.comments[op]({ postId, ...input }))).toMatchObject({
    reason,
  });
});

test("a block between its writer and the post's author hides a comment from all others", async () => {
  const { id: commentId } = await ben.comments.create({ postId, text: 'Rude' });
  await cy.graph.follow({ userId: ben.id });
  await world.settle();
  const seenByCy = async () => [
    (await cy.comments.list({ postId })).items.length,
    (await cy.feeds.activity({ types: ['commented'] })).items.length,
  ];

  await ben.graph.block({ userId: ana.id });
  expect(await seenByCy()).toEqual([0, 0]);
  await ben.graph.unblock({ userId: ana.id });
  expect(await seenByCy()).toEqual([1, 1]);

  await ana.graph.block({ userId: ben.id });
  expect(await ana.comments.delete({ postId, commentId })).toMatchObject({ id: commentId });
});
