export const isAnimatedAvif = (bytes: Buffer): boolean =>
  bytes.toString('latin1', 4, 12) === 'ftypavis';

/** It holds a still picture too, which the decoder reads only if the file is labelled as one. */
export function asStill(avif: Buffer): Buffer {
  const still = Buffer.from(avif);
  still.write('avif', 8, 'latin1');
  return still;
}
