// Real replicas on the real handlers. The link between the two is the test's to delay and break.
import { randomUUID } from 'node:crypto';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { HearthError } from '../../client/errors';
import { Replica } from '../../client/lists/replica';

export const noAnswer = () =>
  new HearthError('internal', 'no-answer', 'The connection was lost.', {});

const asClient = (call) =>
  call.catch(({ code, message, details }) => {
    throw new HearthError(code, details.reason, message, details);
  });

/**
 * `link.carry(call)` takes each patch to the server, and `link.deliver(count)` brings the replica
 * that many entries of the log. Nothing arrives unless the test calls it.
 */
export async function openReplica(world, person, listId, options) {
  let follower;
  const link = {
    carry: (call) => call(person),
    rewriteEntry: (entry) => entry,
    now: () => 0,
    async deliver(count = 1000) {
      const asking = follower;
      if (!asking) return;
      const log = world.observer.collection(`lists/${listId}/patches`);
      const { docs } = await log
        .where('version', '>', asking.after)
        .orderBy('version')
        .limit(count)
        .get();
      const entries = docs
        .map((doc) => ({ ...doc.data(), patch: JSON.parse(doc.get('patch')) }))
        .filter(({ version }) => version > asking.after);
      if (asking !== follower || entries.length === 0) return;
      asking.after = entries.at(-1).version;
      asking.observer.next(entries.map(link.rewriteEntry));
    },
  };
  const source = {
    userId: person.id,
    newRequestId: randomUUID,
    load: (version) => asClient(person.lists.get({ listId, version })),
    newestVersion: async () => (await source.load()).version,
    send: (patch, requestId) =>
      link.carry((via) => asClient(via.lists.patch({ listId, patch, requestId }))),
    followLog(after, observer) {
      follower = { after, observer };
      return () => (follower = undefined);
    },
    followRole(observer) {
      link.setRole = observer.next;
      return () => {};
    },
    now: () => link.now(),
    pause: () => nextTurn(),
  };
  return { replica: new Replica(source, await source.load(), options), link };
}
