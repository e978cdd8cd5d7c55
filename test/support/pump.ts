import fc from 'fast-check';
import { Timestamp } from 'firebase-admin/firestore';

/** Ways to deliver what is waiting. Each turns it into rounds; a round is delivered at once. */
export const inOrder = (waiting) => waiting.map((one) => [one]);
export const reversed = (waiting) => inOrder(waiting.toReversed());
export const threeTimes = (waiting) => inOrder([...waiting, ...waiting, ...waiting]);

/** Up to three times each, shuffled, and `atOnce` at a time. */
export function chaotically(seed, { atOnce = 1 } = {}) {
  let draws = 0;
  const draw = (arbitrary, numRuns) =>
    fc.sample(fc.noBias(arbitrary), { seed: seed + draws++, numRuns });

  return (waiting) => {
    const times = draw(fc.integer({ min: 1, max: 3 }), waiting.length);
    const repeated = waiting.flatMap((one, at) => Array(times[at]).fill(one));
    const [shuffled] = draw(fc.shuffledSubarray(repeated, { minLength: repeated.length }), 1);
    const rounds = [];
    while (shuffled.length > 0) rounds.push(shuffled.splice(0, atOnce));
    return rounds;
  };
}

/** Stands in for Eventarc and Cloud Tasks. Nothing is delivered until a test asks for it. */
export class Pump {
  events = [];
  tasks = [];
  #taskIds = new Set();

  /** `observer` is a second client, so that building payloads is not counted as traffic. */
  constructor({ engine, services, traffic, observer }) {
    Object.assign(this, { engine, services, observer });
    traffic.on('write', (write) => {
      if (engine.sources.some((source) => source.contains(write.path))) this.events.push(write);
    });
  }

  enqueue(id, payload) {
    if (this.#taskIds.has(id)) return;
    this.#taskIds.add(id);
    this.tasks.push(payload);
  }

  /** Delivers events and tasks, and all that they cause, until nothing is left. */
  async settle(delivery = inOrder) {
    for (let wave = 0; this.events.length + this.tasks.length > 0; wave++) {
      if (wave === 200) throw new Error('Events and tasks keep causing more of each other.');
      await this.#deliver(delivery, [...this.#takeEvents(), ...this.#takeTasks()]);
    }
  }

  /** Delivers the events that are waiting now, and no task. */
  deliverEvents(delivery = inOrder) {
    return this.#deliver(delivery, this.#takeEvents());
  }

  /** Runs the tasks that are waiting now, and delivers no event. */
  runTasks(delivery = inOrder) {
    return this.#deliver(delivery, this.#takeTasks());
  }

  async #deliver(delivery, waiting) {
    for (const round of delivery(waiting)) await Promise.all(round.map((deliver) => deliver()));
  }

  #takeTasks() {
    return this.tasks.splice(0).map((task) => () => this.engine.onTask(this.services, task));
  }

  #takeEvents() {
    return this.events.splice(0).map((write) => {
      let payload;
      return async () => {
        const event = await (payload ??= this.#payloadOf(write));
        if (event) await this.engine.onEvent(this.services, event);
      };
    });
  }

  /** The document just before and just after the commit, however much later this is. */
  async #payloadOf({ path, at }) {
    const [before, after] = await Promise.all(
      [microsecondBefore(at), at].map((readTime) =>
        this.observer.runTransaction((tx) => tx.get(this.observer.doc(path)), {
          readOnly: true,
          readTime,
        }),
      ),
    );
    // As in production, a write that changed nothing fires nothing.
    return before.isEqual(after) ? null : { path, before: before.data(), after: after.data() };
  }
}

function microsecondBefore({ seconds, nanoseconds }) {
  return nanoseconds >= 1000
    ? new Timestamp(seconds, nanoseconds - 1000)
    : new Timestamp(seconds - 1, 999_999_000);
}
