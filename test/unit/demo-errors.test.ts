import { z } from 'zod';
import { HearthError } from 'hearth/client';
import { filledText } from '../../functions/src/platform/fields';
import { parseInput } from '../../functions/src/platform/parse-input';
import { explain } from '../../web/src/ui/explain';

const failure = (reason, message = '', details = {}) =>
  new HearthError('internal', reason, message, details);

/** With the message that the server would send. */
function refusalOf(fields, input) {
  try {
    parseInput(z.object(fields), input);
  } catch ({ reason, message, details }) {
    return failure(reason, message, details);
  }
  throw new Error('The input is valid.');
}

test.each([
  [
    { text: filledText(5) },
    { text: 'Too long' },
    'The text is too long: it can have up to 5 characters.',
  ],
  [
    { text: z.string().max(5) },
    { text: 'Too long' },
    'The text is too long: it can have up to 5 characters.',
  ],
  [
    { patch: z.object({ displayName: filledText(5) }) },
    { patch: { displayName: ' ' } },
    'The display name must not be blank.',
  ],
  [
    { options: z.array(filledText(5)) },
    { options: ['Yes', ''] },
    'One of the options must not be blank.',
  ],
  [
    { options: z.array(z.string()).min(2) },
    { options: ['Yes'] },
    'The options must have at least 2 entries.',
  ],
  [{ capacity: z.int().min(1) }, { capacity: 0 }, 'The capacity must be at least 1.'],
  [{ startsAt: z.iso.datetime() }, { startsAt: 'soon' }, 'The start is not valid.'],
  [{ groupId: z.string() }, {}, 'The group is required.'],
])('refused input reads as a sentence: %#', (fields, input, sentence) => {
  expect(explain(refusalOf(fields, input))).toBe(sentence);
});

test.each([
  [1200, 'in 2 seconds'],
  [600_000, 'in 10 minutes'],
  [7_200_001, 'in 3 hours'],
  [undefined, 'in a moment'],
])('a rate limit of %s ms says how long to wait', (retryAfterMs, wait) => {
  expect(explain(failure('rate-limited', 'Too many calls.', { retryAfterMs }))).toBe(
    `You are doing that too often. Try again ${wait}.`,
  );
});

test('a suspension has its end and its reason, if it was given any', () => {
  const details = { until: '2031-06-15T12:00:00Z', suspensionReason: 'Spam' };
  expect(explain(failure('account-suspended', '', details))).toMatch(
    /^Your account is suspended until .*2031.*\. The reason given is “Spam”\.$/,
  );
  expect(explain(failure('account-suspended'))).toBe('Your account is suspended.');
});

test('a message that is a sentence stays as it is', () => {
  expect(explain(failure('poll-closed', 'The poll has closed.'))).toBe('The poll has closed.');
});
