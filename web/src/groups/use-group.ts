import { skipToken, type UseQueryResult } from '@tanstack/react-query';
import type { Group } from 'hearth/client';
import { useHearthQuery } from 'hearth/react';
import { hearth, isOn } from '../backend';
import { isAtLeast } from './roles';

/** The group of a post, an event or a question, which has my role. All of one group share a call. */
export function useGroup(of: { id: string } | null): UseQueryResult<Group> {
  return useHearthQuery(hearth.groups.get, of && isOn('groups') ? { groupId: of.id } : skipToken);
}

export function useIsGroupModerator(of: { id: string } | null): boolean {
  const { data } = useGroup(of);
  return data !== undefined && isAtLeast('moderator', data);
}
