// A list on the device: the log as far as it is known, with my unconfirmed edits replayed on top.
import type { Unsubscribe } from 'firebase/firestore';
import { applyTo } from '../../functions/src/patching/apply';
import { Draft } from '../../functions/src/patching/draft';
import { PatchError } from '../../functions/src/patching/errors';
import { isEqual } from '../../functions/src/patching/value';
import type { Json, List, PatchOperation, Role } from '../contracts';
import { HearthError } from '../errors';
import type { Observer } from '../listening';
import { EditQueue, type Edit } from './edit-queue';
import { frozen, patchBetween, readPatch, tryPatch } from './local-patch';
import type { ListSource, LogEntry } from './source';

export interface ReplicaState<Data = Json> {
  /** Frozen. Parts that have not changed keep their identity. */
  data: Data;
  /** The last version read from the log. */
  version: number;
  role: Role;
  /** How many of my edits the log has yet to show. */
  pending: number;
}

export interface RefusedEdit {
  patch: PatchOperation[];
  error: Error;
}

export interface ReplicaOptions {
  /** Told of each edit that was not applied, or rolled back. Its promise can then be ignored. */
  onRefused?: (edit: RefusedEdit) => void;
}

export interface UpdateOptions {
  /** Sends each changed number as an `offset`, so that concurrent changes add up. */
  offsets?: boolean;
}

export class Replica<Data = Json> {
  /** As they were when the list was opened. */
  readonly id: string;
  readonly title: string;

  private confirmed: { version: number; data: Json };
  private role: Role;
  private current: ReplicaState;
  private readonly edits: EditQueue;
  /** The patches of my edits that `current` leaves out, because they no longer apply. */
  private readonly hidden = new Set<PatchOperation[]>();
  private readonly observers = new Set<Observer<ReplicaState<Data>>>();
  private readonly stopFollowingRole: Unsubscribe;
  private stopFollowingLog: Unsubscribe;
  private isClosing = false;
  private ending: { error: Error | undefined } | undefined;

  constructor(
    private readonly source: ListSource,
    { id, title, role, version, data }: List,
    private readonly options: ReplicaOptions = {},
  ) {
    this.id = id;
    this.title = title;
    this.role = role;
    this.confirmed = { version, data };
    this.current = { data: frozen(data), version, role, pending: 0 };
    this.edits = new EditQueue(source, {
      knownVersion: () => this.confirmed.version,
      onRollback: () => {
        this.rebase();
      },
    });
    this.stopFollowingLog = this.followLog();
    this.stopFollowingRole = source.followRole({
      next: (now) => {
        this.setRole(now);
      },
      error: (error) => {
        this.end(error);
      },
    });
  }

  /** A new object after each change. */
  get state(): ReplicaState<Data> {
    return this.current as ReplicaState<Data>;
  }

  get data(): Data {
    return this.state.data;
  }

  /** Gives the state now and after each change. `error` means that the replica has ended. */
  subscribe(observer: Observer<ReplicaState<Data>>): Unsubscribe {
    if (this.ending?.error) observer.error(this.ending.error);
    else {
      this.observers.add(observer);
      observer.next(this.state);
    }
    return () => this.observers.delete(observer);
  }

  /** Shows the edit at once. Resolves when the server has it; rejects after rolling it back. */
  patch(patch: PatchOperation[]): Promise<{ version: number }> {
    return this.reported(() => readPatch(patch));
  }

  /** `patch` with the difference that `change` makes to a copy of the data. Its result is ignored. */
  update(
    change: (draft: Data) => unknown,
    { offsets = false }: UpdateOptions = {},
  ): Promise<{ version: number }> {
    const before = this.current.data;
    const draft = JSON.parse(JSON.stringify(before)) as Data;
    if (change(draft) instanceof Promise) throw new TypeError('update takes no async function.');
    return this.reported(() => patchBetween(before, draft, { offsets }));
  }

  /** Takes no more edits, and ends once the waiting ones are sent. `discard` doesn't wait. */
  async close({ discard = false } = {}): Promise<void> {
    this.isClosing = true;
    if (!discard) await this.edits.whenAnswered();
    this.end();
  }

  protected requireOpen(): void {
    if (this.ending ?? this.isClosing) throw this.ending?.error ?? closed();
  }

  protected end(error?: Error): void {
    if (this.ending) return;
    this.ending = { error };
    this.stopFollowingLog();
    this.stopFollowingRole();
    this.edits.abandon(error ?? closed());
    const observers = [...this.observers];
    this.observers.clear();
    if (error) for (const observer of observers) observer.error(error);
  }

