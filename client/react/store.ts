import type { QueryClient } from '@tanstack/react-query';
import type { Session } from '../session';
import { Changes } from './optimistic/changes';
import type { Node, Source } from './optimistic/copies';
import type { SharedListener } from './shared-listener';

/** How long a stopped listener's value is kept for coming back to, as TanStack keeps a query's. */
const keepMs = 5 * 60_000;

export interface Listening {
  listener: SharedListener;
  /** What it follows, if its value is made of posts, comments and the like. */
  about?: Omit<Source, 'value'>;
  /** Shared by the listeners that differ only in their `limit`. */
  family?: string;
}

/** All that the hooks hold for one user. It starts with nobody, and ends when that user leaves. */
export class Store {
  userId: string | undefined;
  readonly listening = new Map<string, Listening>();
  readonly changes = new Changes(
    () => this.sources(),
    () => {
      this.notify();
    },
  );
  private version = 0;
  private readonly subscribers = new Set<() => void>();

  constructor(
    readonly hearth: object,
    readonly session: Session,
    readonly queries: QueryClient,
  ) {
    this.userId = session.currentUserId();
  }

  get isCurrent(): boolean {
    return this.userId === undefined || this.userId === this.session.currentUserId();
  }

  /** A component may outlive its user by a moment, and a queued call by longer. */
  requireCurrent(): void {
    if (!this.isCurrent) throw new Error('The user changed before the call was done.');
  }

  readonly getVersion = (): number => this.version;

  readonly subscribe = (subscriber: () => void): (() => void) => {
    this.subscribers.add(subscriber);
    return () => this.subscribers.delete(subscriber);
  };

  notify(): void {
    this.version++;
    for (const subscriber of [...this.subscribers]) subscriber();
  }

  keyOf(...rest: unknown[]): unknown[] {
    return ['hearth', this.userId ?? null, ...rest];
  }

  listen(key: string, create: () => Listening): SharedListener {
    this.forgetListeners(Date.now() - keepMs);
    const found = this.listening.get(key) ?? create();
    // The one that was shown last comes last.
    this.listening.delete(key);
    this.listening.set(key, found);
    return found.listener;
  }

  /** Takes the first user. Listeners that failed for want of one start again. */
  signIn(userId: string): void {
    this.userId = userId;
    for (const { listener } of this.listening.values())
      if (listener.heard.error) listener.restart();
  }

  /** Drops what no component shows, or only that which was asked for by this id. */
  forgetUnshown(id = ''): void {
    this.queries.removeQueries({
      queryKey: this.keyOf(),
      predicate: (query) => query.getObserversCount() === 0 && query.queryHash.includes(id),
    });
    this.forgetListeners(Infinity, id);
  }

  close(): void {
    for (const { listener } of this.listening.values()) listener.close();
    this.listening.clear();
    // A query that began for nobody may have been answered for this user.
    this.queries.removeQueries({ queryKey: ['hearth'] });
    const mutations = this.queries.getMutationCache();
    for (const one of mutations.findAll({ mutationKey: ['hearth'] })) mutations.remove(one);
  }

  private forgetListeners(unusedSince: number, id = ''): void {
    for (const [key, { listener }] of this.listening)
      if (listener.usedAt < unusedSince && key.includes(id)) this.listening.delete(key);
  }

  private sources(): Source[] {
    const queried = this.queries.getQueriesData({ queryKey: this.keyOf() });
    return [
      ...queried.map(([[, , name, input], value]) => ({
        name: name as string,
        input: input as Node,
        value,
      })),
      ...[...this.listening.values()].flatMap(({ about, listener }) =>
        about ? [{ ...about, value: listener.heard.data }] : [],
      ),
    ];
  }
}
