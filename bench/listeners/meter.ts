// Counts listeners' reads as Firestore's pricing page does. The emulator bills nothing, and doesn't
// run a listener's rules again when a document that they looked up changes.
import { setTimeout as pause } from 'node:timers/promises';
import { rulesFileOf } from '../../functions/src/database/rules-file';
import { pathOf } from '../../functions/src/testing/tap';
import { costOf } from '../cost';
import { startDevices } from './devices';
import { loadRules, startProbing } from './probe';
import { trackPending } from './pending';
import { startRelay } from './relay';

/**
 * Runs `work` with a meter. Its `open` and `during` give the number of `watchers` and of their open
 * `listeners`, the reads of `results` and of the rules' `lookUps`, and the cost of the client's
 * `fetches` from the callable, if it made any.
 */
export async function withListenerMeter(backend, work, rules = rulesFileOf(backend.features)) {
  await loadRules(backend.projectId, rules);
  const relay = await startRelay();
  const devices = await startDevices(backend, relay.port);
  const pending = trackPending();
  const meter = new ListenerMeter({ backend, rules, relay, devices, pending });
  try {
    return await work(meter);
  } finally {
    meter.stopWatching();
    await devices.stop();
    await relay.stop();
    pending.stop();
  }
}

class ListenerMeter {
  /** By user id: what the client last showed, and how many alike watchers the user stands for. */
  #watchers = new Map();
  /** By listener: its `results` and its rules' `lookUps`, as paths. */
  #known = new Map();
  #errors = [];

  constructor(parts) {
    Object.assign(this, parts);
  }

  /** Has each of `[person, standsFor]` start `watch(hearth, observer)`, and counts the opening. */
  async open(watchers, watch) {
    await this.backend.settle();
    for (const [{ id }, standsFor] of watchers) {
      if (this.#watchers.has(id)) throw new Error(`${id} is already watching.`);
      const watcher = { standsFor };
      this.#watchers.set(id, watcher);
      watcher.stop = watch(await this.devices.signIn(id), {
        next: (value) => (watcher.shown = value),
        error: (error) => this.#errors.push(error),
      });
    }
    const cost = await this.#count([]);
    for (const [person] of watchers)
      if (!this.shownTo(person)) throw new Error(`${person.id} was shown nothing.`);
    return cost;
  }

  /** Counts what `act` and its triggers cost the watchers. `actionReads` are their own reads. */
  async during(act) {
    const { backend } = this;
    backend.clock.advance(60_000);
    const writes = [];
    const note = (write) => writes.push(write);
    backend.traffic.on('write', note);
    const { reads } = await backend.meter(() => act().then(() => backend.settle()));
    backend.traffic.off('write', note);
    return { ...(await this.#count(writes)), actionReads: reads };
  }

  shownTo = ({ id }) => this.#watchers.get(id).shown;

  stopWatching() {
    for (const { stop } of this.#watchers.values()) stop?.();
  }

  async #count(writes) {
    const { backend, rules, relay } = this;
    const fetches = await this.#letClientsFinish();
    const watchers = [...this.#watchers.values()].reduce((sum, one) => sum + one.standsFor, 0);
    const total = { watchers, listeners: 0, results: 0, lookUps: 0 };
    const probe = startProbing({ projectId: backend.projectId, rules, replay: relay.replay });

    for (const listener of relay.listeners) {
      const { standsFor } = this.#watchers.get(listener.userId);
      if (listener.isOpen) total.listeners += standsFor;
      const before = this.#known.get(listener);
      if (before && !(before.isOpen && mayConcern(writes, listener, before))) {
        before.isOpen = listener.isOpen;
        continue;
      }
      const now = { ...(await probe(listener)), isOpen: listener.isOpen };
      this.#known.set(listener, now);
      const { reads, evaluations } = before ? billChanges(before, now, writes) : billOpening(now);
      total.results += standsFor * reads;
      total.lookUps += standsFor * evaluations * now.lookUps.length;
    }
    return { ...total, ...(fetches.calls > 0 && { fetches }) };
  }

  /** Answers the clients' calls until they open no more listeners and wait for nothing. */
  async #letClientsFinish() {
    const { backend, relay, devices, pending } = this;
    const total = await costOf(backend, async () => {});
    let listenersBefore;
    do {
      listenersBefore = relay.listeners.length;
      await devices.catchUp();
      while (pending.timers.size + pending.requests > 0) {
        const call = devices.calls.shift();
        if (!call) await pause(5);
        else {
          const cost = await costOf(backend, () => call.run().then(() => backend.settle()));
          const { standsFor } = this.#watchers.get(call.userId);
          for (const name of Object.keys(total)) total[name] += standsFor * cost[name];
          listenersBefore = undefined;
        }
      }
      // Listeners that a device has opened by now reach the relay before this does.
      await devices.catchUp();
    } while (
      listenersBefore !== relay.listeners.length ||
      pending.timers.size + pending.requests > 0
    );
    if (this.#errors.length > 0) throw this.#errors[0];
    return total;
  }
}

/** Probing takes time, so listeners that no write can have reached are passed over. */
function mayConcern(writes, { request }, { lookUps }) {
  const { documents, query } = request.addTarget;
  return writes.some(
    ({ path }) =>
      lookUps.includes(path) ||
      (query
        ? path.split('/').at(-2) === query.structuredQuery.from[0].collectionId
        : path === pathOf(documents.documents[0])),
  );
}

/** A query costs a read even without results. */
const billOpening = ({ results }) => ({ reads: Math.max(1, results.length), evaluations: 1 });

/**
 * A read for each result that is added or changed, also if the change takes it out, but none for a
 * deletion. The rules run again for each commit that changes the results, and again for each that
 * changes a document which they looked up.
 */
function billChanges(before, now, writes) {
  const writesTo = (key) =>
    writes.filter(({ path }) => before[key].includes(path) || now[key].includes(path));
  const commitsOf = (some) => new Set(some.map(({ at }) => at.valueOf())).size;

  const changes = writesTo('results');
  const movedUp = now.results.filter(
    (path) => !before.results.includes(path) && !changes.some((write) => write.path === path),
  );
  return {
    reads: changes.filter(({ isDelete }) => !isDelete).length + movedUp.length,
    evaluations: commitsOf(changes) + commitsOf(writesTo('lookUps')),
  };
}
