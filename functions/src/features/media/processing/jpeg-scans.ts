const startOfScan = 0xda;
const endOfImage = 0xd9;

/** Padding, an escaped 0xff, a restart and the like have no length after them. */
const standsAlone = (marker: number): boolean =>
  marker <= 0x01 || marker === 0xff || (marker >= 0xd0 && marker <= 0xd8);

/** Not those of an embedded preview, nor of what follows the picture, such as a motion photo's video. */
export function scansOf(jpeg: Buffer): number {
  let scans = 0;
  for (let at = 0; at >= 0 && at + 4 <= jpeg.length; at = jpeg.indexOf(0xff, at + 1)) {
    const marker = jpeg.readUInt8(at + 1);
    if (marker === endOfImage) break;
    if (marker === startOfScan) scans++;
    if (!standsAlone(marker)) at += 1 + jpeg.readUInt16BE(at + 2);
  }
  return scans;
}
