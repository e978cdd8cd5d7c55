import type { Json, List } from '../contracts';
import type { Observer, Viewer } from '../listening';
import { firebaseSource, type ListConnection } from './firebase-source';
import { joinList, type Presence, type PresentUser } from './presence';
import { Replica, type ReplicaOptions } from './replica';

/** A replica over the Firebase SDK, with presence. */
export class ListReplica<Data = Json> extends Replica<Data> {
  private readonly viewer: Viewer;
  private presence: Presence | undefined;

  constructor(connection: ListConnection, list: List, options?: ReplicaOptions) {
    super(firebaseSource(connection, list.id), list, options);
    this.viewer = connection;
  }

  /** Shows me to the others, and follows who is here, until `leave` or the end of the replica. */
  join(observer: Observer<PresentUser[]>): Presence {
    this.requireOpen();
    this.presence?.leave();
    return (this.presence = joinList(this.viewer, this.id, observer));
  }

  protected override end(error?: Error): void {
    this.presence?.leave();
    super.end(error);
  }
}
