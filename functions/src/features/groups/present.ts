import { isoTime } from '../../platform/time';
import type { GroupView } from './access';
import type { Group } from './contract';

export function presentGroup({ id, group, mine }: GroupView): Group {
  const viewer = { status: mine?.status ?? null, role: mine?.role ?? null };
  return { ...group, id, viewer, createdAt: isoTime(group.createdAt) };
}
