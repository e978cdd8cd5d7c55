import { presentCover } from '../../offers/media';
import { isoTime } from '../../platform/time';
import type { GroupView } from './access';
import type { Group } from './contract';

export function presentGroup({ id, group, mine }: GroupView): Group {
  const viewer = { status: mine?.status ?? null, role: mine?.role ?? null };
  return {
    ...group,
    id,
    access: group.hiddenFrom ?? group.access,
    hidden: Boolean(group.hiddenFrom),
    cover: presentCover(group.cover),
    viewer,
    createdAt: isoTime(group.createdAt),
  };
}
