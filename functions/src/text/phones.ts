// Phone numbers as address books hold them.
import { withAsciiDigits } from './fold';
import { phoneNumbers } from './libraries';
import { withoutHiddenText } from './names';

export function isE164(phone: string): boolean {
  return /^\+[1-9]\d{6,14}$/.test(phone);
}

/**
 * A number as Firebase Auth has it, without the prefix that is dialled only inside its country: the
 * 0 of +44 (0)20 goes, and that of +39 06 stays. Whether it is in use is not checked, since test
 * numbers and new ranges would fail. What is no number stays so, to be refused.
 */
export function normalizePhone(typed: string): string {
  const compact = withAsciiDigits(withoutHiddenText(typed).normalize('NFKC'))
    .replace(/^tel:/i, '')
    .replace(/[\s\p{Pd}\u2212\u30FC()./]/gu, '')
    .replace(/^00/, '+');
  if (!/^\+\d{7,17}$/.test(compact)) return compact;
  return phoneNumbers().parsePhoneNumberFromString(compact)?.number ?? compact;
}

/** How a number may be stored: an earlier release kept the 0 after the country code. */
export function storedSpellingsOfPhone(phone: string): string[] {
  const parsed = phoneNumbers().parsePhoneNumberFromString(phone);
  if (!parsed) return [phone];
  const withZero = `+${parsed.countryCallingCode}0${parsed.nationalNumber}`;
  const isSame = normalizePhone(withZero) === parsed.number;
  return [...new Set([phone, parsed.number, ...(isSame ? [withZero] : [])])];
}
