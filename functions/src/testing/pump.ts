import { Timestamp, type DocumentSnapshot, type Firestore } from 'firebase-admin/firestore';
import type { ShardDoc } from '../derive/counters/shards';
import type { Engine } from '../derive/engine';
import type { FactEvent } from '../derive/event';
import { shardTrigger, type Trigger } from '../derive/triggers';
import type { Services } from '../platform/services';
import type { Clock } from './clock';
import { inGroupsOf, inOrder } from './deliveries';
import type { Traffic, Written } from './tap';

interface Event extends Written {
  event?: Promise<FactEvent | null>;
}

interface Task {
  payload: Record<string, string>;
  dueMicros: number;
}

interface Surroundings {
  engine: Engine;
  services: Services;
  traffic: Traffic;
  /** A second client, so that building payloads is not counted as traffic. */
  observer: Firestore;
  clock: Clock;
}

/** Stands in for Eventarc and Cloud Tasks. Nothing is delivered until a test asks for it. */
export class Pump {
  events: Event[] = [];
  tasks: Task[] = [];
  /** Failures after which a delivery waits for its retry. Any other fails the test. */
  retries: (error: unknown) => boolean = () => false;
  /** Deliveries go to these in turn. Events on one may share a commit, and race those on another. */
  instances = 2;
  engine: Engine;
  private readonly servicesOf: Services[] = [];
  private deliveries = 0;
  private readonly taskIds = new Set<string>();

  constructor(private readonly around: Surroundings) {
    this.engine = around.engine;
    around.traffic.on('write', (write) => {
      if (this.triggerOf(write)) this.events.push(write);
    });
  }

  enqueue(id: string, payload: Task['payload'], delayMs = 0): void {
    if (this.taskIds.has(id)) return;
    this.taskIds.add(id);
    this.tasks.push({ payload, dueMicros: this.around.clock.micros + delayMs * 1000 });
  }

  /** Delivers events and tasks, and all that they cause, until nothing is left. Only timers wait for the clock. */
  async settle(delivery = inOrder): Promise<void> {
    const waits = ({ payload, dueMicros }: Task): boolean =>
      payload.due !== undefined && dueMicros > this.around.clock.micros;
    for (let wave = 0; ; wave++) {
      const ready = [...this.events.splice(0), ...this.tasks.filter((task) => !waits(task))];
      this.tasks = this.tasks.filter(waits);
      if (ready.length === 0) return;
      if (wave === 200) throw new Error('Events and tasks keep causing more of each other.');
      await this.deliver(ready, delivery);
    }
  }

  /** Delivers the events that are waiting now, and no task. */
  deliverEvents(delivery = inOrder): Promise<void> {
    return this.deliver(this.events.splice(0), delivery);
  }

  /** Runs the tasks that are waiting now, and delivers no event. */
  runTasks(delivery = inOrder): Promise<void> {
    return this.deliver(this.tasks.splice(0), delivery);
  }

  /** Runs the tasks whose delay is over by the clock. */
  runDueTasks(delivery = inOrder): Promise<void> {
    const due = this.tasks.filter(({ dueMicros }) => dueMicros <= this.around.clock.micros);
    this.tasks = this.tasks.filter((task) => !due.includes(task));
    return this.deliver(due, delivery);
  }

  /** Delivers events and tasks that were taken from their lists. */
  async deliver(waiting: (Event | Task)[], delivery = inOrder): Promise<void> {
    // Reading the payloads side by side is much cheaper than one before each delivery.
    for (const some of inGroupsOf(20)(waiting.filter((one) => 'path' in one)))
      await Promise.all(some.map((one) => this.eventOf(one)));

    for (const round of delivery(waiting)) {
      await Promise.all(
        round.map((one) =>
          this.invoke(one).catch((error: unknown) => {
            if (!this.retries(error)) throw error;
            if ('payload' in one) this.tasks.push(one);
            else this.events.push(one);
          }),
        ),
      );
    }
  }

  private async invoke(one: Event | Task): Promise<void> {
    const { engine, around } = this;
    const instance = this.deliveries++ % this.instances;
    const services = (this.servicesOf[instance] ??= new Proxy(around.services, {}));
    if ('payload' in one) {
      around.traffic.emit('invocation');
      return engine.onTask(services, one.payload);
    }
    const event = await this.eventOf(one);
    const trigger = this.triggerOf(one);
    if (!event || !trigger || (trigger.on === 'created' && event.before)) return undefined;
    around.traffic.emit('invocation');
    if (trigger === shardTrigger)
      return engine.onShard(services, { path: one.path, target: (event.after as ShardDoc).target });
    const isWatched = trigger.sources.some((source) => source.contains(one.path));
    return isWatched ? engine.onEvent(services, event) : undefined;
  }

  private triggerOf({ path, isDelete }: Written): Trigger | undefined {
    return this.engine.triggers.find(
      ({ pattern, on }) => on !== (isDelete ? 'created' : 'deleted') && matches(pattern, path),
    );
  }

  private eventOf(write: Event): Promise<FactEvent | null> {
    return (write.event ??= payloadOf(this.around.observer, write));
  }
}

/** How firebase-functions decodes an event. */
interface Decoder {
  snapshot_: (stored: object, readTime: object) => DocumentSnapshot;
}

/** The document just before and just after the commit, however much later this is. */
async function payloadOf(
  observer: Firestore,
  { path, at, created }: Written,
): Promise<FactEvent | null> {
  if (created) {
    const time = { seconds: at.seconds, nanos: at.nanoseconds };
    const stored = { ...created, createTime: time, updateTime: time };
    return {
      path,
      before: undefined,
      after: (observer as unknown as Decoder).snapshot_(stored, time).data(),
    };
  }
  const readAt = (readTime: Timestamp): Promise<DocumentSnapshot> =>
    observer.runTransaction((tx) => tx.get(observer.doc(path)), { readOnly: true, readTime });
  const after = await readAt(at);
  if (after.createTime?.isEqual(at)) return { path, before: undefined, after: after.data() };
  const before = await readAt(microsecondBefore(at));
  // As in production, a write that changed nothing fires nothing.
  return before.isEqual(after) ? null : { path, before: before.data(), after: after.data() };
}

export function matches(pattern: string, path: string): boolean {
  const [wanted, segments] = [pattern.split('/'), path.split('/')];
  return (
    wanted.length === segments.length &&
    wanted.every((name, at) => name.startsWith('{') || name === segments[at])
  );
}

function microsecondBefore({ seconds, nanoseconds }: Timestamp): Timestamp {
  return nanoseconds >= 1000
    ? new Timestamp(seconds, nanoseconds - 1000)
    : new Timestamp(seconds - 1, 999_999_000);
}
