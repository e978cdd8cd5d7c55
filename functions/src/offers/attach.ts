// Turns the attachments and photos that a client sends into those that are stored.
import type { WriteContext } from '../platform/call';
import { commonErrors, invalidField } from '../platform/errors';
import { requireFeature, type FeatureSet } from '../platform/feature-set';
import type { Attachment, AttachmentInput, Photo, PhotoInput } from './attachments';
import {
  asPhoto,
  isLinkTo,
  keepers,
  referencesAmong,
  withMedia,
  type Keeper,
  type Move,
  type Place,
  type ShownMedia,
} from './media';

type Context = Pick<WriteContext, 'tx' | 'userId' | 'features'>;

interface Destination<Before> {
  place: Place;
  /** Where it stands in the input. */
  at: string[];
  /** What an edit replaces. */
  before?: Before | undefined;
}

function requireKeeper(features: FeatureSet): Keeper {
  requireFeature(features, 'media');
  const [keeper] = keepers.in(features);
  if (!keeper) throw commonErrors.internal();
  return keeper;
}

export async function attachAll(
  context: Context,
  wanted: AttachmentInput[],
  { place, at, before = [] }: Destination<Attachment[]>,
): Promise<Attachment[]> {
  const { userId, features } = context;
  const folder = `users/${userId}/`;

  async function attach(input: AttachmentInput, index: number): Promise<Attachment> {
    const here = [...at, 'attachments', index];
    if (input.path?.startsWith(folder) === false)
      throw invalidField([...here, 'path'], `must start with ${folder}`);
    const { mediaId: sentId, title = '', description = '', ...file } = input;
    const bare = file.type === 'link' ? { ...file, title, description } : file;
    // A client that knows nothing of uploads sends one back by its link.
    const mediaId =
      sentId ??
      before.find((one) => one.type !== 'link' && one.type === bare.type && isLinkTo(one, bare.url))
        ?.mediaId;
    if (mediaId === undefined) return bare;

    const kept = before.find((one) => one.mediaId === mediaId && one.type === bare.type);
    if (kept) return { ...kept, ...bare, url: bare.type === 'link' ? bare.url : kept.url };
    const keeper = requireKeeper(features);
    const shown = await keeper.attach(context, mediaId, { place, at: [...here, 'mediaId'] });
    if (bare.type === 'link') requirePhoto(shown, here);
    else if (bare.type !== 'file' && bare.type !== shown.type)
      throw invalidField([...here, 'type'], `must be "${shown.type}", as the upload is`);
    return withMedia({ ...bare, mediaId }, shown);
  }
  return Promise.all(wanted.map(attach));
}

/** The field for a comment or a message, which has none without attachments. */
export async function attachToReply(
  context: Context,
  wanted: AttachmentInput[] | undefined,
  place: Place,
): Promise<{ attachments?: Attachment[] }> {
  if (!wanted?.length) return {};
  requireFeature(context.features, 'media');
  return { attachments: await attachAll(context, wanted, { place, at: [] }) };
}

/** Merges `patch` into the photo that is there. Whoever may edit the place may leave another's as it is. */
export async function attachPhoto<Kept extends Pick<Photo, 'mediaId' | 'alt'> = Photo>(
  context: Context,
  patch: PhotoInput | null,
  { place, at, before }: Destination<Kept | null>,
): Promise<Photo | Kept | null> {
  if (!patch) return null;
  const mediaId = patch.mediaId ?? before?.mediaId;
  if (mediaId === undefined) throw invalidField([...at, 'mediaId'], 'is required');
  const same = before?.mediaId === mediaId ? before : undefined;
  const wanted = { mediaId, alt: (patch.alt === undefined ? same?.alt : patch.alt) ?? '' };
  if (same?.alt === wanted.alt) return same;
  const keeper = requireKeeper(context.features);
  const shown = await keeper.attach(context, mediaId, { place, at: [...at, 'mediaId'] });
  requirePhoto(shown, at);
  return asPhoto(wanted, shown);
}

function requirePhoto({ type }: ShownMedia, at: (string | number)[]): void {
  if (type !== 'image') throw invalidField([...at, 'mediaId'], 'must be the upload of a photo');
}

/** For a document that is moved to another path. */
export async function moveAttachments(
  { tx, features }: Pick<Context, 'tx' | 'features'>,
  attachments: Attachment[] | undefined,
  move: Move,
): Promise<void> {
  const references = referencesAmong(attachments);
  if (references.length === 0) return;
  // Also while `media` is off, or a repair would take the upload for abandoned.
  const keeper = requireKeeper(await features.includingRetired(tx.unlocked));
  await Promise.all(references.map(({ mediaId }) => keeper.move(tx, mediaId, move)));
}
