import { tagTally } from '../../functions/src/features/posts/collections';
import { chaotically, reversed } from '../../functions/src/testing/deliveries';
import { allPages, createWorld } from '../support/world';

let world, ana, ben, carol;
beforeEach(async () => {
  world = createWorld({ pageSize: 2 });
  [ana, ben, carol] = await world.people('ana', 'ben', 'carol');
});

const textsIn = async (input, viewer = ben) =>
  (await allPages(viewer.posts.list, { limit: 2, ...input })).map(({ text }) => text);
const tagCount = async (tag) => (await ben.posts.getTag({ tag })).counts.posts;
const image = { type: 'image', url: 'https://example.com/a.png', alt: 'A loaf' };

describe('creating', () => {
  test('a post has its author, entities and attachments, and reads back the same', async () => {
    const text = ' Hello #World, @Carol and @nobody: https://example.com/@ben#part <b> ';
    const post = await ana.posts.create({
      text,
      visibility: undefined,
      attachments: [image, { type: 'video', path: `users/${ana.id}/clips/1.mp4` }],
    });

    expect(post).toEqual({
      id: expect.any(String),
      type: null,
      data: null,
      draft: false,
      group: null,
      poll: null,
      location: null,
      author: { id: ana.id, handle: 'ana', displayName: 'Sample ana', photoUrl: null },
      text,
      visibility: 'public',
      attachments: [
        { ...image, path: null },
        { type: 'video', url: null, path: `users/${ana.id}/clips/1.mp4`, alt: '' },
      ],
      tags: ['world'],
      mentions: [carol.id],
      links: ['https://example.com/@ben#part'],
      spans: [
        { type: 'tag', start: 7, end: 13, value: 'world' },
        { type: 'mention', start: 15, end: 21, value: carol.id },
        { type: 'link', start: 35, end: 64, value: 'https://example.com/@ben#part' },
      ],
      about: [],
      quoteOf: null,
      quote: null,
      hidden: false,
      held: false,
      pinned: false,
      warning: null,
      replies: 'everyone',
      publishAt: null,
      publishFailure: null,
      counts: { likes: 0, comments: 0, reposts: 0, quotes: 0 },
      likesByKind: { like: 0, love: 0, laugh: 0, wow: 0, sad: 0, angry: 0 },
      viewer: { like: null, reposted: false, bookmarked: false },
      version: 0,
      createdAt: expect.stringMatching(/^2030-/),
      editedAt: null,
    });
    expect(await ben.posts.get({ postId: post.id })).toEqual(post);
  });

  test('length counts graphemes, and an attachment needs no text', async () => {
    const family = '👨‍👩‍👧‍👦';
    for (const text of ['a'.repeat(499) + family, family.repeat(500)]) {
      expect((await ana.posts.create({ text })).text).toBe(text);
    }
    expect((await ana.posts.create({ attachments: [image] })).text).toBe('');
  });

  const many = (sign) => Array.from({ length: 51 }, (_, n) => `${sign}x${n}`).join(' ');
  const file = (path) => ({ text: 'x', attachments: [{ type: 'file', path }] });

  test.each([
    ['text', {}],
    ['text', { text: ' \n' }],
    ['text', { text: 7 }],
    ['text', { text: 'a'.repeat(501) }],
    ['text', { text: `a${'\u0301'.repeat(20_000)}` }],
    ['text', { text: many('#') }],
    ['text', { text: many('@') }],
    ['visibility', { text: 'x', visibility: 'everyone' }],
    ['txet', { txet: 'x' }],
    ['counts', { text: 'x', counts: { likes: 5 } }],
    ['attachments', { attachments: Array(5).fill(image) }],
    ['attachments.0', { attachments: [{ type: 'image' }] }],
    ['attachments.0', { attachments: [{ ...image, path: 'users/ana-id/a' }] }],
    ['attachments.0.url', { attachments: [{ ...image, url: 'http://example.com/a.png' }] }],
    ['attachments.0.alt', { attachments: [{ ...image, alt: '👨‍👩‍👧‍👦'.repeat(601) }] }],
    ['attachments.0.type', { attachments: [{ ...image, type: 'hologram' }] }],
    ['attachments.0.path', file('users/ben-id/a.pdf')],
    ['attachments.0.path', file('users/ana-id2/a.pdf')],
    ['attachments.0.path', file('users/ana-id/../ben-id/a.pdf')],
    ['attachments.0.path', file('users/ana-id/')],
  ])('a bad %s is refused by name (%#)', async (field, input) => {
    expect(await world.refused(() => ana.posts.create(input))).toMatchObject({
      code: 'invalid-argument',
      field,
    });
  });
});

