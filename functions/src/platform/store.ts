import { setTimeout as delay } from 'node:timers/promises';
import { GrpcStatus } from 'firebase-admin/firestore';
import { raceRetries } from '../config';
import { commonErrors } from './errors';
import { isObject } from './json';
import { Reader } from './reader';
import { Transaction } from './transaction';

/** Firestore, through typed addresses. Its own reads take no locks. */
export class Store extends Reader {
  newId(): string {
    return this.db.collection('ids').doc().id;
  }

  /**
   * Runs `work` in a transaction. The SDK reruns it after a lock conflict. This also reruns it when
   * a `create` finds its document taken or an `update` finds it gone, so `work` may decide on an
   * unlocked read and let the write detect the race.
   */
  async transact<Result>(work: (tx: Transaction) => Promise<Result>): Promise<Result> {
    for (let attempt = 1; ; attempt++) {
      try {
        return await this.db.runTransaction((native) => work(new Transaction(this.db, native)));
      } catch (error) {
        const lostRace = hasStatus(error, GrpcStatus.ALREADY_EXISTS, GrpcStatus.NOT_FOUND);
        if (!lostRace && !hasStatus(error, GrpcStatus.ABORTED)) throw error;
        if (!lostRace || attempt === raceRetries.attempts) {
          throw Object.assign(commonErrors.contention(), { cause: error });
        }
        await delay(backoffMs(attempt));
      }
    }
  }
}

function hasStatus(error: unknown, ...statuses: GrpcStatus[]): boolean {
  return isObject(error) && statuses.some((status) => status === error.code);
}

function backoffMs(attempt: number): number {
  return Math.random() * Math.min(raceRetries.maxDelayMs, raceRetries.firstDelayMs * 2 ** attempt);
}
