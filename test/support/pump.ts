import fc from 'fast-check';
import { Timestamp } from 'firebase-admin/firestore';
import { shardTrigger } from '../../functions/src/derive/triggers';

/** Ways to deliver what is waiting. Each turns it into rounds; a round is delivered at once. */
export const inOrder = (waiting) => waiting.map((one) => [one]);
export const reversed = (waiting) => inOrder(waiting.toReversed());
export const threeTimes = (waiting) => inOrder([...waiting, ...waiting, ...waiting]);

export const inGroupsOf = (size) => (waiting) =>
  Array.from({ length: Math.ceil(waiting.length / size) }, (_, n) =>
    waiting.slice(n * size, (n + 1) * size),
  );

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
  /** Failures after which a delivery waits for its retry. Any other fails the test. */
  retries = () => false;
  /** Deliveries go to these in turn. Events on one may share a commit, and race those on another. */
  instances = 2;
  #servicesOf = [];
  #deliveries = 0;
  #taskIds = new Set();

  /** `observer` is a second client, so that building payloads is not counted as traffic. */
  constructor({ engine, services, traffic, observer, clock }) {
    Object.assign(this, { engine, services, traffic, observer, clock });
    traffic.on('write', (write) => {
      if (this.#triggerOf(write)) this.events.push(write);
    });
  }

  enqueue(id, payload, delayMs = 0) {
    if (this.#taskIds.has(id)) return;
    this.#taskIds.add(id);
    this.tasks.push({ payload, dueMicros: this.clock.micros + delayMs * 1000 });
  }

  /** Delivers events and tasks, and all that they cause, until nothing is left. Ignores delays. */
  async settle(delivery = inOrder) {
    for (let wave = 0; this.events.length + this.tasks.length > 0; wave++) {
      if (wave === 200) throw new Error('Events and tasks keep causing more of each other.');
      await this.deliver([...this.events.splice(0), ...this.tasks.splice(0)], delivery);
    }
  }

  /** Delivers the events that are waiting now, and no task. */
  deliverEvents(delivery = inOrder) {
    return this.deliver(this.events.splice(0), delivery);
  }

  /** Runs the tasks that are waiting now, and delivers no event. */
  runTasks(delivery = inOrder) {
    return this.deliver(this.tasks.splice(0), delivery);
  }

  /** Runs the tasks whose delay is over by the clock. */
  runDueTasks(delivery = inOrder) {
    const due = this.tasks.filter(({ dueMicros }) => dueMicros <= this.clock.micros);
    this.tasks = this.tasks.filter((task) => !due.includes(task));
    return this.deliver(due, delivery);
  }

  /** Delivers events and tasks that were taken from their lists. */
  async deliver(waiting, delivery = inOrder) {
    // Reading the payloads side by side is much cheaper than one before each delivery.
    for (const some of inGroupsOf(20)(waiting.filter(({ payload }) => !payload)))
      await Promise.all(some.map((one) => this.#eventOf(one)));

    for (const round of delivery(waiting)) {
      await Promise.all(
        round.map((one) =>
          this.#invoke(one).catch((error) => {
            if (!this.retries(error)) throw error;
            (one.payload ? this.tasks : this.events).push(one);
          }),
        ),
      );
    }
  }

  async #invoke(one) {
    const { engine, traffic } = this;
    const instance = this.#deliveries++ % this.instances;
    const services = (this.#servicesOf[instance] ??= new Proxy(this.services, {}));
    if (one.payload) {
      traffic.emit('invocation');
      return engine.onTask(services, one.payload);
    }
    const event = await this.#eventOf(one);
    const trigger = this.#triggerOf(one);
    if (!event || (trigger.on === 'created' && event.before)) return undefined;
    traffic.emit('invocation');
    if (trigger === shardTrigger)
      return engine.onShard(services, { path: one.path, target: event.after.target });
    const isWatched = trigger.sources.some((source) => source.contains(one.path));
    return isWatched ? engine.onEvent(services, event) : undefined;
  }

  #triggerOf({ path, isDelete }) {
    return this.engine.triggers.find(
      ({ pattern, on }) => on !== (isDelete ? 'created' : 'deleted') && matches(pattern, path),
    );
  }

  #eventOf(write) {
    return (write.event ??= this.#payloadOf(write));
  }

  /** The document just before and just after the commit, however much later this is. */
  async #payloadOf({ path, at, created }) {
    const { observer } = this;
    if (created) {
      // As firebase-functions decodes an event.
      const time = { seconds: at.seconds, nanos: at.nanoseconds };
      const stored = { ...created, createTime: time, updateTime: time };
      return { path, before: undefined, after: observer.snapshot_(stored, time).data() };
    }
    const readAt = (readTime) =>
      observer.runTransaction((tx) => tx.get(observer.doc(path)), { readOnly: true, readTime });
    const after = await readAt(at);
    if (after.createTime?.isEqual(at)) return { path, before: undefined, after: after.data() };
    const before = await readAt(microsecondBefore(at));
    // As in production, a write that changed nothing fires nothing.
    return before.isEqual(after) ? null : { path, before: before.data(), after: after.data() };
  }
}

export function matches(pattern, path) {
  const [wanted, segments] = [pattern.split('/'), path.split('/')];
  return (
    wanted.length === segments.length &&
    wanted.every((name, at) => name.startsWith('{') || name === segments[at])
  );
}

function microsecondBefore({ seconds, nanoseconds }) {
  return nanoseconds >= 1000
    ? new Timestamp(seconds, nanoseconds - 1000)
    : new Timestamp(seconds - 1, 999_999_000);
}
