import { isoTime } from '../../platform/time';
import type { Access } from './access';
import type { List, ListInfo } from './contract';
import type { ListState } from './log';
import { pathsFor } from './member-paths';

export function presentInfo(id: string, { list, member }: Access): ListInfo {
  const { readOnly, writable } = pathsFor(list, member);
  return {
    id,
    title: list.title,
    ownerId: list.ownerId,
    role: member.role,
    readOnly,
    ...(writable.length > 0 && { writable }),
    createdAt: isoTime(list.createdAt),
  };
}

export function presentList(id: string, access: Access, state: ListState): List {
  const { version, data, createdAt } = state;
  return { ...presentInfo(id, access), version, data, updatedAt: isoTime(createdAt) };
}
