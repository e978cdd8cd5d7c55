/** 0 for a still picture, or another format. */
export function webpFramesOf(bytes: Buffer): number {
  if (bytes.toString('latin1', 8, 12) !== 'WEBP') return 0;
  let frames = 0;
  for (let at = 12; at + 8 <= bytes.length;) {
    if (bytes.toString('latin1', at, at + 4) === 'ANMF') frames++;
    // A chunk has a name and a length, and is padded to an even size.
    const length = bytes.readUInt32LE(at + 4);
    at += 8 + length + (length % 2);
  }
  return frames;
}
