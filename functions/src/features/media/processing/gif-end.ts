const picture = 0x2c;
const extension = 0x21;

/** Whether the file ends within a block. The decoder would keep the frames before it, and say nothing. */
export function isCutShort(gif: Buffer): boolean {
  const byte = (at: number): number => gif[at] ?? 0;
  const paletteBytes = (flags: number): number => (flags & 0x80 ? 6 << (flags & 7) : 0);

  let at = 13 + paletteBytes(byte(10));
  while (byte(at) === picture || byte(at) === extension) {
    at += byte(at) === picture ? 11 + paletteBytes(byte(at + 9)) : 2;
    // The content comes in pieces, each after its length, up to an empty one.
    while (byte(at) > 0) at += 1 + byte(at);
    at++;
  }
  return at > gif.length;
}
