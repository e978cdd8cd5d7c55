export const photoLimits = {
  /** Over all frames. The largest photos that phones commonly take have 108 million. */
  pixels: 110_000_000,
  /** AVIF is decoded whole, in several copies. */
  avifPixels: 50_000_000,
  /** JPEG's own limit. Resizing holds hundreds of rows, so a far wider PNG would fill the memory. */
  side: 65_500,
  /** Each scan of a progressive JPEG passes over the whole picture. Encoders write about ten. */
  scans: 100,
  /** Each frame takes time, however small it is. */
  frames: 500,
  /** Of the function's 120, which also has to fetch and store the files. */
  seconds: 90,
};

export const photoSizes = {
  /** The long side of the full size. */
  full: 2048,
  /** A panorama or a long screenshot would be unreadable at that, so it keeps up to these sides. */
  strip: { short: 1024, long: 8192 },
  /** The long side of the thumbnail. */
  thumbnail: 640,
  /** The most that ThumbHash takes. */
  placeholder: 100,
};
