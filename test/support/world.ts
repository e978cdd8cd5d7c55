// The real handlers and engine, in-process, on a database of their own in the Firestore emulator.
import { randomUUID } from 'node:crypto';
import { Firestore, Timestamp } from 'firebase-admin/firestore';
import { derivations, features, routerOf } from '../../functions/src/app';
import { createEngine } from '../../functions/src/derive/engine';
import { commonErrors } from '../../functions/src/platform/errors';
import { allCollections } from './collections';
import { missingIndexes, reportedIndexes, singleFieldIndexOf } from './index-check';
import { Pump } from './pump';
import { tap } from './tap';

const openWorlds = [];

afterEach(() => Promise.all(openWorlds.splice(0).map((world) => world.close())));

/** Each reading is a millisecond later, unless a test sets `stepMicros`. */
class Clock {
  micros = Date.UTC(2030, 0, 1) * 1000;
  stepMicros = 1000;

  now = () => {
    this.micros += this.stepMicros;
    return new Timestamp(Math.floor(this.micros / 1e6), (this.micros % 1e6) * 1000);
  };
}

class World {
  projectId = `demo-${randomUUID().slice(0, 13)}`;
  db = new Firestore({ projectId: this.projectId });
  traffic = tap(this.db);
  clock = new Clock();
  logs = [];
  /** The path of every document written, in order. */
  writes = [];
  #observer = new Firestore({ projectId: this.projectId });
  #singleFieldIndexes = [];

  constructor({ pageSize, extraDerivations = [], extraCollections = [] }) {
    const record = (level) => (message, fields) => this.logs.push({ level, message, ...fields });
    this.collections = [...allCollections, ...extraCollections];
    this.services = {
      db: this.db,
      now: this.clock.now,
      queue: { enqueue: async (id, payload) => this.pump.enqueue(id, payload) },
      log: { info: record('info'), error: record('error') },
    };
    this.engine = createEngine([...derivations, ...extraDerivations], { pageSize });
    this.pump = new Pump({ ...this, observer: this.#observer });
    this.traffic.on('write', ({ path }) => this.writes.push(path));
    this.traffic.on('query', (query) =>
      this.#singleFieldIndexes.push(...singleFieldIndexOf(query)),
    );
  }

  settle = (delivery) => this.pump.settle(delivery);

  /** Someone who is signed in. Call operations as `caller.posts.create({ text })`. */
  caller = (id) => {
    const methodsOf = (name) =>
      Object.keys(features[name].handlers).map((op) => [
        op,
        (input) => this.call(id, name, { op, ...input }),
      ]);
    const api = Object.keys(features).map((name) => [name, Object.fromEntries(methodsOf(name))]);
    return { id, ...Object.fromEntries(api) };
  };

  /** A sample account with a profile. */
  person = async (handle, id = `${handle}-id`) => {
    const caller = this.caller(id);
    await caller.profiles.create({ handle, displayName: `Sample ${handle}` });
    return caller;
  };

  people = (...handles) => Promise.all(handles.map((handle) => this.person(handle)));

  call = async (userId, name, data) => {
    try {
      return overTheWire(await routerOf(name)(this.services, { userId, data: overTheWire(data) }));
    } catch (error) {
      const declared = features[name].handlers[data?.op]?.operation?.errors ?? [];
      const reasons = [...declared, ...Object.values(commonErrors)].map(({ reason }) => reason);
      expect(reasons).toContain(error.details?.reason);
      if (error.code === 'internal') error.cause = this.logs.at(-1).cause;
      throw error;
    }
  };

  /** Runs a call that must fail without writing anything, and returns its error. */
  refused = async (call) => {
    const writesBefore = this.writes.length;
    const error = await call().then(
      (result) => Promise.reject(new Error(`Not refused: ${JSON.stringify(result)}`)),
      (refusal) => refusal,
    );
    expect(this.writes.slice(writesBefore)).toEqual([]);
    return { code: error.code, message: error.message, ...error.details };
  };

  read = async (path) => (await this.#observer.doc(path).get()).data();

  /** The ids in a collection, sorted. */
  idsIn = async (path) => (await this.#observer.collection(path).get()).docs.map(({ id }) => id);

  /** The paths of all documents whose path or content has this text in it. */
  tracesOf = async (text) => {
    const groups = await Promise.all(
      this.collections.map(({ name }) => this.#observer.collectionGroup(name).get()),
    );
    return groups
      .flatMap(({ docs }) => docs)
      .filter((doc) => JSON.stringify([doc.ref.path, doc.data()]).includes(text))
      .map((doc) => doc.ref.path);
  };

  /** The requests to Firestore that `work` makes. */
  requestsOf = async (work) => {
    const methods = [];
    const record = (method) => methods.push(method);
    this.traffic.on('request', record);
    await work();
    this.traffic.off('request', record);
    return methods;
  };

  neededIndexes = async () => [
    ...(await reportedIndexes(this.projectId)),
    ...this.#singleFieldIndexes,
  ];

  /** Fails the test if it needed an index, or wrote to a collection, that nobody declared. */
  async close() {
    await Promise.all([this.db.terminate(), this.#observer.terminate()]);
    expect({
      missingIndexes: missingIndexes(await this.neededIndexes()),
      undeclared: this.writes.filter((path) => !this.collections.some((c) => c.contains(path))),
    }).toEqual({ missingIndexes: [], undeclared: [] });
  }
}

/** A fresh world, closed after the test. A small `pageSize` sends small jobs through the queue. */
export function createWorld(options = {}) {
  const world = new World(options);
  openWorlds.push(world);
  return world;
}

/** As the SDKs do, this turns `undefined` into `null`. */
function overTheWire(value) {
  return JSON.parse(JSON.stringify(value, (_key, member) => member ?? null));
}

/** Every item of a paged operation. */
export async function allPages(list, input = {}) {
  const items = [];
  let cursor = null;
  do {
    const page = await list({ ...input, cursor });
    items.push(...page.items);
    cursor = page.cursor;
  } while (cursor !== null);
  return items;
}

export async function feedTexts(person) {
  return (await allPages(person.feeds.home, { limit: 100 })).map(({ post }) => post.text);
}
