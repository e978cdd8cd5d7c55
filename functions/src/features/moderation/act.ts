import { reportables, type Hiding } from '../../offers/reportable';
import { kindOf, type Target } from '../../offers/targets';
import { invalidField } from '../../platform/errors';
import { isBlank } from '../../platform/fields';
import { writeHandler, type WriteContext } from '../../platform/handler';
import { isAfter, timeFrom } from '../../platform/time';
import { liftSuspension, suspendUser } from '../profiles/shared';
import { caseIdOf, cases, type LogDoc } from './collections';
import { concerns, requireOthersCase } from './concern';
import { caseNotFound, moderationContract, ownCase } from './contract';
import { isWaiting, withdrawal } from './holds';
import { logAction } from './log';

interface Decision extends Pick<LogDoc, 'note' | 'terms'> {
  action: Exclude<LogDoc['action'], 'dismiss' | 'grant'>;
  target: Target;
}

export const hide = writeHandler(moderationContract.hide, (context, input) =>
  setHidden(context, { action: 'hide', ...input }),
);

export const unhide = writeHandler(moderationContract.unhide, (context, input) =>
  setHidden(context, { action: 'unhide', ...input }),
);

export const suspend = writeHandler(
  moderationContract.suspend,
  async (context, { userId, note, reason = '', ...input }) => {
    const until = input.until === undefined ? null : timeFrom(input.until);
    if (until && !isAfter(until, context.now))
      throw invalidField(['until'], 'must be in the future');
    const terms = { reason: isBlank(reason) ? null : reason.trim(), until };
    const hiding = await suspendUser(context.tx, userId, terms);
    const told = (terms.reason ?? until) !== null && { terms };
    const target = { type: 'user', userId };
    return record(context, { action: 'suspend', target, note, ...told }, hiding);
  },
);

export const unsuspend = writeHandler(
  moderationContract.unsuspend,
  async (context, { userId, note }) => {
    const hiding = await liftSuspension(context.tx, userId);
    return record(context, { action: 'unsuspend', target: { type: 'user', userId }, note }, hiding);
  },
);

export const dismiss = writeHandler(
  moderationContract.dismiss,
  async (context, { caseId, note }) => {
    const { tx, features } = context;
    const found = await requireOthersCase(tx, context, caseId);
    const { target, ownerId, hold } = found;
    const waits = hold ? await isWaiting(tx, features, found) : false;
    // It is back in the queue once its feature is.
    if (waits === undefined) throw caseNotFound();
    // Or it would stay hidden, with no case that leads to it.
    if (waits) return setHidden(context, { action: 'unhide', target, note });
    if (found.isOpen) {
      tx.update(cases.doc({ caseId }), { ...(hold && withdrawal(found)), isOpen: false });
      logAction(context, { action: 'dismiss', target, ownerId, note });
    }
    return {};
  },
);

async function setHidden(
  context: WriteContext,
  decision: Decision,
): Promise<Record<string, never>> {
  const { tx, features, now } = context;
  const { target, action } = decision;
  const offered = kindOf(reportables.in(features), target);
  if (!offered.setHidden) throw new Error(`A target of the type ${target.type} cannot be hidden.`);
  return record(
    context,
    decision,
    await offered.setHidden(tx, target, action === 'hide', features, now),
  );
}

/** The change, the closing of its case and the line in the log are one commit. */
async function record(
  context: WriteContext,
  decision: Decision,
  { ownerId, isChanged }: Hiding,
): Promise<Record<string, never>> {
  const { store, tx, userId } = context;
  const { action, target } = decision;
  const caseDoc = cases.doc({ caseId: caseIdOf(target) });
  const found = await tx.peek(caseDoc);
  if (ownerId === userId || (await concerns(store, context, found ?? { target, ownerId })))
    throw ownCase();
  const hold = found?.hold ?? undefined;
  const closes = hold !== undefined || (['hide', 'suspend'].includes(action) && found?.isOpen);

  if (closes) tx.update(caseDoc, { isOpen: false, ...(hold && { hold: null }) });
  if (isChanged || closes)
    logAction(context, { ...decision, ownerId, ...(hold && { heldFor: hold.reason }) });
  return {};
}