describe('lists and tags', () => {
  test('all public posts, by author and by tag', async () => {
    await carol.graph.follow({ userId: ana.id });
    await ana.posts.create({ text: '1 #Café' });
    await ana.posts.create({ text: '2 #café', visibility: 'followers' });
    await ana.posts.create({ text: '3', visibility: 'private' });
    await ben.posts.create({ text: '4 #cafe\u0301 #__init__' });
    await ana.posts.create({ text: '5' });
    await world.settle();

    const numbers = async (...args) => (await textsIn(...args)).map((text) => text[0]).join('');
    expect(await numbers({}, ana)).toBe('541');
    expect(await numbers({ authorId: ana.id }, ben)).toBe('51');
    expect(await numbers({ authorId: ana.id }, carol)).toBe('521');
    expect(await numbers({ authorId: ana.id }, ana)).toBe('5321');
    expect(await numbers({ tag: ' #Café' }, carol)).toBe('41');
    expect(await numbers({ tag: 'café', authorId: ana.id }, carol)).toBe('21');
    expect(await ben.posts.getTag({ tag: '#CAFÉ' })).toEqual({ tag: 'café', counts: { posts: 2 } });
    expect(await tagCount('__init__')).toBe(1);
    expect((await ana.profiles.get()).counts.posts).toBe(4);
  });

  test('the newest edit wins when events arrive in reverse', async () => {
    const { id: postId } = await ana.posts.create({ text: '#one' });
    await world.settle();
    await ana.posts.edit({ postId, patch: { text: '#two' } });
    await ana.posts.edit({ postId, patch: { text: '#three' } });
    await world.settle(reversed);

    const tags = ['one', 'two', 'three'];
    expect(await Promise.all(tags.map((tag) => textsIn({ tag })))).toEqual([[], [], ['#three']]);
    expect(await Promise.all(tags.map(tagCount))).toEqual([0, 0, 1]);
    expect((await world.idsIn('tags')).map((id) => `tags/${id}`)).toEqual([tagTally('three').path]);
  });

  test("a tag's count follows visibility", async () => {
    await ben.posts.create({ text: '#tea' });
    const { id: postId } = await ana.posts.create({ text: '#tea #Tea' });
    await world.settle();
    expect(await tagCount('tea')).toBe(2);

    await ana.posts.edit({ postId, patch: { visibility: 'followers' } });
    await world.settle();
    expect(await tagCount('tea')).toBe(1);
  });

  test.each([
    [{ tag: 'a/b' }, 'invalid-input'],
    [{ tag: '#' }, 'invalid-input'],
    [{ authorId: 'nobody' }, 'user-not-found'],
  ])('listing %j is refused', async (input, reason) => {
    expect(await world.refused(() => ben.posts.list(input))).toMatchObject({ reason });
  });
});

