import { Timestamp } from 'firebase-admin/firestore';
import { describePath } from '../../patching/errors';
import { Finder } from '../../patching/finder';
import type { Path } from '../../patching/operations';
import { readHandler } from '../../platform/handler';
import type { Json } from '../../platform/json';
import type { Reader } from '../../platform/reader';
import { isoTime } from '../../platform/time';
import { requireAccess } from './access';
import type { ListDoc } from './collections';
import { listsContract, pathAmbiguous, pathNotFound, versionNotFound } from './contract';
import { loadVersion } from './log';
import { presentList } from './present';
import { RecentLists } from './recent-lists';

export const getList = readHandler(
  listsContract.get,
  async ({ store, userId, instance }, { listId, version, at, path = '' }) => {
    const access = await requireAccess(store, listId, userId);
    const wanted = at === undefined ? version : await versionAt(store, listId, access.list, at);
    const state = await instance.own(RecentLists).load(store, listId, wanted);
    return presentList(listId, access, { ...state, data: valueAt(state.data, path) });
  },
);

function valueAt(data: Json, path: Path): Json {
  const [value, ...others] = new Finder().valuesAt(data, path);
  if (value !== undefined && others.length === 0) return value;
  const details = { path: describePath(path).toWellFormed() };
  throw value === undefined
    ? pathNotFound(`path: there is nothing at "${details.path}".`, details)
    : pathAmbiguous(`path: several elements have a key in "${details.path}".`, details);
}

/** The end of the year 9999, and of timestamps. */
const lastMs = 253_402_300_799_999;

async function versionAt(
  reader: Reader,
  listId: string,
  list: ListDoc,
  at: string,
): Promise<number> {
  const ms = Date.parse(at);
  if (ms < list.createdAt.toMillis()) {
    throw versionNotFound(`at: is before the list was created, at ${isoTime(list.createdAt)}.`);
  }
  return loadVersion(reader, listId, Timestamp.fromMillis(Math.min(ms, lastMs)));
}
