import { dayMs, digest, later, writeHandler } from '../../server';
import { merged, pack, unpack, type Action } from './actions';
import { isLive, sessions } from './collections';
import { funnelsContract } from './contract';
import { funnelSettings } from './limits';
import { outcomeOf } from './named';

export const track = writeHandler(
  funnelsContract.track,
  async ({ tx, userId, now }, { sessionId, page = null, actions: batch }) => {
    const doc = sessions.doc({ sessionKey: digest([userId, sessionId]) });
    const stored = await tx.peek(doc);
    const old = stored && isLive(stored, now) ? stored : undefined;
    const known = old ? unpack(old.actions) : [];

    // One without a time goes with its neighbour. If none has one, they are new, and come last.
    const firstTime = batch.find(({ at }) => at)?.at;
    let time = firstTime
      ? Date.parse(firstTime)
      : Math.max(now.toMillis(), (known.at(-1)?.at ?? 0) + 1);
    const timed = batch.map(({ name, at }): Action => {
      if (at) time = Date.parse(at);
      return { name, page, at: Math.floor(time) };
    });

    const actions = merged(known, timed);
    const added = actions.length - known.length;
    if (!actions[0] || added === 0) return { added };

    const session = {
      userId,
      sessionId,
      day: new Date(actions[0].at).toISOString().slice(0, 10),
      actions: pack(actions),
      outcomeId: old?.outcomeId ?? tx.newId(),
      expiresAt: later(now, funnelSettings.keepDays * dayMs),
    };
    tx.set(doc, session);

    // More actions never reach fewer steps, so an outcome is never taken back.
    const outcome = outcomeOf(session, actions);
    if (outcome.data) {
      const before = old && (await tx.peek(outcome.doc));
      if (digest([before]) !== digest([outcome.data])) tx.set(outcome.doc, outcome.data);
    }
    return { added };
  },
);
