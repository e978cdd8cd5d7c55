import type { Path } from '../../patching/operations';
import { isoTime } from '../../platform/time';
import type { Access } from './access';
import type { ListDoc } from './collections';
import type { List, ListInfo } from './contract';
import type { ListState } from './log';

export function readOnlyPathsOf({ readOnly }: ListDoc): Path[] {
  return JSON.parse(readOnly) as Path[];
}

export function presentInfo(id: string, { list, member }: Access): ListInfo {
  return {
    id,
    title: list.title,
    ownerId: list.ownerId,
    role: member.role,
    readOnly: readOnlyPathsOf(list),
    createdAt: isoTime(list.createdAt),
  };
}

export function presentList(id: string, access: Access, state: ListState): List {
  const { version, data, createdAt } = state;
  return { ...presentInfo(id, access), version, data, updatedAt: isoTime(createdAt) };
}
