// Content warnings, who may reply, and pins.
import { postLimits } from '../../functions/src/features/posts/limits';
import { chaotically } from '../../functions/src/testing/deliveries';
import { allPages, configure, createWorld } from '../support/world';

let world, ana, ben, cy;
beforeEach(async () => {
  world = createWorld();
  [ana, ben, cy] = await world.people('ana', 'ben', 'cy');
});

const write = async (author, text, more) => ({
  postId: (await author.posts.create({ text, ...more })).id,
});
const reasonOf = async (call) => (await world.refused(call)).reason;

describe('a warning', () => {
  test('goes wherever the text goes', async () => {
    const mod = await world.moderator();
    const ids = await write(ana, 'It was the butler', { warning: ' Spoilers\n', draft: true });
    expect((await ana.posts.publish(ids)).warning).toBe('Spoilers');
    const quoting = await ben.posts.create({ quoteOf: ids.postId });
    expect(quoting).toMatchObject({ warning: null, quote: { warning: 'Spoilers' } });
    await ben.moderation.report({ target: { type: 'post', ...ids }, reason: 'spam' });
    await world.settle(chaotically(1));
    const found = async () => (await ben.discovery.search({ query: 'spoilers' })).items;
    expect(await found()).toMatchObject([{ post: { warning: 'Spoilers' } }]);

    await ana.posts.edit({ ...ids, patch: { text: 'It was the cook' } });
    await ana.posts.edit({ ...ids, patch: { warning: null } });
    const versions = await allPages(ben.posts.history, ids);
    expect(versions.map(({ warning }) => warning)).toEqual([null, 'Spoilers', 'Spoilers']);
    expect(await found()).toEqual([]);
    expect(JSON.stringify(await mod.moderation.queue())).toContain('Spoilers');

    await ana.account.delete();
    await world.settle();
    expect(await world.tracesOf(/spoilers/i)).toEqual([]);
  });

  test('is none if it is blank, and has a limit', async () => {
    const ids = await write(ana, 'Hello', { warning: ' \u200B' });
    for (const patch of [{ warning: '' }, { warning: null }, { replies: 'everyone' }])
      expect(await ana.posts.edit({ ...ids, patch })).toMatchObject({ warning: null, version: 0 });
    const warning = 'x'.repeat(postLimits.warningLength + 1);
    expect(await world.refused(() => write(ana, 'Hi', { warning }))).toMatchObject({
      field: 'warning',
    });
    expect(await world.refused(() => write(ana, '', { warning: 'Alone' }))).toMatchObject({
      field: 'text',
    });
  });
});

test('the author chooses who may reply, and can change it', async () => {
  await ana.graph.follow({ userId: ben.id });
  await cy.graph.follow({ userId: ana.id });
  const ids = await write(ana, 'Hello @cy', { replies: 'nobody', draft: true });
  await ana.posts.publish(ids);
  const mayReply = (person) =>
    person.comments.create({ ...ids, text: 'Hi' }).then(
      () => true,
      ({ reason }) => reason !== 'replies-closed' && reason,
    );
  expect(await Promise.all([ana, ben, cy].map(mayReply))).toEqual([true, false, false]);
  for (const [replies, expected] of [
    ['following', [true, true, false]],
    ['mentioned', [true, false, true]],
    ['everyone', [true, true, true]],
  ]) {
    expect(await ana.posts.edit({ ...ids, patch: { replies } })).toMatchObject({ replies });
    expect(await Promise.all([ana, ben, cy].map(mayReply))).toEqual(expected);
  }
  const erasing = () => ana.posts.edit({ ...ids, patch: { replies: null } });
  expect(await world.refused(erasing)).toMatchObject({ field: 'patch.replies' });
});

test('a result that the first release has remembered gains the new fields', async () => {
  const { postId: quoteOf } = await write(ben, 'Quoted');
  const input = { text: 'Hello', quoteOf, requestId: 'once' };
  const first = await ana.posts.create(input);
  const added = ['warning', 'replies', 'pinned', 'held', 'publishAt', 'publishFailure'];
  const result = JSON.stringify(first, (key, value) => (added.includes(key) ? undefined : value));
  const [record] = (await world.observer.collection(`users/${ana.id}/requests`).get()).docs;
  await record.ref.update({ result });
  expect(await ana.posts.create(input)).toEqual(first);
  const stored = await world.read(`posts/${first.id}`);
  expect(added.filter((name) => name in stored)).toEqual([]);
});

