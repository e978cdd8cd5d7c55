import { LRUCache } from 'lru-cache';
import { dataBytes } from '../../patching/checked';
import type { Reader } from '../../platform/reader';
import type { Store } from '../../platform/store';
import { versionNotFound } from './contract';
import { listLog } from './limits';
import {
  addCheckpoint,
  isCostlyToReach,
  loadBase,
  newest,
  replay,
  replayPage,
  type ListState,
} from './log';

/** What a state takes besides its data, so that a cache of tiny lists is bounded too. */
const overheadBytes = 1000;

/** The lists that an instance has lately used. A state here may be old, but is never wrong. */
export class RecentLists {
  private readonly states = new LRUCache<string, ListState>({
    maxSize: listLog.cacheBytes,
    sizeCalculation: ({ data }) => dataBytes(data) + overheadBytes,
  });

  /** Only for a state whose version is committed. */
  remember(listId: string, state: ListState): ListState {
    if (state.version >= (this.states.peek(listId)?.version ?? -1)) this.states.set(listId, state);
    return state;
  }

  /** The state at a version, by default the newest. `field` is where the caller named it. */
  async load(
    store: Store,
    listId: string,
    version?: number,
    field = 'version',
  ): Promise<ListState> {
    const upTo = version ?? newest;
    const cached = this.states.get(listId);
    const known = cached && cached.version <= upTo ? cached : undefined;
    const from = await loadBase(store, listId, { upTo, known });
    const reached = await replay(store, listId, { from, upTo });
    // Earlier releases counted no work when they added checkpoints. Only one read pays for that.
    const state = isCostlyToReach(reached)
      ? await store.transact((tx) => Promise.resolve(addCheckpoint(tx, listId, reached)))
      : reached;
    this.remember(listId, state);
    if (version === undefined || version === state.version) return state;
    throw versionNotFound(`${field}: is ${upTo}, but the newest version is ${state.version}.`);
  }

  /** The newest state in one query, if the list is here and not far behind. */
  async catchUp(reader: Reader, listId: string): Promise<ListState | undefined> {
    const from = this.states.get(listId);
    if (!from) return undefined;
    const { state, isDone } = await replayPage(reader, listId, { from, upTo: newest });
    this.remember(listId, state);
    return isDone ? state : undefined;
  }
}
