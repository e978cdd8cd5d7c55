import { FieldValue } from 'firebase-admin/firestore';
import { writeHandler, type WriteContext } from '../../platform/handler';
import { appUserId } from '../../platform/server-call';
import { selfRelation } from '../graph/contract';
import { mayWriteTo } from '../messages/shared';
import { logAction } from '../moderation/shared';
import { requireVisibleUser, users } from '../profiles/shared';
import { userNotFound } from '../profiles/contract';
import { ledger, wallets, type LineDoc } from './collections';
import { insufficientPoints, pointsContract, type Balance } from './contract';

type Line = Omit<LineDoc, 'createdAt'>;

export const transfer = writeHandler(
  pointsContract.transfer,
  async (context, { userId: theirId, ...payment }) => {
    const { store, tx, userId, now, features } = context;
    if (theirId === userId) throw selfRelation();
    const them = await requireVisibleUser(store, userId, theirId);
    // A note is a message, so it reaches only someone who takes mine.
    const isWelcome =
      !payment.note || !features.names.includes('messages') || (await mayWriteTo(store, them));
    const { currency, amount } = payment;
    const left = await book(context, userId, {
      ...payment,
      type: 'transfer',
      amount: -amount,
      otherId: theirId,
    });

    // A credit can't overdraw, so it is added unread, and many can pay one person at once.
    tx.merge(wallets.doc({ userId: theirId, currency }), {
      balance: FieldValue.increment(amount),
      updatedAt: now,
    });
    const note = isWelcome ? payment.note : '';
    append(context, theirId, { ...payment, note, type: 'transfer', otherId: userId });
    return left;
  },
);

export const grant = writeHandler(pointsContract.grant, async (context, { userId, ...payment }) => {
  if (!(await context.store.get(users.doc({ userId })))) throw userNotFound();
  const note = `${payment.amount} ${payment.currency} ${payment.note}`.trim();
  // The log holds moderators to account. What the app awards by rule would bury their lines.
  if (context.userId !== appUserId)
    logAction(context, {
      action: 'grant',
      target: { type: 'user', userId },
      ownerId: userId,
      note,
    });
  return book(context, userId, { ...payment, type: 'grant', otherId: null });
});

/** If the wallet has changed by the commit, the call runs again. */
async function book(context: WriteContext, userId: string, line: Line): Promise<Balance> {
  const { currency, amount } = line;
  const doc = wallets.doc({ userId, currency });
  const before = (await context.tx.peek(doc))?.balance ?? 0;
  const balance = before + amount;
  if (balance < 0) throw insufficientPoints(`The balance is only ${before}.`, { balance: before });

  context.tx.set(doc, { balance, updatedAt: context.now });
  append(context, userId, line);
  return { currency, balance };
}

function append({ tx, now }: WriteContext, userId: string, line: Line): void {
  tx.create(ledger.doc({ userId, lineId: tx.newId() }), { ...line, createdAt: now });
}
