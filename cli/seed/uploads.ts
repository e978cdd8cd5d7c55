import { posts } from './community';
import type { Members } from './members';
import { altOf, draw, type PictureName } from './pictures';

/** Each picture as an attachment. */
export type Uploaded = Map<PictureName, { type: 'image'; mediaId: string; alt: string }>;

/** Each is uploaded by the author of its post, since nobody else may attach it. */
export async function uploadPictures(members: Members): Promise<Uploaded> {
  const uploads = posts.flatMap(({ by, pictures = [] }) =>
    pictures.map(async (name) => {
      const { id: mediaId } = await members[by].hearth.uploadMedia(await draw(name));
      return [name, { type: 'image', mediaId, alt: altOf(name) }] as const;
    }),
  );
  return new Map(await Promise.all(uploads));
}
