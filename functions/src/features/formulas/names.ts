/** What two spellings of a name have in common. Phones capitalise what is typed first. */
export function keyOf(name: string): string {
  return name.normalize('NFC').toLowerCase().replace(/\s+/g, ' ');
}
