import type { Filter } from './collection';
import { invalidField } from './errors';
import { dayMs, daysPerRange } from './limits';

/** Both ends belong to it. */
export interface DayRange {
  from: string;
  to: string;
}

export function requireInOrder(from: string, to: string): void {
  if (from > to) throw invalidField(['from'], `must not be after ${to}`);
}

/** The filters for the documents whose `day` lies in a range. Either end may be left open. */
export function onDaysInUtc(from = '1970-01-01', to = '2999-12-31'): Filter<{ day: string }>[] {
  requireInOrder(from, to);
  return [
    ['day', '>=', from],
    ['day', '<=', to],
  ];
}

/** The same for a range that is read in one call, and so is limited. */
export function withinDays({ from, to }: DayRange): Filter<{ day: string }>[] {
  const days = (Date.parse(to) - Date.parse(from)) / dayMs + 1;
  if (days > daysPerRange) {
    throw invalidField(['from'], `must lie within ${daysPerRange} days of ${to}`);
  }
  return onDaysInUtc(from, to);
}
