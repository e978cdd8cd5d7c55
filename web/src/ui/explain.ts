// Hearth's messages are written for programmers. This words them for the app's users.
import { isHearthError, type HearthError } from 'hearth/client';
import { dayAndTime } from './day-and-time';

const noAnswer = 'The server did not answer. Check your connection, and try again.';

/** By Hearth's `reason`, or Firebase's `code`. */
const sentences: Record<string, string> = {
  'no-answer': noAnswer,
  'auth/network-request-failed': noAnswer,
  'auth/invalid-credential': 'The email or the password is wrong.',
  'auth/user-not-found': 'The email or the password is wrong.',
  'auth/wrong-password': 'The email or the password is wrong.',
  'auth/invalid-email': 'That is not an email address.',
  'auth/too-many-requests': 'There were too many attempts. Try again later.',
  'permission-denied': 'You may not see this any more.',
  'profile-required': 'You need a profile for that.',
  'self-relation': 'You cannot do that to yourself.',
  'user-not-found': 'There is no such person.',
  'stale-version': 'Someone changed this meanwhile. Look at it again first.',
  'list-too-large': 'The list has no room for that.',
  'path-not-found': 'Someone has removed that meanwhile.',
  'owner-role-fixed': 'The owner’s role cannot be changed.',
  'media-not-ready': 'The upload is not ready yet.',
};

export function explain(error: unknown): string {
  if (!(error instanceof Error)) return 'Something went wrong.';
  const code = 'code' in error ? String(error.code) : '';
  const known = sentences[isHearthError(error) ? error.reason : code];
  if (known === noAnswer && !navigator.onLine) return 'You are offline. Reconnect, and try again.';
  if (known) return known;
  if (!isHearthError(error)) return error.message;
  if (error.reason === 'rate-limited') return explainWait(Number(error.details.retryAfterMs));
  if (error.reason === 'account-suspended') return explainSuspension(error.details);
  return explainField(error.message);
}

const relative = new Intl.RelativeTimeFormat('en');

function explainWait(ms: number): string {
  const [unit, length] =
    ms > 5_400_000
      ? (['hour', 3_600_000] as const)
      : ms > 90_000
        ? (['minute', 60_000] as const)
        : (['second', 1000] as const);
  const wait = ms > 0 ? relative.format(Math.ceil(ms / length), unit) : 'in a moment';
  return `You are doing that too often. Try again ${wait}.`;
}

function explainSuspension({ until, suspensionReason: reason }: HearthError['details']): string {
  const end = typeof until === 'string' ? ` until ${dayAndTime(until)}` : '';
  const why = typeof reason === 'string' ? ` The reason given is “${reason}”.` : '';
  return `Your account is suspended${end}.${why}`;
}

/** How the server's checks word a problem, and how it goes on after the field's name. */
const problems: [RegExp, string][] = [
  [/^Too big: expected string to have <=?(\d+).*/, 'is too long: it can have up to $1 characters'],
  [/^Too small: expected \w+ to have >=?1 .*/, 'cannot be empty'],
  [/^Too small: expected string to have >=?(\d+).*/, 'needs at least $1 characters'],
  [/^Too big: expected array to have <=?(\d+).*/, 'can have up to $1 entries'],
  [/^Too small: expected array to have >=?(\d+).*/, 'must have at least $1 entries'],
  [/^Too big: .*<=(\S+).*/, 'can be at most $1'],
  [/^Too small: .*>=(\S+).*/, 'must be at least $1'],
  [/^must be at most (\d+) characters.*/, 'is too long: it can have up to $1 characters'],
  [/^(Invalid|Too) .*/, 'is not valid'],
];

const fieldNames: Record<string, string> = {
  startsAt: 'start',
  endsAt: 'end',
  until: 'end',
  closesAt: 'closing time',
  publishAt: 'time to publish',
  alt: 'description',
  query: 'search',
  prefix: 'search',
  user: 'person',
};

/** Turns "patch.displayName: must not be blank" into "The display name must not be blank." */
function explainField(message: string): string {
  const [, path, problem] = /^([a-z][\w.[\]]*): (.+?)\.?$/s.exec(message) ?? [];
  if (path === undefined || problem === undefined) return message;
  const field = (path.match(/[a-z]\w*/gi)?.at(-1) ?? path).replace(/Ids?$/, '');
  const name = fieldNames[field] ?? field.replace(/[A-Z]/g, ' $&').toLowerCase();
  const subject = /\d\]?$/.test(path) ? `One of the ${name}` : `The ${name}`;

  const wording = problems.find(([pattern]) => pattern.test(problem));
  const said = wording ? problem.replace(...wording) : problem;
  return /^(is|must|can|cannot|needs|has|takes|may|would) /.test(said)
    ? `${subject} ${said}.`
    : `${said.charAt(0).toUpperCase()}${said.slice(1)}.`;
}