describe('pins', () => {
  const pinned = async (viewer, place) =>
    (await allPages(viewer.posts.pinned, { ...place, limit: 1 })).map(({ text }) => text);
  async function pin(pinner, author, text, more) {
    const ids = await write(author, text, more);
    await pinner.posts.pin(ids);
    return ids;
  }
  async function group() {
    const { id: groupId } = await ana.groups.create({ name: 'Climbers' });
    for (const person of [ben, cy]) await person.groups.join({ groupId });
    return { groupId };
  }

  test('on a profile are its owner’s, the latest first', async () => {
    const [one, two] = [await write(ana, 'One'), await write(ana, 'Two')];
    for (const ids of [two, one, two])
      expect(await ana.posts.pin(ids)).toMatchObject({ pinned: true, version: 0, editedAt: null });
    expect(await pinned(ben, { userId: ana.id })).toEqual(['One', 'Two']);
    expect(await reasonOf(() => ben.posts.pin(one))).toBe('not-author');
    expect(await reasonOf(() => ben.posts.unpin(one))).toBe('not-author');
    const draft = await write(ana, 'Draft', { draft: true });
    expect(await reasonOf(() => ana.posts.pin(draft))).toBe('post-not-found');
    const both = () => ana.posts.pinned({ userId: ana.id, groupId: 'any' });
    expect(await world.refused(both)).toMatchObject({ field: 'groupId' });

    for (const ids of [one, one]) expect((await ana.posts.unpin(ids)).pinned).toBe(false);
    expect(await pinned(ana, {})).toEqual(['Two']);
    const exported = await allPages(ana.account.export);
    expect(exported.find(({ path }) => path.endsWith(two.postId)).data.pinnedAt).toBeTruthy();
    await ana.graph.block({ userId: ben.id });
    expect(await reasonOf(() => ben.posts.pinned({ userId: ana.id }))).toBe('user-not-found');
  });

  test('that are hidden show nothing, not even a cursor, and give way', async () => {
    configure(postLimits, { pins: 4 });
    const mod = await world.moderator();
    const all = [];
    for (const text of ['Deleted', 'Hidden', 'Private', 'Kept'])
      all.push(await pin(ana, ana, text));
    const more = await write(ana, 'More');
    expect(await world.refused(() => ana.posts.pin(more))).toMatchObject({
      reason: 'too-many-pins',
      limit: 4,
    });

    await ana.posts.delete(all[0]);
    await mod.moderation.hide({ target: { type: 'post', ...all[1] } });
    await ana.posts.edit({ ...all[2], patch: { visibility: 'private' } });
    expect(await ben.posts.pinned({ userId: ana.id, limit: 1 })).toMatchObject({
      items: [{ text: 'Kept' }],
      cursor: null,
    });
    for (const text of ['A', 'B', 'C']) await pin(ana, ana, text);
    expect(await pinned(ana, {})).toEqual(['C', 'B', 'A', 'Kept']);
    expect(await reasonOf(() => ana.posts.pin(all[1]))).toBe('post-hidden');
    await world.settle(chaotically(2));
    expect(await world.audit()).toEqual([]);
  });

  test('in a group are its moderators’, and go with their author or their group', async () => {
    configure(postLimits, { pins: 2 });
    const [place, mod] = [await group(), await world.moderator()];
    const ofBen = await pin(ana, ben, 'Of Ben', place);
    await pin(ana, cy, 'Of Cy', place);
    expect(await reasonOf(() => ben.posts.unpin(ofBen))).toBe('role-too-low');
    expect(await reasonOf(() => ben.posts.pin(ofBen))).toBe('role-too-low');
    expect(await pinned(cy, place)).toEqual(['Of Cy', 'Of Ben']);
    expect(await pinned(cy, { userId: ben.id })).toEqual([]);

    await mod.moderation.suspend({ userId: cy.id });
    await pin(ana, ana, 'Of Ana', place);
    expect(await pinned(ben, place)).toEqual(['Of Ana', 'Of Ben']);
    await ana.groups.update({ ...place, patch: { access: 'private' } });
    expect(await reasonOf(() => mod.posts.pinned(place))).toBe('group-not-found');

    await ben.account.delete();
    expect(await pinned(ana, place)).toEqual(['Of Ana']);
    await ana.groups.delete(place);
    await world.settle(chaotically(3));
    expect(await world.tracesOf('pinnedIn')).toEqual([]);
    expect(await world.audit()).toEqual([]);
  });

  test('can be taken by a moderator whom the author blocks, who learns nothing', async () => {
    const place = await group();
    const ids = await pin(ana, ben, 'Of Ben', { ...place, warning: 'Secret' });
    await ben.graph.block({ userId: ana.id });
    expect(await ana.posts.unpin(ids)).toMatchObject({ text: '', warning: null });
    expect(await pinned(cy, place)).toEqual([]);
  });

  test('stay within the cap when they are made at once', async () => {
    configure(postLimits, { pins: 1 });
    const all = [await write(ana, 'One'), await write(ana, 'Two')];
    await Promise.allSettled(all.map((ids) => world.onAnotherInstance(ana).posts.pin(ids)));
    expect(await pinned(ana, {})).toHaveLength(1);
  });

  test('cost little', async () => {
    for (const text of ['A', 'B', 'C', 'D']) await pin(ana, ana, text);
    const ids = await write(ana, 'E');
    await world.settle();
    const pinning = await world.meter(() => ana.posts.pin(ids).then(() => world.settle()));
    const listing = await world.meter(() => ben.posts.pinned({ userId: ana.id }));
    expect(pinning).toMatchObject({ reads: 11, writes: 2 });
    expect(listing).toMatchObject({ reads: 13, writes: 0 });
  });
});
