import { describe, expect, test } from '@jest/globals';
import { headBytes, judge } from '../../functions/src/features/media/processing/judge';
import {
  noise,
  sampleAudio,
  sampleContainer,
  sampleHeic,
  samplePdf,
  samplePhoto,
  sampleVideo,
} from '../support/sample-files';
import { flat, pngChunk, withChunks } from '../support/sample-pictures';

const judged = (file: Buffer | string, declared = '') =>
  judge(Buffer.from(file).subarray(0, headBytes), declared);

const refusal = (reason: string, words = '') => ({
  reason,
  message: expect.stringContaining(words),
});

describe('photos', () => {
  test.each(['jpeg', 'png', 'webp', 'avif', 'gif'] as const)(
    'a %s is known by its bytes, whatever was declared',
    async (format) => {
      const photo = await samplePhoto({ format });
      const verdict = { type: 'image', contentType: `image/${format}` };
      for (const declared of ['', 'image/png', 'image/heic', 'video/mp4', 'text/html']) {
        expect(await judged(photo, declared)).toEqual(verdict);
      }
    },
  );

  test('a PNG is known though metadata fills its start', async () => {
    const png = await samplePhoto({ format: 'png' });
    const padded = withChunks(png, [pngChunk('iTXt', noise(2 * headBytes))]);
    expect(await judged(padded)).toEqual({ type: 'image', contentType: 'image/png' });
  });

  test('AVIF and HEIC are told apart by any of their brands', async () => {
    for (const avif of [sampleContainer('mif1', 'avif'), sampleContainer('avis', 'msf1')]) {
      expect(await judged(avif)).toEqual({ type: 'image', contentType: 'image/avif' });
    }
    await expect(judged(sampleContainer('mif1', 'heix'))).rejects.toMatchObject(
      refusal('heic-unsupported'),
    );
  });

  test.each(['image/heic', 'image/jpeg', ''])('HEIC sent as "%s" gets advice', async (declared) => {
    await expect(judged(sampleHeic(), declared)).rejects.toMatchObject(
      refusal('heic-unsupported', 'Export the photo as a JPEG'),
    );
  });

  test('a TIFF is no photo, but can be sent as a file', async () => {
    const tiff = await flat(9, 9).tiff().toBuffer();
    await expect(judged(tiff, 'image/tiff')).rejects.toMatchObject(
      refusal('type-unsupported', 'Save it as JPEG, PNG, WebP, AVIF or GIF'),
    );
    expect(await judged(tiff)).toEqual({ type: 'file', contentType: 'image/tiff' });
  });
});

describe('other files', () => {
  test.each([
    ['a video', sampleVideo(), 'video/quicktime', 'video', 'video/mp4'],
    ['a video', sampleVideo(), '', 'video', 'video/mp4'],
    ['a recording in MP4', sampleVideo(), 'audio/mp4', 'audio', 'audio/mp4'],
    ['a recording', sampleAudio(), 'audio/x-wav', 'audio', 'audio/wav'],
    ['a PDF', samplePdf(), 'text/plain', 'file', 'application/pdf'],
    ['a table', 'name,km\nAna,12', 'text/csv', 'file', 'text/csv'],
    ['a text that begins like a bitmap', 'BMW,Audi', 'text/csv', 'file', 'text/csv'],
    ['a text that begins like a GIF', 'GIFTS\nSocks', 'text/plain', 'file', 'text/plain'],
    ['a text that mentions a tag', 'Use <html> here', 'text/plain', 'file', 'text/plain'],
    ['unknown bytes', noise(500), '', 'file', 'application/octet-stream'],
  ])('%s is taken (%#)', async (_, file, declared, type, contentType) => {
    expect(await judged(file, declared)).toEqual({ type, contentType });
  });

  test.each([
    ['image/jpeg', 'application/pdf', samplePdf()],
    ['image/png', 'something else', 'Not found'],
    ['image/gif', 'video/mp4', sampleVideo()],
    ['video/mp4', 'audio/wav', sampleAudio()],
    ['audio/mpeg', 'something else', noise(500)],
  ])('a file sent as %s that holds %s is refused', async (declared, held, file) => {
    await expect(judged(file, declared)).rejects.toMatchObject(refusal('type-mismatch', held));
  });

  test('an empty file is refused', async () => {
    await expect(judged('', 'image/jpeg')).rejects.toMatchObject(refusal('file-empty'));
  });

  test('a file cut within its signature gets a verdict or a reason', async () => {
    const photos = (['jpeg', 'png', 'webp', 'avif', 'gif'] as const).map((format) =>
      samplePhoto({ format }),
    );
    for (const photo of await Promise.all(photos)) {
      for (let length = 1; length < 40; length++) {
        const outcome = await judged(photo.subarray(0, length), 'image/jpeg').then(
          ({ type }) => type,
          (error) => error.reason,
        );
        expect(['image', 'type-mismatch']).toContain(outcome);
      }
    }
  });
});

describe('pages', () => {
  const svg = '<svg xmlns="http://www.w3.org/2000/svg"><script>alert(1)</script></svg>';
  const encodings = [
    (text: string) => Buffer.from(text),
    (text: string) => Buffer.from(`\ufeff${text}`),
    (text: string) => Buffer.from(text, 'utf16le'),
    (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  ];

  test.each([
    ['SVG', 'alone', svg],
    ['SVG', 'after a prolog', `<?xml version="1.0"?>\r\n<!-- Drawn -->\n<!DOCTYPE svg>${svg}`],
    ['SVG', 'after a long comment', `<!--${'licence '.repeat(2000)}-->${svg}`],
    ['SVG', 'with a prefix', '<s:svg xmlns:s="http://www.w3.org/2000/svg"/>'],
    ['HTML', 'with a doctype', '\n  <!DOCTYPE html><title>Hello</title>'],
    ['HTML', 'as a fragment', '<SCRIPT>alert(1)</SCRIPT>'],
    ['HTML', 'as XHTML', '<?xml version="1.0"?><html xmlns="http://www.w3.org/1999/xhtml"/>'],
    ['HTML', 'after an endless comment', `<!--${' '.repeat(headBytes)}--><html>`],
  ])('%s %s is refused, in any encoding and as any type', async (kind, _, text) => {
    for (const encode of encodings) {
      for (const declared of ['', 'image/png', 'image/svg+xml', 'text/plain']) {
        await expect(judged(encode(text), declared)).rejects.toMatchObject(
          refusal('type-unsupported', kind),
        );
      }
    }
  });

  test('other XML is a file', async () => {
    const track = '<?xml version="1.0"?><gpx><trk/></gpx>';
    expect(await judged(track, 'application/gpx+xml')).toMatchObject({ type: 'file' });
  });
});
