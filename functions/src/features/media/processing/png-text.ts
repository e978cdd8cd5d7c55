const signature = Buffer.from('89504e470d0a1a0a', 'hex');
const textChunks = new Set(['tEXt', 'zTXt', 'iTXt']);
/** A chunk's length, name and checksum. */
const framing = 12;

export const isPng = (bytes: Buffer): boolean =>
  bytes.subarray(0, signature.length).equals(signature);

/** The decoder unpacks all of a PNG's text along with its header, and 7 MB can unpack to gigabytes. */
export function withoutText(png: Buffer): Buffer {
  const kept = Buffer.alloc(png.length);
  let length = 0;
  let copiedTo = 0;
  for (let at = signature.length; at + framing <= png.length;) {
    const end = Math.min(png.length, at + framing + png.readUInt32BE(at));
    if (textChunks.has(png.toString('latin1', at + 4, at + 8))) {
      length += png.copy(kept, length, copiedTo, at);
      copiedTo = end;
    }
    at = end;
  }
  return kept.subarray(0, length + png.copy(kept, length, copiedTo));
}
