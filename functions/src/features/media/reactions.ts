import { isCreation, onDocumentChange, type Reaction } from '../../derive';
import { gateKey, type Carrier, type Gate } from '../../offers/media';
import { media, mediaRuns } from './collections';
import { exposeBehind } from './expose';
import { reviewUploadsAt } from './places';
import { processUpload } from './process';
import { needsSettling, settle } from './settle';

export function mediaReactions(carriers: Carrier[], gates: Gate[]): Reaction[] {
  return [
    onDocumentChange(mediaRuns, isCreation, (context, { mediaId }) =>
      processUpload(context, mediaId),
    ),
    onDocumentChange(media, needsSettling, (context, { mediaId }) =>
      settle({ ...context, carriers }, mediaId),
    ),
    ...carriers.map((carrier): Reaction => {
      const idsIn = (data: unknown): string[] =>
        data === undefined ? [] : carrier.referencesIn(data).map(({ mediaId }) => mediaId);
      return {
        source: carrier.source,
        when: (before, after) => idsIn(before).some((id) => !idsIn(after).includes(id)),
        run: (context, path) => reviewUploadsAt({ ...context, carriers }, path),
      };
    }),
    ...gates.map(({ source, name, hasClosed }): Reaction => ({
      source,
      // What is behind the gate of a deleted document is deleted with it.
      when: (before, after) =>
        before !== undefined && after !== undefined && hasClosed(before, after),
      run: ({ store }, path) => exposeBehind(store, gateKey(path, name)),
    })),
  ];
}
