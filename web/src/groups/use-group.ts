import { skipToken, type UseQueryResult } from '@tanstack/react-query';
import type { Group } from 'hearth/client';
import { useHearthQuery } from 'hearth/react';
import { hearth, isOn } from '../backend';

/** The group of a post, an event or a question, which has my role. All of one group share a call. */
export function useGroup(of: { id: string } | null): UseQueryResult<Group> {
  return useHearthQuery(hearth.groups.get, of && isOn('groups') ? { groupId: of.id } : skipToken);
}
