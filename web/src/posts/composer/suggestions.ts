import { skipToken } from '@tanstack/react-query';
import { useHearthQuery } from 'hearth/react';
import { hearth, isOn } from '../../backend';
import { useSettled } from '../../data/settled';

/** The start of a tag or a mention at the end of a text, with its sign. Empty if there is none. */
export function lastWordOf(text: string): string {
  return /(?<!\S)[@#][\p{L}\p{M}\p{N}_]+$/u.exec(text)?.[0] ?? '';
}

export function useSuggestions(typed: string): { words: string[]; error: Error | null } {
  const settled = useSettled(typed);
  const asks = (sign: string): boolean =>
    isOn('discovery') && settled === typed && typed.startsWith(sign);
  const input = { prefix: typed.slice(1), limit: 5 };
  const tags = useHearthQuery(hearth.discovery.tags, asks('#') ? input : skipToken);
  const people = useHearthQuery(hearth.discovery.people, asks('@') ? input : skipToken);
  return {
    words: [
      ...(tags.data?.items.map(({ tag }) => `#${tag}`) ?? []),
      ...(people.data?.items.map(({ handle }) => `@${handle}`) ?? []),
    ],
    error: tags.error ?? people.error,
  };
}
