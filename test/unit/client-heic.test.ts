import { convertIfHeic, isHeic } from '../../client/media/heic';
import { sampleContainer, sampleHeic, samplePhoto, sampleVideo } from '../support/sample-files';

test('HEIC is told by its bytes, and apart from its relatives', async () => {
  const heic = [sampleHeic(), sampleContainer('mif1', 'heix'), sampleContainer('msf1')];
  const others = [
    await samplePhoto(),
    await samplePhoto({ format: 'avif' }),
    sampleContainer('mif1', 'avif'),
    sampleVideo(),
    Buffer.from('ftyp'),
    Buffer.alloc(0),
  ];
  for (const bytes of heic) expect(await isHeic(new Blob([bytes]))).toBe(true);
  for (const bytes of others)
    expect(await isHeic(new Blob([bytes], { type: 'image/heic' }))).toBe(false);
});

test('where nothing can decode it, it is left for the server to explain', async () => {
  const file = new Blob([sampleHeic()]);
  expect(await convertIfHeic(file)).toBe(file);
});
