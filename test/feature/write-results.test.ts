// The result of a write, and an export, tell no more than a read.
import { allPages, createWorld } from '../support/world';

let world, ana, ben, cy;
beforeEach(async () => {
  world = createWorld();
  [ana, ben, cy] = await world.people('ana', 'ben', 'cy');
});

const poll = { options: ['Yes', 'No'] };
const nobody = { id: '', handle: '', displayName: '', photoUrl: null };

async function groupOfAna(access) {
  const { id: groupId } = await ana.groups.create({ name: 'Climbers' });
  await ben.groups.join({ groupId });
  await ana.groups.update({ groupId, patch: { access } });
  return groupId;
}

test('a banned author gets their own words back, and no news of the group', async () => {
  const groupId = await groupOfAna('private');
  const mod = await world.moderator();
  const write = async (more) =>
    (await ben.posts.create({ groupId, text: 'Mine', poll, ...more })).id;
  const [postId, hiddenId, draftId] = [await write(), await write(), await write({ draft: true })];
  const { id: commentId } = await ben.comments.create({ postId, text: 'Also mine' });
  const repeated = { postId, patch: {}, requestId: 'edit' };
  const first = await ben.posts.edit(repeated);
  await mod.moderation.hide({ target: { type: 'post', postId: hiddenId } });
  expect((await ben.posts.get({ postId: hiddenId })).group.name).toBe('Climbers');

  await ana.groups.ban({ groupId, userId: ben.id });
  await ana.groups.update({ groupId, patch: { name: 'Secret' } });
  await ana.polls.vote({ postId, choices: [0] });
  await ana.likes.set({ postId });
  await ana.comments.create({ postId, parentId: commentId, text: 'Secret' });
  await world.settle();
  expect(await ana.posts.get({ postId })).toMatchObject({
    group: { name: 'Secret' },
    poll: { voters: 1 },
  });

  const exported = await allPages(ben.account.export);
  const dataAt = (path) => exported.find((item) => item.path === path).data;
  const counts = { likes: 0, comments: 0 };
  expect(JSON.stringify(exported)).not.toContain('Secret');
  expect(dataAt(`posts/${postId}`)).toMatchObject({ text: 'Mine', poll, counts });
  expect(dataAt(`posts/${postId}`).pollTotals).toEqual({});
  const ownComment = { text: 'Also mine', counts: { replies: 0 } };
  expect(dataAt(`posts/${postId}/comments/${commentId}`)).toMatchObject(ownComment);
  expect(await ben.comments.delete({ postId, commentId })).toMatchObject(ownComment);

  expect(await ben.posts.edit(repeated)).toEqual(first);
  expect((await world.refused(() => ben.posts.get({ postId: hiddenId }))).code).toBe('not-found');
  for (const result of [
    await ben.posts.edit({ postId, patch: {} }),
    await ben.posts.edit({ postId: draftId, patch: {} }),
    await ben.posts.publish({ postId }),
    await ben.posts.delete({ postId }),
    await ben.posts.delete({ postId: hiddenId }),
    await ben.posts.delete({ postId: draftId }),
  ]) {
    expect(result).toMatchObject({
      text: 'Mine',
      group: null,
      counts,
      likesByKind: { like: 0 },
      poll: { ...poll, totals: [0, 0], voters: 0 },
    });
  }
});

test("a group's moderator deletes across a block, and sees nothing of it", async () => {
  const groupId = await groupOfAna('open');
  const attachments = [{ type: 'image', url: 'https://example.com/secret', alt: 'Secret' }];
  const post = { groupId, text: '#Secret', attachments, poll: { options: ['Secret', 'No'] } };
  const [seen, { id: postId }] = [await ben.posts.create(post), await ben.posts.create(post)];
  const { id: commentId } = await ben.comments.create({ postId, text: 'Secret' });
  expect(await ana.posts.delete({ postId: seen.id })).toEqual(seen);

  await ben.graph.block({ userId: ana.id });
  const results = [
    await ana.comments.delete({ postId, commentId }),
    await ana.posts.delete({ postId }),
  ];
  expect(results).toMatchObject([commentId, postId].map((id) => ({ id, author: nobody })));
  expect(JSON.stringify(results)).not.toMatch(/secret|ben-id/i);
  expect(await world.read(`posts/${postId}`)).toBeUndefined();
});

test("a post's author deletes a comment that is hidden from them, without its text", async () => {
  const mod = await world.moderator();
  const { id: postId } = await ana.posts.create({ text: 'Hello' });
  const say = (writer) => writer.comments.create({ postId, text: 'Rude, @ana' });
  const [shown, hidden, ofSuspended] = [await say(ben), await say(ben), await say(cy)];
  await mod.moderation.hide({ target: { type: 'comment', postId, commentId: hidden.id } });
  await mod.moderation.suspend({ userId: cy.id });

  const remove = ({ id: commentId }) => ana.comments.delete({ postId, commentId });
  expect(await remove(shown)).toEqual(shown);
  for (const comment of [hidden, ofSuspended])
    expect(await remove(comment)).toMatchObject({ text: '', mentions: [], author: nobody });
});
