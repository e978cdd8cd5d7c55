// When a gate closes, each upload behind it is marked for new links. A user or a group may have any
// number, so one step marks a page of them, and the last of the page passes the gate on.
import { FieldValue } from 'firebase-admin/firestore';
import type { Store } from '../../platform/store';
import { media } from './collections';
import { mediaLimits } from './limits';

/** `from` is the id of the upload that passes the gate on. */
export function exposeBehind(store: Store, gate: string, from?: string): Promise<void> {
  const limit = mediaLimits.exposedPerStep;
  return store.transact(async (tx) => {
    const doc = from === undefined ? undefined : media.doc({ mediaId: from });
    if (doc) {
      const passesOn = (await tx.peek(doc))?.passesOn;
      if (!passesOn?.includes(gate)) return;
      tx.update(doc, { passesOn: passesOn.filter((one) => one !== gate) });
    }
    const behind = media.all(['watched', 'array-contains', gate]);
    const rows = await tx.unlocked.findIds(behind, { after: doc, limit });
    for (const [at, row] of rows.entries()) {
      const passing = at === limit - 1 && { passesOn: FieldValue.arrayUnion(gate) };
      tx.update(row, { isExposed: true, ...passing });
    }
  });
}
