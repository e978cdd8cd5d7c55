// Turns invitations by phone number into guests. It works from both ends: whichever of the
// invitation and the profile is written last finds the other.
import { isCreation, onDocumentChange, type ReactionContext } from '../../derive';
import type { Doc } from '../../platform/collection';
import type { Handler } from '../../platform/handler';
import { isId } from '../../platform/ids';
import { isAfter } from '../../platform/time';
import type { Transaction } from '../../platform/transaction';
import { admitWrite, noteCommit } from '../../platform/write';
import { storedSpellingsOfPhone } from '../../text/phones';
import { users } from '../profiles/shared';
import { isBlocked, loadRelationship } from '../relationships/shared';
import { phoneInvites, type PhoneInviteDoc } from './collections';
import { eventsContract } from './contract';
import { addGuest } from './invitations';

interface Context extends Pick<ReactionContext, 'store' | 'accounts' | 'now'> {
  onClaim?: (tx: Transaction) => void;
}

function claimOne(
  { store, now, onClaim }: Context,
  doc: Doc<PhoneInviteDoc>,
  userId: string,
): Promise<void> {
  return store.transact(async (tx) => {
    const [invite, user] = await Promise.all([
      tx.peek(doc),
      tx.unlocked.get(users.doc({ userId })),
    ]);
    if (!invite || !user) return;
    tx.delete(doc);
    // A TTL policy deletes up to a day late.
    if (
      isAfter(now(), invite.expiresAt) ||
      isBlocked(await loadRelationship(tx.unlocked, userId, invite.inviterId))
    )
      return;
    const { eventId, phoneKey } = phoneInvites.idsOf(doc.path);
    const inviterId = invite.silenced ? undefined : invite.inviterId;
    await addGuest(tx, { eventId, userId }, { now: now(), phoneKey, inviterId });
    onClaim?.(tx);
  });
}

async function claimAll(context: Context, userId: string): Promise<void> {
  const phone = await context.accounts.phoneOf(userId);
  if (phone === undefined) return;
  const toNumber = phoneInvites.all(['phone', 'in', storedSpellingsOfPhone(phone)]);
  for await (const rows of context.store.pages(toNumber, { limit: 50 })) {
    await Promise.all(rows.map((row) => claimOne(context, row, userId)));
  }
}

export const claimReactions = [
  onDocumentChange(users, isCreation, (context, { userId }) => claimAll(context, userId)),
  onDocumentChange(
    phoneInvites,
    (_before, after) => after !== undefined,
    async (context, ids) => {
      const invite = await context.store.get(phoneInvites.doc(ids));
      const userId = invite && (await context.accounts.holderOfPhone(invite.phone));
      if (userId !== undefined && isId(userId))
        await claimOne(context, phoneInvites.doc(ids), userId);
    },
  ),
];

/** Auth has no trigger for a number that is linked later. Not a `writeHandler`: each claim commits alone. */
export const claim: Handler<typeof eventsContract.claim> = {
  operation: eventsContract.claim,
  async run(call) {
    const write = await admitWrite(call, eventsContract.claim);
    await call.requireCaller(call.store, { needsProfile: true });
    const onClaim = (tx: Transaction): void => {
      noteCommit(tx, write, {});
    };
    await claimAll({ ...call, onClaim }, call.userId);
    return {};
  },
};
