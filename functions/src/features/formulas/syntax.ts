// Acorn finds the structure. It gets only an outline of the formula, such as `x  *  0`, so that
// JavaScript's comments, strings, regular expressions and reserved words don't exist here.
import type * as Acorn from 'acorn';
import { Mistake } from './mistake';
import type { Token } from './tokens';

/** Each token takes this much of the outline, so a position there tells which token it is. */
const width = 3;

function outlineOf({ kind, text }: Token): string {
  if (kind !== 'sign') return kind === 'name' ? 'x' : '0';
  // It binds as `/` does, and cannot start a regular expression.
  return text === '/' ? '%' : text;
}

export function indexOfFirst({ start }: Acorn.Node): number {
  return start / width;
}

export function indexAfter({ end }: Acorn.Node): number {
  return Math.ceil(end / width);
}

export function syntaxOf(tokens: Token[]): Acorn.Expression {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- Keeps it out of cold starts.
  const acorn = require('acorn') as typeof Acorn;
  const outline = tokens.map((token) => outlineOf(token).padEnd(width)).join('');
  let tree: Acorn.Expression;
  try {
    // That edition has powers, but allows no comma after a call's last value.
    tree = acorn.parseExpressionAt(outline, 0, { ecmaVersion: 2016, preserveParens: true });
  } catch (error) {
    const { pos } = error as { pos?: number };
    throw pos === undefined ? error : unexpected(tokens, Math.floor(pos / width));
  }
  if (indexAfter(tree) < tokens.length) throw unexpected(tokens, indexAfter(tree));
  return tree;
}

export function unexpected(tokens: Token[], at: number): Mistake {
  const [before, token] = [tokens[at - 1], tokens[at]];
  const end = { position: before ? before.position + before.length : 0, length: 0 };
  const isAfterValue = before !== undefined && (before.kind !== 'sign' || before.text === ')');
  if (!isAfterValue) {
    const where = token ? `before "${token.typed}"` : 'at the end';
    return new Mistake(`A number or an input is missing ${where}.`, token ?? end);
  }
  if (!token || [')', ','].includes(token.text)) {
    return new Mistake('A "?" needs its ":", as in qty > 10 ? 18 : 20.', token ?? end);
  }
  return new Mistake(problemAfterValue(before, token), token);
}

function problemAfterValue(before: Token, { kind, text, typed }: Token): string {
  if (text === '**') return 'Use brackets to say which is meant: -(a ^ b) or (-a) ^ b.';
  if (text === ':') return 'This ":" has no "?" before it. To divide, write /.';
  if (kind === 'number' && before.kind === 'number')
    return 'Two numbers follow each other. Write each without spaces, and with one point at most.';
  return `An operator is missing before "${typed}". To multiply, write *.`;
}
