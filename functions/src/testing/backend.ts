// The real handlers and engine, in-process, on a database of their own in the Firestore emulator.
// It knows no test runner, so that any can use it, and the benchmarks too.
import { randomUUID } from 'node:crypto';
import { Firestore } from 'firebase-admin/firestore';
import { serveAdmin } from '../api/connect';
import { callerOf } from '../api/methods';
import { checkedInput, serverApi, type ServerApi } from '../api/server-api';
import { createApp } from '../app';
import { audit, type AuditOptions, type Checkpoint } from '../derive/audit/audit';
import type { Difference } from '../derive/audit/inspection';
import type { Engine } from '../derive/engine';
import type { AppFeatures } from '../features/app-features';
import { catalog } from '../features/catalog';
import type { ServerRoute } from '../platform/hooks';
import { cloudFiles } from '../platform/live-files';
import type { Router } from '../platform/router';
import type { Log, Services } from '../platform/services';
import type { ReadLimits } from '../settings';
import { Clock } from './clock';
import type { Delivery } from './deliveries';
import { Pump } from './pump';
import { meter, tap, type Traffic, type Usage } from './tap';
import type { LogLine, TestApp, TestPerson } from './test-app';

export interface BackendOptions {
  projectId?: string;
  startMs?: number;
  /** A small one sends small jobs through the queue. */
  pageSize?: number;
  readLimits?: ReadLimits;
  /** Whether `settle` rejects once work has been set aside or given up. */
  failsOnLostWork?: boolean;
  replaceEngine?: (engine: Engine) => Engine;
}

/** Metered but out of reach, since one sample person may read as much as a crowd. */
export const generousReadLimits = { default: { documents: 1e12, perMs: 1000 } };

export class TestBackend implements TestApp {
  logs: LogLine[] = [];
  pushes: TestApp['pushes'] = [];
  /** What stands in for Auth: custom claims and phone numbers by user id, and the ids of deleted users. */
  readonly claims = new Map<string, Record<string, unknown>>();
  readonly phones = new Map<string, string>();
  readonly removedAccounts = new Set<string>();
  readonly projectId: string;
  readonly clock: Clock;
  readonly db: Firestore;
  /** A second client. What it does is not counted as traffic, and fires no event. */
  readonly observer: Firestore;
  readonly traffic: Traffic;
  readonly services: Services;
  readonly engine: Engine;
  readonly pump: Pump;
  readonly as: ServerApi['as'];
  readonly asApp: ServerApi['asApp'];
  private readonly route: Router;

  constructor(
    readonly features: AppFeatures,
    private readonly options: BackendOptions = {},
  ) {
    const { projectId = `demo-${randomUUID().slice(0, 13)}`, startMs = Date.UTC(2030, 0, 1) } =
      options;
    this.projectId = projectId;
    this.clock = new Clock(startMs);
    this.db = new Firestore({ projectId });
    this.observer = new Firestore({ projectId });
    this.traffic = tap(this.db);
    this.services = this.standIns();

    const { engine, route } = createApp(features, { readLimits: generousReadLimits, ...options });
    this.route = route;
    this.engine = options.replaceEngine?.(engine) ?? engine;
    this.pump = new Pump(this);

    const fromServer: ServerRoute = (request) => route(this.services, request);
    serveAdmin(fromServer);
    ({ as: this.as, asApp: this.asApp } = serverApi(fromServer, {
      nowMs: () => Math.max(Date.now(), this.clock.micros / 1000),
    }));
  }

  caller = (id: string): TestPerson => ({
    id,
    ...callerOf(Object.keys(catalog), async (op, input) =>
      this.call(id, undefined, { ...checkedInput(input), op }),
    ),
  });

  person = async (handle: string, id = `${handle}-id`): Promise<TestPerson> => {
    const caller = this.caller(id);
    await caller.profiles.create({ handle, displayName: `Sample ${handle}` });
    return caller;
  };

  people = ((...handles: string[]) =>
    Promise.all(handles.map((handle) => this.person(handle)))) as TestApp['people'];

  moderator = (handle = 'sample_moderator'): Promise<TestPerson> =>
    this.holderOf('moderator', handle);

  admin = (handle = 'sample_admin'): Promise<TestPerson> => this.holderOf('admin', handle);

  /** `feature` names the callable of one feature. Without it, the call goes to `hearth`. */
  async call(
    userId: string,
    feature: string | undefined,
    data: unknown,
    route = this.route,
  ): Promise<unknown> {
    this.traffic.emit('invocation');
    const request = { userId, claims: this.claims.get(userId), data: overTheWire(data), feature };
    return overTheWire(await route(this.services, request));
  }

  settle = async (delivery?: Delivery): Promise<void> => {
    const earlier = this.logs.length;
    await this.pump.settle(delivery);
    const lost = this.logs
      .slice(earlier)
      .find(({ message }) => ['set aside', 'given up'].includes(message));
    if (lost && this.options.failsOnLostWork)
      throw new Error(`Work was ${lost.message}: ${String(lost.cause)}`);
  };

  meter = (work: () => unknown): Promise<Usage> => meter(this.traffic, work);

  read = async (path: string): Promise<Record<string, unknown> | undefined> =>
    (await this.observer.doc(path).get()).data();

  /** Nothing is under way unless a test makes it so: hence no grace period. */
  audit = async (
    options: Partial<AuditOptions> & { onPage?: (reached: Checkpoint) => void } = {},
  ): Promise<Difference[]> => {
    const differences: Difference[] = [];
    const settings: AuditOptions = {
      repair: false,
      grace: () => Promise.resolve(),
      onDifference: (report) => void differences.push(report),
      ...options,
    };
    for await (const reached of audit(this.engine, this.services, settings))
      options.onPage?.(reached);
    return differences;
  };

  async close(): Promise<void> {
    await Promise.all([this.db.terminate(), this.observer.terminate()]);
  }

  private async holderOf(claim: string, handle: string): Promise<TestPerson> {
    const person = await this.person(handle);
    this.claims.set(person.id, { [claim]: true });
    return person;
  }

  private standIns(): Services {
    const record =
      (level: LogLine['level']): Log['info'] =>
      (message, fields) =>
        void this.logs.push({ level, message, ...fields });
    return {
      db: this.db,
      now: this.clock.now,
      queue: {
        enqueue: (...task) => {
          this.pump.enqueue(...task);
          return Promise.resolve();
        },
      },
      accounts: {
        remove: (userId) => Promise.resolve(void this.removedAccounts.add(userId)),
        claimsOf: (userId) => Promise.resolve(this.claims.get(userId) ?? {}),
        phoneOf: (userId) => Promise.resolve(this.phones.get(userId)),
        holderOfPhone: (phone) =>
          Promise.resolve([...this.phones].find(([, held]) => held === phone)?.[0]),
      },
      messaging: {
        send: (tokens, push) => {
          this.pushes.push({ tokens, ...push });
          return Promise.resolve({ dead: [], postponed: [], failures: [] });
        },
      },
      files: cloudFiles(this.projectId),
      log: { info: record('info'), warn: record('warn'), error: record('error') },
    };
  }
}

/** As the SDKs do, this turns `undefined` into `null`. */
export function overTheWire(value: unknown): unknown {
  return JSON.parse(JSON.stringify(value, (_key, member: unknown) => member ?? null));
}
