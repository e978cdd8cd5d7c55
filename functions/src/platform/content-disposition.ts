/** Controls, marks that turn the text around, and what a file system takes for a folder. */
const misleading = /[\p{Cc}\p{Bidi_Control}/\\]/gu;

/** The header that has a browser save a file, by RFC 6266. The name is a user's, so it may be anything. */
export function savedAs(typed: string): string {
  // Half a surrogate pair can't be encoded.
  const name = typed.toWellFormed().replace(misleading, '_').trim() || 'file';
  const plain = name.replace(/[^\w .()-]/gu, '_');
  const encoded = encodeURIComponent(name).replace(
    /['()*]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`,
  );
  return `attachment; filename="${plain}"; filename*=UTF-8''${encoded}`;
}
