// When a gate closes, each upload behind it is marked for new links. A user or a group may have any
// number, so one step marks a page of them, and the last of the page passes the gate on.
import type { Store } from '../../platform/store';
import { media } from './collections';
import { mediaLimits } from './limits';

/** `from` is the id of the upload that passes the gate on. */
export function exposeBehind(store: Store, gate: string, from?: string): Promise<void> {
  const limit = mediaLimits.exposedPerStep;
  return store.transact(async (tx) => {
    const doc = from === undefined ? undefined : media.doc({ mediaId: from });
    if (doc) {
      const passesOn = (await tx.get(doc))?.passesOn;
      if (!passesOn?.includes(gate)) return;
      tx.update(doc, { passesOn: passesOn.filter((one) => one !== gate) });
    }
    const rows = await tx.find(media.all(['watched', 'array-contains', gate]), {
      after: doc,
      limit,
    });
    for (const [at, row] of rows.entries()) {
      const passesOn = [...new Set([...row.data.passesOn, ...(at === limit - 1 ? [gate] : [])])];
      tx.update(row, { isExposed: true, passesOn });
    }
  });
}
