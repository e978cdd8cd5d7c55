// The sample posts' pictures: a few shapes each, stamped SAMPLE.

const rect = (x: number, y: number, width: number, height: number, fill: string, rx = 0): string =>
  `<rect x="${x}" y="${y}" width="${width}" height="${height}" rx="${rx}" fill="${fill}"/>`;
const disc = (x: number, y: number, radius: number, fill: string): string =>
  `<circle cx="${x}" cy="${y}" r="${radius}" fill="${fill}"/>`;
const line = (path: string, color: string, width: number): string =>
  `<path d="${path}" fill="none" stroke="${color}" stroke-width="${width}" stroke-linecap="round" stroke-linejoin="round"/>`;

const pictures = {
  tomato: {
    shows: 'a red tomato between two green ones',
    size: [160, 90],
    shapes: [
      rect(0, 0, 160, 90, '#dcebc8'),
      line('M0 22Q80 0 160 26M36 15V40M82 12V32M126 18V40', '#53703a', 2.5),
      disc(36, 48, 12, '#9dbb5c'),
      disc(126, 50, 14, '#b5c460'),
      disc(82, 52, 23, '#d6452b'),
      line('M72 35L82 30L92 35M82 30V38', '#53703a', 3),
    ],
  },
  honey: {
    shows: 'three jars of honey on a shelf',
    size: [120, 90],
    shapes: [
      rect(0, 0, 120, 90, '#fbe9c8'),
      rect(0, 68, 120, 22, '#8a5a34'),
      ...[16, 48, 80].flatMap((x) => [
        rect(x, 32, 24, 36, '#e39b1b', 5),
        rect(x + 2, 27, 20, 6, '#6b4a2b', 1),
        rect(x + 5, 44, 14, 12, '#fffaf0', 1),
      ]),
    ],
  },
  hive: {
    shows: 'a beehive on a lawn',
    size: [120, 90],
    shapes: [
      rect(0, 0, 120, 90, '#cfe6f0'),
      rect(0, 62, 120, 28, '#7fa653'),
      ...[30, 43, 56].map((y) => rect(42, y, 36, 12, '#fffaf0', 1)),
      rect(38, 24, 44, 6, '#b04a26', 1),
      rect(54, 63, 12, 2.5, '#2c211b', 1),
      ...[disc(90, 40, 1.6, '#8a5a14'), disc(97, 31, 1.6, '#8a5a14'), disc(30, 46, 1.6, '#8a5a14')],
    ],
  },
  plot: {
    shows: 'a row of seedlings at sunrise',
    size: [160, 90],
    shapes: [
      rect(0, 0, 160, 90, '#fbd9b5'),
      disc(112, 50, 22, '#f59a62'),
      rect(0, 52, 160, 38, '#6b4a34'),
      ...[24, 52, 80, 108, 136].map((x) => line(`M${x} 72v-9l-5-5m5 5l5-5`, '#9dc45c', 2.5)),
    ],
  },
} as const;

export type PictureName = keyof typeof pictures;

/** As lines, because the machine may have no fonts. */
const stamp = line(
  'M3 0H0V2H3V4H0M5 4V0H8V4M5 2H8M10 4V0L12 2L14 0V4M16 4V0H19V2H16M21 0V4H24M29 0H26V4H29M26 2H28',
  '#fff',
  0.7,
);

const pixelsPerUnit = 6;

export function altOf(name: PictureName): string {
  return `A sample drawing of ${pictures[name].shows}`;
}

export async function draw(name: PictureName): Promise<Blob> {
  // Only here, so that no other command pays for loading it.
  const { default: sharp } = await import('sharp');
  const { size, shapes } = pictures[name];
  const [width, height] = size;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}"
    width="${width * pixelsPerUnit}" height="${height * pixelsPerUnit}">${shapes.join('')}
    <g transform="translate(${width / 2 - 14.5} ${height - 9})">${rect(-3, -2, 35, 8, '#2c211b', 2)}${stamp}</g>
  </svg>`;
  const png = await sharp(Buffer.from(svg)).png().toBuffer();
  return new Blob([new Uint8Array(png)], { type: 'image/png' });
}
