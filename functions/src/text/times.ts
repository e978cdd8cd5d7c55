// Times as other platforms write them.
import { withAsciiDigits } from './fold';
import { withoutHiddenText } from './names';

const date = /(?<year>\d{4})-?(?<month>\d\d)-?(?<day>\d\d)/;
const clock = /(?<hour>\d\d):?(?<minute>\d\d)(?::?(?<second>\d\d)(?:[.,](?<fraction>\d+))?)?/;
const offset =
  /(?:GMT|UTC)?(?<sign>[+\-\u2212])(?<hours>\d\d)(?::?(?<minutes>\d\d))?|(?<utc>Z|GMT|UTC)/;
/** Java adds `[Europe/Athens]` after the offset, and Go adds ` EET` or ` +03`. The offset decides. */
const zoneName = /(?:\[[\w/+:=!-]+\])+| [A-Z]{2,5}| [+-]\d{2,4}/;
const time = new RegExp(
  `^${date.source}(?:T|\\s)${clock.source}(?:\\s?(?:${offset.source})(?:${zoneName.source})?|\\[[\\w/+-]+\\]| [A-Z]{2,5})?$`,
  'i',
);

/** With room for nanoseconds and a zone's name. */
const longestTime = 200;

/**
 * Rewrites a time in a usual form of ISO 8601 as RFC 3339 has it, and a date alone just tidied.
 * It adds no offset where there is none, and checks nothing.
 */
export function toRfc3339(typed: string): string {
  if (typed.length > longestTime) return typed;
  // A formatter that is given no locale writes the digits of the user's language.
  const tidy = withAsciiDigits(withoutHiddenText(typed));
  const parts = time.exec(tidy)?.groups;
  if (!parts) return tidy;
  const { year, month, day, hour, minute, second = '00', fraction } = parts;
  const { sign, hours, minutes = '00', utc } = parts;
  const zone = sign ? `${sign === '+' ? '+' : '-'}${hours}:${minutes}` : utc ? 'Z' : '';
  return `${year}-${month}-${day}T${hour}:${minute}:${second}${fraction ? `.${fraction}` : ''}${zone}`;
}

/** Given a result of `toRfc3339`. */
export function lacksOffset(time: string): boolean {
  return /^\d{4}-\d\d-\d\d(T[\d:.]+)?$/.test(time);
}
