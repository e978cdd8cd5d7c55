import { BadFile } from './bad-file';
import { pageKind } from './markup';
import { sniff } from './sniff';

/** Signatures need about 4 kB. The rest is for the comments that may come before a page's first tag. */
export const headBytes = 64 * 1024;

interface Verdict {
  type: 'image' | 'video' | 'audio' | 'file';
  contentType: string;
}

const photoTypes = new Set(['image/jpeg', 'image/png', 'image/webp', 'image/avif', 'image/gif']);
const photoFormats = 'JPEG, PNG, WebP, AVIF or GIF';

/** These containers begin alike with and without pictures, so the declared type decides. */
const soundOnly = new Map([
  ['video/webm', 'audio/webm'],
  ['video/matroska', 'audio/matroska'],
  ['video/mp4', 'audio/mp4'],
  ['video/ogg', 'audio/ogg'],
  ['application/ogg', 'audio/ogg'],
  ['video/3gpp', 'audio/3gpp'],
  ['video/3gpp2', 'audio/3gpp2'],
]);

/** Says what a file is, from its first `headBytes`. Throws `BadFile` if it is not taken. */
export async function judge(head: Buffer, declaredType: string): Promise<Verdict> {
  if (head.length === 0) throw new BadFile('file-empty', 'The file is empty.');

  const page = pageKind(head);
  if (page) {
    const advice = page === 'SVG' ? `Save it as ${photoFormats}.` : 'Share a link or a PDF.';
    throw new BadFile('type-unsupported', `${page} files can't be uploaded. ${advice}`);
  }

  const sniffed = await sniff(head);
  if (sniffed && photoTypes.has(sniffed)) return { type: 'image', contentType: sniffed };
  if (sniffed?.startsWith('image/hei')) {
    throw new BadFile(
      'heic-unsupported',
      "HEIC photos can't be read. Export the photo as a JPEG, and upload that. " +
        'An iPhone takes JPEGs with Settings > Camera > Formats > Most Compatible.',
    );
  }

  const declared = kindOf(declaredType);
  if (declared === 'image' && sniffed?.startsWith('image/')) {
    throw new BadFile('type-unsupported', `The picture is ${sniffed}. Save it as ${photoFormats}.`);
  }

  const contentType = (declared === 'audio' && sniffed && soundOnly.get(sniffed)) || sniffed;
  const type = kindOf(contentType ?? '');
  // Systems that go by the file's name call every .ogg a video.
  const isOggSound = contentType === 'audio/ogg' && declaredType === 'video/ogg';
  if (declared !== 'file' && declared !== type && !isOggSound) {
    throw new BadFile(
      'type-mismatch',
      `The file was sent as ${declaredType}, but it holds ${sniffed ?? 'something else'}.`,
    );
  }
  return {
    type: type === 'image' ? 'file' : type,
    contentType: contentType ?? (declaredType || 'application/octet-stream'),
  };
}

function kindOf(contentType: string): Verdict['type'] {
  const kinds = ['image', 'video', 'audio'] as const;
  return kinds.find((kind) => contentType.startsWith(`${kind}/`)) ?? 'file';
}
