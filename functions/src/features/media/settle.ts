// Brings an upload's files in line with its document. Files are made before the commit that names
// them, and deleted after the commit that drops them, so any step can stop and run again.
import { media, type MediaDoc } from './collections';
import { exposeBehind } from './expose';
import { findShowing, renewAll, reviewPlaces, type PlacesContext } from './places';
import { filesOf, linksOf, tidy, type MediaContext } from './stored-files';

export type SettleContext = MediaContext & PlacesContext;

export function isUnsettled({ ownerId, isExposed, passesOn, evidence }: MediaDoc): boolean {
  return ownerId === null || isExposed || passesOn.length > 0 || evidence === 'wanted';
}

export function needsSettling(before: MediaDoc | undefined, after: MediaDoc | undefined): boolean {
  return !after || isUnsettled(after) || (after.stage === 'removed' && before?.stage !== 'removed');
}

export async function settle(context: SettleContext, mediaId: string): Promise<void> {
  const { store } = context;
  const upload = await store.get(media.doc({ mediaId }));
  if (upload) {
    for (const gate of upload.passesOn) await exposeBehind(store, gate, mediaId);
    await keepEvidence(context, mediaId, upload);
    const reviewed = await reviewPlaces(context, mediaId);
    if (reviewed?.isExposed) await replaceLinks(context, mediaId, reviewed);
  }
  await tidy(context, mediaId);
}

async function keepEvidence(
  { store, files }: MediaContext,
  mediaId: string,
  { file, ...upload }: MediaDoc,
): Promise<void> {
  if (!file || upload.evidence !== 'wanted' || upload.ownerId === null) return;
  const stored = { ...upload, mediaId, file };
  const copy = filesOf(stored, 'evidence').full;
  const from = filesOf(stored, upload.generation).full;
  const isCopied = await files.copy(from.name, copy.name, copy.serving);
  await store.transact(async (tx) => {
    const doc = media.doc({ mediaId });
    const current = await tx.peek(doc);
    // A new generation took the file away, and its event tries again. A lost one is the audit's.
    if (current?.evidence === 'wanted' && (isCopied || current.generation === upload.generation))
      tx.update(doc, { evidence: 'kept' });
  });
}

async function replaceLinks(
  { store, files, carriers }: SettleContext,
  mediaId: string,
  { file, ...upload }: MediaDoc,
): Promise<void> {
  if (!file) return;
  const stored = { ...upload, mediaId, file };
  const generation = upload.generation + 1;
  const [from, to] = [filesOf(stored, upload.generation), filesOf(stored, generation)];
  // If a file is lost, the links of the other must end all the same. The audit reports it.
  await Promise.all([
    files.copy(from.full.name, to.full.name, to.full.serving),
    from.thumbnail &&
      to.thumbnail &&
      files.copy(from.thumbnail.name, to.thumbnail.name, to.thumbnail.serving),
  ]);
  const renewed = { ...file, ...(await linksOf(files, to)) };

  await store.transact(async (tx) => {
    const doc = media.doc({ mediaId });
    const current = await tx.peek(doc);
    if (!current?.isExposed || current.generation !== upload.generation) return;
    const { ownerId, name, places } = current;
    if (ownerId === null || current.stage !== 'ready') return;
    const showing = await findShowing(tx, carriers, { mediaId, places });
    await renewAll(tx, showing, { mediaId, ownerId, shown: { ...renewed, name } });
    tx.update(doc, { generation, file: renewed, isExposed: false });
  });
}
