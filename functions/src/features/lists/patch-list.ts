import { requireVersion } from '../../platform/errors';
import { onWrite } from '../../platform/handler';
import { requireRole } from './access';
import { listsContract, notEditor } from './contract';
import { appendPatch, loadState } from './patch-log';

export const patchList = onWrite(
  listsContract.patch,
  async (context, { listId, patch, ifVersion }) => {
    // The membership is locked, so no patch lands after a revocation has returned.
    if ((await requireRole(context.tx, listId, context.userId)) === 'viewer') throw notEditor();
    const state = await loadState(context.store, listId);
    requireVersion(state.version, ifVersion);
    return { version: appendPatch(context, listId, state, patch) };
  },
);
