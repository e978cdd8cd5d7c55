import { reportables, type Hiding } from '../../offers/reportable';
import { kindOf } from '../../offers/targets';
import { writeHandler, type WriteContext } from '../../platform/handler';
import type { HideableTarget, ReportTarget } from '../offered.generated';
import { setSuspended } from '../profiles/shared';
import { caseIdOf, cases, type LogDoc } from './collections';
import { concerns, requireOthersCase } from './concern';
import { moderationContract, ownCase } from './contract';
import { logAction } from './log';

export const hide = writeHandler(moderationContract.hide, (context, input) =>
  act(context, 'hide', input),
);

export const unhide = writeHandler(moderationContract.unhide, (context, input) =>
  act(context, 'unhide', input),
);

export const suspend = writeHandler(moderationContract.suspend, (context, { userId, note }) =>
  act(context, 'suspend', { target: { type: 'user', userId }, note }),
);

export const unsuspend = writeHandler(moderationContract.unsuspend, (context, { userId, note }) =>
  act(context, 'unsuspend', { target: { type: 'user', userId }, note }),
);

export const dismiss = writeHandler(
  moderationContract.dismiss,
  async (context, { caseId, note }) => {
    const found = await requireOthersCase(context.tx, context, caseId);
    if (found.isOpen) {
      context.tx.update(cases.doc({ caseId }), { isOpen: false });
      logAction(context, { action: 'dismiss', target: found.target, ownerId: found.ownerId, note });
    }
    return {};
  },
);

/** The change, the closing of its case and the line in the log are one commit. */
async function act(
  context: WriteContext,
  action: Exclude<LogDoc['action'], 'dismiss' | 'grant'>,
  { target, note }: { target: HideableTarget | { type: 'user'; userId: string }; note: string },
): Promise<Record<string, never>> {
  const { store, tx, userId } = context;
  const hidden = action === 'hide' || action === 'suspend';
  const { ownerId, isChanged } = await setHidden(context, target, hidden);
  const caseDoc = cases.doc({ caseId: caseIdOf(target) });
  const found = await tx.peek(caseDoc);
  if (ownerId === userId || (await concerns(store, context, found ?? { target, ownerId })))
    throw ownCase();
  const closes = hidden && found?.isOpen === true;

  if (closes) tx.update(caseDoc, { isOpen: false });
  if (isChanged || closes) logAction(context, { action, target, ownerId, note });
  return {};
}

function setHidden(
  { tx, features }: WriteContext,
  target: ReportTarget,
  hidden: boolean,
): Promise<Hiding> {
  if (target.type === 'user') return setSuspended(tx, target.userId, hidden);
  const offered = kindOf(reportables.in(features), target);
  if (!offered.setHidden) throw new Error(`A target of the type ${target.type} cannot be hidden.`);
  return offered.setHidden(tx, target, hidden, features);
}
