// The links that people hold must end with their right to see the photo.
import { mediaLimits } from '../../functions/src/features/media/limits';
import {
  download,
  ended,
  image,
  linksWork,
  storedFiles,
  upload,
  working,
} from '../support/uploads';
import { allPages, configure, createWorld } from '../support/world';

let world, ana, ben, mod, photo;

beforeEach(async () => {
  world = createWorld();
  [ana, ben] = await world.people('ana', 'ben');
  mod = await world.moderator();
  photo = await upload(world, ana);
});

const startsAt = '2040-01-01T00:00:00Z';
const suspend = ({ id }) => mod.moderation.suspend({ userId: id });
const setAccess = (owner, groupId, access) => owner.groups.update({ groupId, patch: { access } });

/** Each shows the photo somewhere. `stored` is the document, which has it in `field`. */
const places = {
  async post(more = {}) {
    const { id: postId } = await ana.posts.create({ attachments: [image(photo)], ...more });
    return { postId, stored: `posts/${postId}`, target: { type: 'post', postId } };
  },
  async 'published draft'() {
    const place = await places.post({ draft: true });
    await ana.posts.publish({ postId: place.postId });
    return place;
  },
  draft: () => places.post({ draft: true }),
  async 'post in a group'() {
    const { id: groupId } = await ben.groups.create({ name: 'Sample' });
    await ana.groups.join({ groupId });
    return { groupId, ...(await places.post({ groupId })) };
  },
  async comment() {
    const { id: postId } = await ben.posts.create({ text: 'Sample' });
    const { id: commentId } = await ana.comments.create({ postId, attachments: [image(photo)] });
    const target = { type: 'comment', postId, commentId };
    return { postId, commentId, target, stored: `posts/${postId}/comments/${commentId}` };
  },
  async message() {
    const { id: messageId, conversationId } = await ana.messages.send({
      userId: ben.id,
      attachments: [image(photo)],
    });
    const ids = { conversationId, messageId };
    return {
      ids,
      target: { type: 'message', ...ids },
      stored: `conversations/${conversationId}/messages/${messageId}`,
    };
  },
  async profile() {
    await ana.profiles.update({ patch: { photo: { mediaId: photo.id } } });
    return { stored: `users/${ana.id}`, target: { type: 'user', userId: ana.id } };
  },
  async group() {
    const { id: groupId } = await ana.groups.create({
      name: 'Sample',
      cover: { mediaId: photo.id, alt: 'A cover' },
    });
    return { groupId, stored: `groups/${groupId}` };
  },
  async event() {
    const { id: eventId } = await ana.events.create({
      title: 'Sample',
      startsAt,
      cover: { mediaId: photo.id },
    });
    return { eventId, stored: `events/${eventId}`, target: { type: 'event', eventId } };
  },
};

async function shownAt(path) {
  const doc = await world.read(path);
  return doc.attachments?.[0] ?? doc.photo ?? doc.cover;
}

async function showIn(where) {
  const place = await places[where]();
  await world.settle();
  expect(await linksWork(photo)).toEqual(working);
  return place;
}

test.each([
  [
    'post',
    'it is for followers',
    ({ postId }) => ana.posts.edit({ postId, patch: { visibility: 'followers' } }),
  ],
  ['post', 'the account turns private', () => ana.profiles.update({ patch: { private: true } })],
  ['post', 'its author is suspended', () => suspend(ana)],
  ['published draft', 'it is hidden', ({ target }) => mod.moderation.hide({ target })],
  ['post in a group', 'the group closes', ({ groupId }) => setAccess(ben, groupId, 'approval')],
  ['comment', 'it is hidden', ({ target }) => mod.moderation.hide({ target })],
  [
    'comment',
    'its post turns private',
    ({ postId }) => ben.posts.edit({ postId, patch: { visibility: 'private' } }),
  ],
  ['comment', "its post's author is suspended", () => suspend(ben)],
  ['comment', 'its author is suspended', () => suspend(ana)],
  ['message', 'its author is suspended', () => suspend(ana)],
  [
    'message',
    'it is hidden and shown again',
    async ({ target }) => {
      await mod.moderation.hide({ target });
      await world.settle();
      expect(await linksWork(photo)).toEqual(ended);
      await mod.moderation.unhide({ target });
    },
  ],
  ['profile', 'its owner is suspended', () => suspend(ana)],
  ['group', 'it turns private', ({ groupId }) => setAccess(ana, groupId, 'private')],
  [
    'event',
    'it turns private',
    ({ eventId }) => ana.events.update({ eventId, patch: { visibility: 'private' } }),
  ],
  ['event', 'its host is suspended', () => suspend(ana)],
])('a %s gets new links when %s', async (where, _when, narrow) => {
  const place = await showIn(where);
  await narrow(place);
  await world.settle();
  expect(await linksWork(photo)).toEqual(ended);
  expect(await linksWork(await shownAt(place.stored))).toEqual(working);
  expect(await storedFiles(world)).toHaveLength(2);
  expect(await world.audit()).toEqual([]);
});

