import { photoSizes } from './limits';

export interface Size {
  width: number;
  height: number;
}

export function fullSize(size: Size): Size {
  const { full, strip } = photoSizes;
  const long = Math.max(size.width, size.height);
  const short = Math.min(size.width, size.height);
  return shrunk(size, Math.max(full / long, Math.min(strip.short / short, strip.long / long)));
}

export function within(size: Size, longSide: number): Size {
  return shrunk(size, longSide / Math.max(size.width, size.height));
}

function shrunk({ width, height }: Size, factor: number): Size {
  const side = (length: number): number => Math.max(1, Math.round(length * Math.min(1, factor)));
  return { width: side(width), height: side(height) };
}
