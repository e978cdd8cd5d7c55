import { setTimeout as delay } from 'node:timers/promises';
import { GrpcStatus } from 'firebase-admin/firestore';
import { commonErrors } from './errors';
import { isObject } from './json';
import { raceRetries } from './limits';
import { Reader } from './reader';
import { runAndRelease } from './rollbacks';
import { Transaction } from './transaction';

/** Firestore, through typed addresses. Its own reads take no locks. */
export class Store extends Reader {
  private underWay = new Set<Promise<unknown>>();

  /** The same store, but it refuses to write other documents. */
  writingOnly(mayWrite: (path: string) => boolean): Store {
    const guarded = new Store({ ...this.connection, mayWrite });
    guarded.underWay = this.underWay;
    return guarded;
  }

  /** Runs `work` in a transaction, and again after a lock conflict or a lost race. */
  transact<Result>(
    work: (tx: Transaction) => Promise<Result>,
    retries = raceRetries,
  ): Promise<Result> {
    const running = this.untilCommitted(work, retries).finally(() => this.underWay.delete(running));
    this.underWay.add(running);
    return running;
  }

  /** Await it before answering: a `Promise.all` that fails leaves its other transactions running. */
  async whenIdle(): Promise<void> {
    while (this.underWay.size > 0) await Promise.allSettled(this.underWay);
  }

  private async untilCommitted<Result>(
    work: (tx: Transaction) => Promise<Result>,
    retries: typeof raceRetries,
  ): Promise<Result> {
    for (let attempt = 1; ; attempt++) {
      const commit: { paths?: string[] } = {};
      try {
        const outcome = await runAndRelease(this.connection.db, async (native) => {
          delete commit.paths;
          let hasEnded = false;
          const tx = new Transaction({ ...this.connection, hasEnded: () => hasEnded }, native);
          const result = await work(tx).finally(() => (hasEnded = true));
          tx.flush();
          commit.paths = tx.writtenPaths;
          return result;
        });
        this.connection.onCommit?.(commit.paths ?? []);
        return outcome;
      } catch (error) {
        // Before the commit, the same statuses mean a missing index or database.
        const mayRetry = commit.paths !== undefined && isLostRace(error);
        if (!mayRetry && !hasStatus(error, GrpcStatus.ABORTED)) throw error;
        if (!mayRetry || attempt === retries.attempts) {
          throw Object.assign(commonErrors.contention(), { cause: error });
        }
        await delay(backoffMs(retries, attempt));
      }
    }
  }

  /** `transact` for writes that depend on no read. */
  write(work: (tx: Transaction) => void): Promise<void> {
    return this.transact((tx) => {
      work(tx);
      return Promise.resolve();
    });
  }
}

/** How a commit fails when a document is not as an unlocked read saw it. */
function isLostRace(error: unknown): boolean {
  // Not a constant: the first use of `GrpcStatus` loads all of gRPC.
  const { ALREADY_EXISTS, NOT_FOUND, FAILED_PRECONDITION } = GrpcStatus;
  return hasStatus(error, ALREADY_EXISTS, NOT_FOUND, FAILED_PRECONDITION);
}

/** For its data or its size. An expired transaction has the same status, but is worth a retry. */
export function isRefusedByFirestore(error: unknown): boolean {
  const isExpiry = /transaction.*(expired|invalid|closed)/i.test(String(error));
  return hasStatus(error, GrpcStatus.INVALID_ARGUMENT) && !isExpiry;
}

/** Firestore's are gRPC statuses, and Storage's those of HTTP. */
export function hasStatus(error: unknown, ...statuses: number[]): boolean {
  return isObject(error) && statuses.some((status) => status === error.code);
}

function backoffMs({ firstDelayMs, maxDelayMs }: typeof raceRetries, attempt: number): number {
  return Math.random() * Math.min(maxDelayMs, firstDelayMs * 2 ** attempt);
}
