// Days and hours as someone in a time zone has them.
import { Timestamp } from 'firebase-admin/firestore';
import { requireInOrder } from './days';
import { dayMs } from './limits';
import { timeFrom } from './time';

export interface LocalTime {
  /** As `2030-01-31`. */
  day: string;
  hour: number;
}

/** Tells the day and the hour there. Keep it for a whole call: making one is slow. */
export function clockIn(timeZone: string): (time: Timestamp) => LocalTime {
  const format = new Intl.DateTimeFormat('en', {
    timeZone,
    year: 'numeric',
    month: '2-digit',
    day: '2-digit',
    hour: 'numeric',
    hourCycle: 'h23',
  });
  return (time) => {
    const parts = format.formatToParts(time.toMillis());
    const part = (name: string): string | undefined =>
      parts.find(({ type }) => type === name)?.value;
    return { day: ['year', 'month', 'day'].map(part).join('-'), hour: Number(part('hour')) };
  };
}

/** Each end is a `localDay`, and belongs to the range. */
export interface LocalRange {
  from: string;
  to: string;
  timeZone: string;
}

/** The filters for the documents whose time in `field` lies on these days. */
export function onDays<Field extends string>(
  field: Field,
  { from, to, timeZone }: LocalRange,
): [Field, '>=' | '<', Timestamp][] {
  const clock = clockIn(timeZone);
  const dateOf = (day: string): string => (day.includes('T') ? clock(timeFrom(day)).day : day);
  const [first, last] = [dateOf(from), dateOf(to)];
  requireInOrder(first, last);

  // A search, not an offset: where clocks change at midnight, a day may have no 00:00, or two.
  const firstMoment = (near: string, isReached: (day: string) => boolean): number => {
    let [before, reached] = [Date.parse(near) - dayMs, Date.parse(near) + 2 * dayMs];
    while (reached - before > 1) {
      const middle = Math.floor((before + reached) / 2);
      if (isReached(clock(Timestamp.fromMillis(middle)).day)) reached = middle;
      else before = middle;
    }
    return reached;
  };
  return [
    [field, '>=', Timestamp.fromMillis(firstMoment(first, (day) => day >= first))],
    [field, '<', Timestamp.fromMillis(firstMoment(last, (day) => day > last))],
  ];
}
