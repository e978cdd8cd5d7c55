// Identifiers for whatever an app calls its features, fields and values.

function wordsOf(text: string): string[] {
  const plain = text.normalize('NFKD').replace(/\p{M}/gu, '');
  const words = plain.match(/[A-Z]+(?![a-z])\d*|[A-Z]?[a-z\d]+/g) ?? ['value'];
  return words.map((word) => word.toLowerCase());
}

const startingWithLetter = (text: string): string[] =>
  wordsOf(text.replace(/^\W*(?=\d)|^_+(?=\d)/, 'n'));

export function pascalCase(text: string): string {
  return wordsOf(text)
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
    .join('');
}

function camelCase(text: string): string {
  if (/^[a-z][a-zA-Z\d]*$/.test(text)) return text;
  const [first, ...rest] = startingWithLetter(text);
  return [first, ...rest.map(pascalCase)].join('');
}

export function constantCase(text: string): string {
  return startingWithLetter(text).join('_').toUpperCase();
}

/**
 * Names the members of one class. A name that is reserved or taken gets a `_` at its end.
 * A key that is a name already has the first claim to it.
 */
export function nameMembers<Member extends { key: string }>(
  members: Member[],
  reserved: string[],
  spell: (key: string) => string = camelCase,
): (Member & { id: string })[] {
  const taken = new Set(reserved);
  const named = members.map((member) => ({ ...member, id: spell(member.key) }));
  const isRespelt = ({ id, key }: { id: string; key: string }): number => Number(id !== key);
  for (const member of named.toSorted((a, b) => isRespelt(a) - isRespelt(b))) {
    while (taken.has(member.id)) member.id += '_';
    taken.add(member.id);
  }
  return named;
}

/** Those that would hide a type of Dart, Kotlin, Flutter or Firebase, or clash with it, where the client is imported. */
const platformTypes =
  `Action Any Array Badge Banner BigInt Boolean Byte Card Char Collection Color Companion Comparable
  DateTime Deprecated Double Duration Enum Error Exception Feedback Filter Float Flow Form
  FormatException Function Future Icon Image Instant Int Intent Iterable Iterator Key List Locale
  Long Map MapEntry Match Never Nothing Notification Null Number Object Offset OffsetDateTime Page
  Pair Pattern Query Random Record Regex RegExp Result Route Row Sequence Set Settings Short Sink
  Size Source State Step Stream String StringBuilder Suppress Symbol Tab Table Text TextSpan Theme
  Throwable Timestamp Title Transaction Type Unit Uri User UUID View Visibility Widget`.split(
    /\s+/,
  );

const runtimeTypes =
  `Hearth HearthCaller HearthException HearthJson HearthModel HearthPage HearthReader
  HearthTransport HearthValue AppApi Change Read PostContent ProfileContent JsonParser Misfit
  CancellationException`.split(/\s+/);

/** Hands out each type's name once. Case doesn't count, as on some file systems. */
export class TypeNames {
  private readonly taken = new Set(runtimeTypes.map((name) => name.toLowerCase()));

  claim(wanted: string): string {
    const base = platformTypes.includes(wanted) || /^\d/.test(wanted) ? `Hearth${wanted}` : wanted;
    let name = base;
    for (let count = 2; this.taken.has(name.toLowerCase()); count++) name = `${base}${count}`;
    this.taken.add(name.toLowerCase());
    return name;
  }
}
