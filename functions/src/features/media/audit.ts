// The audit's stages for media: files against uploads, and uploads against what shows them.
import { inspection, type Finding, type Inspection, type Mend, type Subject } from '../../derive';
import type { Carrier } from '../../offers/media';
import { DamagedData } from '../../platform/errors';
import { media, type MediaDoc } from './collections';
import { findShowing } from './places';
import { isUnsettled, settle } from './settle';
import { foldersIn, isSpare, namesIn, neededBy } from './stored-files';

/** With the names of its files, which the walk has listed for a whole page at once. */
interface Folder extends Subject {
  names?: string[];
}

function cannotMend(detail: string): Pick<Finding, 'detail' | 'mend'> {
  return { detail, mend: () => Promise.reject(new DamagedData('A lost file cannot be restored.')) };
}

function settling(carriers: Carrier[], mediaId: string): Mend {
  return (mender) => settle({ ...mender, carriers }, mediaId);
}

/** Walks the folders under `top`. Those of `media` are met along with the uploads that have none. */
function inspectFolders(top: 'media' | 'uploads', carriers: Carrier[]): Inspection {
  return {
    name: `files in ${top}`,
    outlivesFeature: true,
    async subjects(docs, { after, limit }, files): Promise<Folder[]> {
      const listed = new Map<string, string[]>();
      const afterId = after === null ? undefined : media.idsOf(after).mediaId;
      for await (const { mediaId, names } of foldersIn(files, top, afterId)) {
        if (listed.set(media.doc({ mediaId }).path, names).size === limit) break;
      }
      const scan = { after: after === null ? undefined : { path: after }, limit };
      const rows = top === 'media' ? await docs.find(media.all(), scan) : [];
      const found = new Map(rows.map(({ path, data }) => [path, data]));
      const paths = [...new Set([...listed.keys(), ...found.keys()])].sort().slice(0, limit);
      return Promise.all(
        paths.map(async (path) => ({
          path,
          data: found.get(path) ?? (await docs.get({ path })),
          names: listed.get(path) ?? [],
        })),
      );
    },

    async *inspect({ docs, files }, { path, data, names: listed }: Folder) {
      const { mediaId } = media.idsOf(path);
      const upload = data as MediaDoc | undefined;
      const names = listed ?? (await namesIn(files, `${top}/${mediaId}`));
      const mend = settling(carriers, mediaId);
      for (const name of names.filter((one) => isSpare(one, mediaId, upload)))
        yield { kind: 'orphaned', path, field: name, detail: 'nothing refers to this file', mend };
      if (top !== 'media' || !upload) return;

      const { places, generation } = upload;
      const showing = await findShowing({ peek: (doc) => docs.get(doc) }, carriers, {
        mediaId,
        places,
      });
      if (isUnsettled(upload) || showing.length < places.length) {
        const detail = 'its files have not followed a change';
        yield { kind: 'wrong', path, detail, state: generation, mend };
      }
      for (const name of neededBy(mediaId, upload).filter((one) => !names.includes(one)))
        yield { kind: 'missing', path, field: name, ...cannotMend('this file is gone') };
    },
  };
}

function inspectReferences(carrier: Carrier, carriers: Carrier[]): Inspection {
  const { source, field } = carrier;
  return inspection(
    'uploads',
    source,
    async function* ({ docs }, { path, data }): AsyncGenerator<Finding> {
      for (const { mediaId, url } of carrier.referencesIn(data)) {
        const doc = media.doc({ mediaId });
        const upload = await docs.get(doc);
        const finding = { path, field, state: [mediaId, url] };
        if (upload?.stage !== 'ready') {
          yield { ...finding, kind: 'missing', ...cannotMend(`its upload ${mediaId} is gone`) };
        } else if (url !== null && url !== upload.file?.url) {
          const mend: Mend = async (mender) => {
            await mender.store.transact(async (tx) => {
              if ((await tx.peek(doc))?.stage === 'ready') tx.update(doc, { isExposed: true });
            });
            await settling(carriers, mediaId)(mender);
          };
          yield { ...finding, kind: 'wrong', detail: `it has old links of ${mediaId}`, mend };
        }
      }
    },
    { fields: [field] },
  );
}

export function mediaInspections(carriers: Carrier[]): Inspection[] {
  return [
    inspectFolders('media', carriers),
    inspectFolders('uploads', carriers),
    ...carriers.map((carrier) => inspectReferences(carrier, carriers)),
  ];
}
