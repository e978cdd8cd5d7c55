import { fileTypeFromBuffer } from 'file-type';
import { asText } from './markup';
import { isPng } from './png-text';

/** The media type that the first bytes show, without parameters. */
export async function sniff(head: Buffer): Promise<string | undefined> {
  // file-type reads on to the pixels, to tell APNG from PNG, and gives up if metadata fills the head.
  if (isPng(head)) return 'image/png';

  // It also reads only the first brand, which AVIF and HEIC may share.
  const brands = brandsOf(head);
  if (brands.some((brand) => /^avi[fs]$/.test(brand))) return 'image/avif';
  if (brands.some((brand) => /^he[iv][cxms]$/.test(brand))) return 'image/heic';

  const found = (await fileTypeFromBuffer(head))?.mime.replace(/;.*/, '').toLowerCase();
  // Some signatures are a few letters, such as BM and GIF, with which a text may begin too.
  return found && /^(image|video|audio)\//.test(found) && asText(head) ? undefined : found;
}

/** The standards that a file of the MP4 family says it follows. */
function brandsOf(head: Buffer): string[] {
  if (head.toString('latin1', 4, 8) !== 'ftyp') return [];
  return head.toString('latin1', 8, head.readUInt32BE(0)).match(/.{4}/gs) ?? [];
}