  private reported(read: () => PatchOperation[]): Promise<{ version: number }> {
    let patch: PatchOperation[] = [];
    const outcome = new Promise<{ version: number }>((resolve, reject) => {
      patch = read();
      this.begin({ patch, resolve, reject });
    });
    const { onRefused } = this.options;
    if (onRefused) {
      outcome.catch((error: unknown) => {
        onRefused({ patch, error: error as Error });
      });
    }
    return outcome;
  }

  private begin(edit: Edit): void {
    this.requireOpen();
    if (this.role === 'viewer') {
      throw new HearthError(
        'permission-denied',
        'not-editor',
        'You may view this list, but not change it.',
        {},
      );
    }
    const data = tryPatch(this.current.data, edit.patch);
    if (data instanceof HearthError) throw data;
    if (edit.patch.length === 0) edit.resolve({ version: this.confirmed.version });
    else {
      this.edits.add(edit);
      this.show(data);
    }
  }

  private followLog(): Unsubscribe {
    return this.source.followLog(this.confirmed.version, {
      next: (entries) => {
        this.advance(entries);
      },
      error: (error) => {
        this.end('code' in error && error.code === 'permission-denied' ? gone() : error);
      },
    });
  }

  private advance(entries: LogEntry[]): void {
    const { data, count } = applyEntries(this.confirmed.data, entries);
    let isShown = count === entries.length;
    for (const entry of entries.slice(0, count)) {
      isShown &&= this.isNextShownEdit(entry);
      this.confirm(entry, data);
    }
    if (entries[count]) void this.reloadAt(entries[count]);
    // Replaying a long queue at each of its confirmations would take quadratic time.
    if (isShown && this.edits.oldest) this.show(this.current.data);
    else this.rebase();
  }

  /** Whether `current` has this entry already, and in the same place in the order. */
  private isNextShownEdit({ authorId, requestId, patch }: LogEntry): boolean {
    const edit = this.edits.oldest;
    return (
      authorId === this.source.userId &&
      requestId === edit?.requestId &&
      !this.hidden.has(edit.patch) &&
      isEqual(patch as Json, edit.patch as Json)
    );
  }

  /** A newer server may know operations that this client doesn't. */
  private async reloadAt(entry: LogEntry): Promise<void> {
    this.stopFollowingLog();
    try {
      this.confirm(entry, (await this.source.load(entry.version)).data);
    } catch (error) {
      this.end(error as Error);
    }
    if (this.ending) return;
    this.stopFollowingLog = this.followLog();
    this.rebase();
  }

  private confirm({ version, authorId, requestId }: LogEntry, data: Json): void {
    this.confirmed = { version, data };
    if (authorId === this.source.userId) this.edits.confirm(requestId, version);
  }

  private setRole(role: Role | null): void {
    if (role === null) this.end(gone());
    else if (role !== this.role) {
      this.role = role;
      this.show(this.current.data);
    }
  }

  /** An edit that no longer applies is hidden, and left to the server to accept or refuse. */
  private rebase(): void {
    this.hidden.clear();
    const data = this.edits.patches.reduce((base, patch) => {
      const patched = tryPatch(base, patch);
      if (!(patched instanceof HearthError)) return patched;
      this.hidden.add(patch);
      return base;
    }, this.confirmed.data);
    this.show(data);
  }

  private show(data: Json): void {
    const { role, confirmed, edits } = this;
    this.current = {
      data: frozen(data),
      version: confirmed.version,
      role,
      pending: edits.patches.length,
    };
    for (const observer of [...this.observers]) {
      try {
        observer.next(this.state);
      } catch (error) {
        // The app's own error. Thrown from here, it would pass for the failure of an edit.
        setTimeout(() => {
          throw error;
        });
      }
    }
  }
}

/** The data after as many of the entries as apply, and how many those are. */
function applyEntries(data: Json, entries: LogEntry[]): { data: Json; count: number } {
  const draft = new Draft(data);
  for (const [at, { patch }] of entries.entries()) {
    try {
      applyTo(draft, patch);
    } catch (error) {
      if (!(error instanceof PatchError)) throw error;
      // The draft holds half of that patch.
      return applyEntries(data, entries.slice(0, at));
    }
  }
  return { data: draft.data, count: entries.length };
}

function closed(): HearthError {
  return new HearthError('cancelled', 'replica-closed', 'The list has been closed.', {});
}

function gone(): HearthError {
  return new HearthError(
    'not-found',
    'list-not-found',
    'The list was deleted, or is no longer shared with you.',
    {},
  );
}