test.each([
  ['post', 'it is deleted', ({ postId }) => ana.posts.delete({ postId })],
  [
    'post',
    'an edit drops them',
    ({ postId }) => ana.posts.edit({ postId, patch: { text: 'No photo', attachments: [] } }),
  ],
  ['draft', 'it is deleted', ({ postId }) => ana.posts.delete({ postId })],
  ['post in a group', 'the group is deleted', ({ groupId }) => ben.groups.delete({ groupId })],
  ['comment', 'its post is deleted', ({ postId }) => ben.posts.delete({ postId })],
  [
    'message',
    'it is deleted while hidden',
    async ({ target, ids }) => {
      await mod.moderation.hide({ target });
      await ana.messages.delete(ids);
    },
  ],
  [
    'profile',
    'a URL replaces it',
    () => ana.profiles.update({ patch: { photoUrl: 'https://example.com/a.png' } }),
  ],
  [
    'group',
    'its cover is removed',
    ({ groupId }) => ana.groups.update({ groupId, patch: { cover: null } }),
  ],
  ['event', 'it is deleted', ({ eventId }) => ana.events.delete({ eventId })],
])("a %s's files go when %s", async (where, _when, remove) => {
  await remove(await showIn(where));
  await world.settle();
  expect(await storedFiles(world)).toEqual([]);
  expect(await world.tracesOf(/token=/)).toEqual(
    expect.not.arrayContaining([expect.not.stringMatching(/\/(requests|recentCalls)\//)]),
  );
});

test('links stay through changes that hide nothing', async () => {
  const { postId } = await places.post({ visibility: 'followers' });
  await ana.posts.edit({ postId, patch: { text: 'More', visibility: 'public' } });
  await ana.profiles.update({ patch: { bio: 'Sample' } });
  await world.settle();
  expect(await linksWork(photo)).toEqual(working);
});

test('a photo that is deleted in one place stays in another, under new links', async () => {
  const [{ postId }, { stored }] = [await places.post(), await places.message()];
  await ana.posts.delete({ postId });
  await world.settle();
  expect(await linksWork(photo)).toEqual(ended);
  expect(await linksWork(await shownAt(stored))).toEqual(working);
  // So that a live inbox looks again.
  expect((await world.read(stored.replace(/\/messages.*/, ''))).revision).toBe(1);
});

test('all of a prolific author’s photos get new links, page by page', async () => {
  configure(mediaLimits, { exposedPerStep: 2 });
  const photos = [photo];
  while (photos.length < 5) photos.push(await upload(world, ana));
  const posts = [];
  for (const one of photos.toSorted((a, b) => (a.id < b.id ? -1 : 1)))
    posts.push(await ana.posts.create({ attachments: [image(one)] }));
  await world.settle();
  await ana.profiles.update({ patch: { private: true } });
  await world.pump.deliverEvents();
  // The one that is to pass the gate on.
  await ana.posts.delete({ postId: posts[1].id });
  await world.settle();
  expect(await Promise.all(photos.map(linksWork))).toEqual(Array(5).fill(ended));
  expect(await storedFiles(world)).toHaveLength(8);
});

test('the history has the links of what the post still shows, and no others', async () => {
  const other = await upload(world, ana);
  const { id: postId } = await ana.posts.create({ attachments: [image(photo), image(other)] });
  await ana.posts.edit({ postId, patch: { attachments: [image(other)], visibility: 'private' } });
  await world.settle();
  const [present, first] = (await ana.posts.history({ postId })).items;
  expect(first.attachments).toEqual([
    expect.objectContaining({
      mediaId: photo.id,
      url: null,
      thumbnailUrl: null,
      placeholder: null,
    }),
    present.attachments[0],
  ]);
  expect(await linksWork(present.attachments[0])).toEqual(working);
});

test('a profile photo is the person’s photo everywhere, also after new links', async () => {
  const { id: postId } = await ana.posts.create({ text: 'Sample' });
  await places.profile();
  await suspend(ana);
  await world.settle();
  await mod.moderation.unsuspend({ userId: ana.id });
  await world.settle();
  const profile = await ben.profiles.get({ userId: ana.id });
  expect(await linksWork(profile.photo)).toEqual(working);
  expect([profile.photoUrl, (await ben.posts.get({ postId })).author.photoUrl]).toEqual(
    Array(2).fill(profile.photo.thumbnailUrl),
  );
  expect(await ana.profiles.update({ patch: { photo: null } })).toMatchObject({
    photo: null,
    photoUrl: null,
  });
});

test('covers that others keep are withheld while their uploader is suspended, and go with the account', async () => {
  const [{ groupId }, { eventId }] = [await places.group(), await places.event()];
  await ben.groups.join({ groupId });
  await ana.groups.setRole({ groupId, userId: ben.id, role: 'owner' });
  await ben.events.rsvp({ eventId, status: 'going' });
  await ana.events.setHost({ eventId, userId: ben.id, isHost: true });
  await ben.events.update({ eventId, patch: { title: 'Ours' } });
  const covers = async () => {
    await world.settle();
    return [(await ben.groups.get({ groupId })).cover, (await ben.events.get({ eventId })).cover];
  };
  const [cover] = await covers();
  expect((await ben.groups.update({ groupId, patch: { cover } })).cover).toEqual(cover);
  const ofAlt = { eventId, patch: { cover: { alt: 'Changed' } } };
  expect(await world.refused(() => ben.events.update(ofAlt))).toMatchObject({
    reason: 'media-not-found',
  });
  expect((await ana.events.update(ofAlt)).cover).toMatchObject({
    mediaId: photo.id,
    alt: 'Changed',
  });

  await suspend(ana);
  expect(await covers()).toEqual([null, null]);
  await mod.moderation.unsuspend({ userId: ana.id });
  expect(await Promise.all((await covers()).map(linksWork))).toEqual([working, working]);
  await ana.account.delete({});
  expect(await covers()).toEqual([null, null]);
  expect(await storedFiles(world)).toEqual([]);
});

test.each(['post', 'comment', 'message', 'profile', 'event'])(
  'moderators see the photo of a reported %s after it is deleted, until the account is',
  async (where) => {
    const { target, postId, commentId, ids, eventId } = await showIn(where);
    const { content } = await download(photo.url);
    await ben.moderation.report({ target, reason: 'spam' });
    await {
      post: () => ana.posts.delete({ postId }),
      comment: () => ana.comments.delete({ postId, commentId }),
      message: () => ana.messages.delete(ids),
      profile: () => ana.profiles.update({ patch: { photo: null } }),
      event: () => ana.events.delete({ eventId }),
    }[where]();
    await world.settle();

    const [{ evidence }] = (await mod.moderation.queue()).items;
    expect(await linksWork(photo)).toEqual(ended);
    expect((await download(evidence.media[0])).content).toEqual(content);
    expect(JSON.stringify(await allPages(ana.account.export))).not.toContain('evidence');
    expect(await world.audit()).toEqual([]);

    await ana.account.delete({});
    await world.settle();
    expect([await storedFiles(world), await world.idsIn('media')]).toEqual([[], []]);
  },
);

test('an export lists the files', async () => {
  await showIn('post');
  const exported = JSON.stringify(await allPages(ana.account.export));
  expect(exported).toContain(`media/${photo.id}`);
  expect(exported).toContain(photo.url);
  expect(exported).not.toContain((await world.read(`media/${photo.id}`)).secret);
});

test('a client that knows no uploads keeps them by sending back their links, even ended ones', async () => {
  const { postId } = await places.post();
  await places.profile();
  await ana.profiles.update({ patch: { private: true } });
  await world.settle();
  // As they are in production.
  const [url, photoUrl] = [photo.url, photo.thumbnailUrl].map((link) =>
    link.replace('http:', 'https:'),
  );
  const post = await ana.posts.edit({
    postId,
    patch: { attachments: [{ type: 'image', url, path: null, alt: 'New' }] },
  });
  const profile = await ana.profiles.update({ patch: { photoUrl } });
  await world.settle();
  expect(post.attachments).toMatchObject([{ mediaId: photo.id, alt: 'New' }]);
  expect(await linksWork(post.attachments[0])).toEqual(working);
  expect(await linksWork({ ...profile.photo, thumbnailUrl: profile.photoUrl })).toEqual(working);
});
