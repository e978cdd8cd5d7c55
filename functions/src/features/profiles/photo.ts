// An uploaded profile photo. Its thumbnail is the `photoUrl` that goes wherever the person is shown.
import { attachPhoto } from '../../offers/attach';
import type { Photo, PhotoInput } from '../../offers/attachments';
import { asPhoto, carrier, isLinkTo } from '../../offers/media';
import type { WriteContext } from '../../platform/handler';
import { users, type UserDoc } from './collections';
import { suspension } from './restriction';
import { saveProfile } from './save-profile';

function fieldsOf(photo: Photo | null): Pick<UserDoc, 'photo' | 'photoUrl'> {
  return { photo, photoUrl: photo?.thumbnailUrl ?? null };
}

/** A `photo` replaces the `photoUrl`, and another `photoUrl` replaces the photo. */
export async function patchedPhoto(
  context: WriteContext,
  user: UserDoc,
  patch: { photo?: PhotoInput | null | undefined; photoUrl?: string | null | undefined },
): Promise<Partial<UserDoc>> {
  const { photo, photoUrl = user.photoUrl } = patch;
  if (photo) {
    const place = { ...users.doc(context), gates: [suspension.of(context)] };
    const where = { place, at: ['patch', 'photo'], before: user.photo };
    return fieldsOf(await attachPhoto(context, photo, where));
  }
  if (!user.photo) return {};
  if (!isLinkTo(user.photo, photoUrl)) return { photo: null };
  return fieldsOf(photo === null ? null : user.photo);
}

export const photoCarrier = carrier<UserDoc>({
  source: users,
  field: 'photo',
  referencesIn: ({ photo }) => (photo ? [photo] : []),
  renew: (tx, { path, data }, { shown }) =>
    data.photo &&
    saveProfile({ tx, ...users.idsOf(path) }, data, fieldsOf(asPhoto(data.photo, shown))),
});
