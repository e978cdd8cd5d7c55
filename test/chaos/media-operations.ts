// Random uploads, and changes to what shows them. The model holds the links that have to end.
import { samplePhoto } from '../support/sample-files';
import { send } from '../support/uploads';
import { on, recent, someoneElse } from './drawing';

export const mediaOf = (model) =>
  (model.media ??= { uploads: [], attached: new Set(), mustEnd: new Set(), reported: new Set() });

/** Each upload has a width of its own, which tells whether a link serves the right picture. */
async function upload({ me, model }) {
  const { uploads } = mediaOf(model);
  const width = 20 + uploads.length;
  const mediaId = await send(me, await samplePhoto({ width, height: 16 }));
  uploads.push({ mediaId, ownerId: me.id, width });
  return true;
}

/** Its uploader attaches a recent upload, which may not be ready, or be gone. */
const attaching = (call) => async (scene) => {
  const { model, as, n } = scene;
  const { uploads, attached } = mediaOf(model);
  const { mediaId, ownerId } = recent(uploads, n) ?? {};
  if (!model.people.has(ownerId)) return undefined;
  const result = await call({
    ...scene,
    me: as(ownerId),
    mediaId,
    attachments: [{ type: 'image', mediaId }],
  });
  attached.add(mediaId);
  return { ...result, makerId: ownerId };
};

/** The links that were given out before the change must end. */
const ending = (read, change) => async (scene) => {
  const shown = await read(scene);
  const result = await change(scene);
  for (const { url, thumbnailUrl } of shown)
    for (const link of [url, thumbnailUrl]) mediaOf(scene.model).mustEnd.add(link);
  return result;
};

const onPost = async ({ maker, ids }) => (await maker.posts.get(ids)).attachments;
const onOwnPosts = async ({ me }) =>
  (await me.posts.list({ authorId: me.id, limit: 100 })).items.flatMap((post) => post.attachments);

export const mediaOperations = {
  upload: [8, on(null, upload)],
  post: [
    8,
    on(null, async (scene) => {
      const post = await attaching(({ me, attachments }) => me.posts.create({ attachments }))(
        scene,
      );
      if (post) scene.model.made.posts.push({ postId: post.id, makerId: post.makerId });
      return post;
    }),
  ],
  comment: [
    3,
    on(
      'posts',
      attaching(({ me, ids, attachments }) => me.comments.create({ ...ids, attachments })),
    ),
  ],
  message: [
    2,
    on(
      null,
      attaching((s) =>
        s.me.messages.send({ userId: someoneElse(s, s.n).id, attachments: s.attachments }),
      ),
    ),
  ],
  setPhoto: [
    2,
    on(
      null,
      attaching(({ me, mediaId }) => me.profiles.update({ patch: { photo: { mediaId } } })),
    ),
  ],
  narrow: [
    3,
    on(
      'posts',
      ending(onPost, async ({ maker, ids }) => {
        await maker.posts.edit({ ...ids, patch: { visibility: 'public' } });
        return maker.posts.edit({ ...ids, patch: { visibility: 'followers' } });
      }),
    ),
  ],
  goPrivate: [
    2,
    on(
      null,
      ending(onOwnPosts, async ({ me }) => {
        await me.profiles.update({ patch: { private: true } });
        return me.profiles.update({ patch: { private: false } });
      }),
    ),
  ],
  detach: [
    1,
    on(
      'posts',
      ending(onPost, ({ maker, ids }) =>
        maker.posts.edit({ ...ids, patch: { text: 'Sample', attachments: [] } }),
      ),
    ),
  ],
  deletePost: [
    3,
    on(
      'posts',
      ending(onPost, ({ maker, ids }) => maker.posts.delete(ids)),
    ),
  ],
  report: [
    2,
    on('posts', async (scene) => {
      const shown = await onPost(scene);
      await scene.me.moderation.report({ target: { type: 'post', ...scene.ids }, reason: 'spam' });
      for (const { mediaId } of shown) mediaOf(scene.model).reported.add(mediaId);
      return true;
    }),
  ],
};
