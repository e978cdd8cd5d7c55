import { carried, stampedEntry, type Derivation } from '../../derive';
import type { Action, SoleAction } from '../../offers/actions';
import type { Offering } from '../../platform/offer';
import { actionEntries } from './collections';
import { deriveFromActions, soleActionsIn } from './sources';
import { streamsOf } from './streams';

export function actionEffects(features: Offering): Derivation[] {
  const soleActions = soleActionsIn(features);
  return deriveFromActions(features, (action, { sole }) => {
    const { id: actionId, actorId, createdAt } = action;
    const data = { streams: streamsOf(action), actorId, createdAt };
    const entry = stampedEntry(actionEntries.doc({ actionId }), data);
    for (const other of soleActions) if (other !== sole) requireUnlike(action, other);
    return [sole ? carried(entry) : entry];
  });
}

/** It would be looked for among the receipts, and so never be shown. */
function requireUnlike({ type, notices }: Action, sole: SoleAction): void {
  if (type !== sole.type && notices.every((notice) => notice.type !== sole.notifies)) return;
  throw new Error(
    `The action ${sole.type} and its notification ${sole.notifies} belong to another feature. Offer types of your own.`,
  );
}
