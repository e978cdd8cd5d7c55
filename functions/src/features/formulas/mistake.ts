/** A stretch of the formula as it was typed. `position` is an index into the string. */
export interface Place {
  position: number;
  length: number;
}

/** What is wrong with a formula's text. */
export class Mistake extends Error {
  constructor(
    message: string,
    readonly place: Place,
  ) {
    super(message);
  }
}

/** A problem with its place in words, as a person counts, and as details for an editor. */
export function located(
  expression: string,
  problem: string,
  { position, length }: Place,
): [message: string, details: Record<string, string | number>] {
  const lineBreak = /\r\n|[\n\r\u2028\u2029]/;
  const lines = expression.slice(0, position).split(lineBreak);
  const character = Array.from(new Intl.Segmenter().segment(lines.at(-1) ?? '')).length + 1;
  const line = lineBreak.test(expression) ? `line ${lines.length}, ` : '';
  return [`At ${line}character ${character}: ${problem}`, { position, length }];
}
