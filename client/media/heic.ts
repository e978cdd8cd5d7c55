// The server can't read HEIC, which iPhones take by default. Safari can.

/** The most that a canvas may have on iOS. It is more than the server keeps. */
const canvasPixels = 4096 * 4096;

/** A HEIC photo as a JPEG, if this browser can decode it. Anything else comes back as it is. */
export async function convertIfHeic(file: Blob): Promise<Blob> {
  const canDraw = typeof createImageBitmap === 'function' && typeof OffscreenCanvas === 'function';
  if (!canDraw || !(await isHeic(file))) return file;
  try {
    return await asJpeg(file);
  } catch (error) {
    // The browser can't decode it. The server will refuse it, and tell the user what to do.
    if (error instanceof DOMException) return file;
    throw error;
  }
}

/** By the standards that its header lists, since phones often report no type. */
export async function isHeic(file: Blob): Promise<boolean> {
  const head = await file.slice(0, 256).arrayBuffer();
  const letters = String.fromCharCode(...new Uint8Array(head));
  if (letters.slice(4, 8) !== 'ftyp') return false;
  const brands = letters.slice(8, new DataView(head).getUint32(0)).match(/.{4}/gs) ?? [];
  const lists = (pattern: RegExp): boolean => brands.some((brand) => pattern.test(brand));
  // AVIF, which the server takes, lists mif1 or msf1 too.
  return lists(/^(he[iv][cxms]|m[is]f1)$/) && !lists(/^avi[fs]$/);
}

async function asJpeg(file: Blob): Promise<Blob> {
  // It comes upright.
  const picture = await createImageBitmap(file);
  try {
    const scale = Math.min(1, Math.sqrt(canvasPixels / (picture.width * picture.height)));
    const side = (length: number): number => Math.max(1, Math.floor(length * scale));
    const canvas = new OffscreenCanvas(side(picture.width), side(picture.height));
    const context = canvas.getContext('2d');
    if (!context) return file;
    // JPEG has no transparency, and would show it as black.
    context.fillStyle = 'white';
    context.fillRect(0, 0, canvas.width, canvas.height);
    context.imageSmoothingQuality = 'high';
    context.drawImage(picture, 0, 0, canvas.width, canvas.height);
    return await canvas.convertToBlob({ type: 'image/jpeg', quality: 0.92 });
  } finally {
    picture.close();
  }
}