describe('editing', () => {
  let postId;
  const edit = (patch, more) => ana.posts.edit({ postId, patch, ...more });
  beforeEach(async () => {
    const content = { text: '#old @ben', visibility: 'followers', attachments: [image] };
    postId = (await ana.posts.create(content)).id;
  });

  test('changes what the patch names, and keeps the rest and the counts', async () => {
    await ana.likes.set({ postId });
    await world.settle();
    const edited = await edit({ text: '#new @carol' }, { ifVersion: 0 });

    expect(edited).toMatchObject({
      tags: ['new'],
      mentions: [carol.id],
      visibility: 'followers',
      attachments: [image],
      counts: { likes: 1 },
      viewer: { like: 'like' },
      version: 1,
      editedAt: expect.any(String),
    });
    expect(await ana.posts.get({ postId })).toEqual(edited);
    expect(await edit({ attachments: null })).toMatchObject({ attachments: [], version: 2 });
  });

  test('an edit that changes nothing makes no version', async () => {
    expect(await edit({ text: '#old @ben' })).toMatchObject({ version: 0, editedAt: null });
  });

  test('a mention keeps its person when the handle changes hands', async () => {
    await ben.profiles.rename({ handle: 'benjamin' });
    await carol.profiles.rename({ handle: 'ben' });
    expect((await edit({ visibility: 'public' })).mentions).toEqual([ben.id]);
  });

  test('a stale ifVersion is refused', async () => {
    await edit({ text: 'Newer' });
    expect(await world.refused(() => edit({ text: 'Late' }, { ifVersion: 0 }))).toMatchObject({
      code: 'aborted',
      reason: 'stale-version',
      version: 1,
    });
  });

  test.each([
    ['patch.counts', { counts: { likes: 9 } }],
    ['patch.author', { author: null }],
    ['patch.tags', { tags: ['x'] }],
    ['patch.visibility', { visibility: undefined }],
    ['patch.text', { text: '', attachments: [] }],
    ['patch.attachments.0.path', { attachments: [{ type: 'file', path: 'users/ben-id/a' }] }],
  ])('%s is refused by name', async (field, patch) => {
    expect(await world.refused(() => edit(patch))).toMatchObject({
      code: 'invalid-argument',
      field,
    });
  });

  test.each([
    ['edit', { patch: { text: 'Mine now' } }],
    ['delete', {}],
  ])('others cannot %s it, and learn that only if they see it', async (op, input) => {
    await ben.graph.follow({ userId: ana.id });
    const attempt = (person) => world.refused(() => person.posts[op]({ postId, ...input }));

    expect(await attempt(ben)).toMatchObject({ code: 'permission-denied', reason: 'not-author' });
    expect(await attempt(carol)).toMatchObject({ code: 'not-found', reason: 'post-not-found' });
  });
});

describe('deleting', () => {
  async function busyPost() {
    for (const fan of [ben, carol]) await fan.graph.follow({ userId: ana.id });
    await world.settle();
    const { id: postId } = await ana.posts.create({ text: 'Soon gone #fleeting' });
    for (const person of [ana, ben, carol]) {
      await person.likes.set({ postId });
      const { id: parentId } = await person.comments.create({ postId, text: 'Comment' });
      await ben.comments.create({ postId, parentId, text: 'Reply' });
    }
    return postId;
  }

  async function expectNothingLeftOf(postId) {
    expect(await world.tracesOf(postId)).toEqual([]);
    expect(await world.tracesOf('fleeting')).toEqual([]);
    expect((await ana.profiles.get()).counts.posts).toBe(0);
  }

  test('takes its likes, comments, entries and counts along', async () => {
    const postId = await busyPost();
    await world.settle();
    expect(await ana.posts.delete({ postId })).toMatchObject({ counts: { likes: 3, comments: 6 } });
    await world.settle(chaotically(2));

    await expectNothingLeftOf(postId);
  });

  test('late events of its likes and comments do not revive it', async () => {
    const postId = await busyPost();
    await ana.posts.delete({ postId });
    await world.settle(reversed);

    await expectNothingLeftOf(postId);
  });

  test("cleans up even if the post's own events come after all the others", async () => {
    const postId = await busyPost();
    const [created] = world.pump.events.splice(0, 1);
    expect(created.path).toBe(`posts/${postId}`);
    await world.settle();
    await ana.posts.delete({ postId });
    world.pump.events.push(created);
    await world.settle();

    await expectNothingLeftOf(postId);
  });
});
