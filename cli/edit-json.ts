import { applyEdits, modify, type JSONPath } from 'jsonc-parser';

export const formattingOptions = { insertSpaces: true, tabSize: 2 };

/** Keeps the rest of the text as it is, with its comments. */
export function edited(text: string, path: JSONPath, value: unknown): string {
  return applyEdits(text, modify(text, path, value, { formattingOptions }));
}
