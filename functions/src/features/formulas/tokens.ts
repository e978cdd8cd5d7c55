// Splits a formula into its words and signs, however they were typed or pasted.
import { formulaLimits } from './limits';
import { Mistake, type Place } from './mistake';

export interface Token extends Place {
  kind: 'number' | 'name' | 'sign';
  /** In its standard spelling. */
  text: string;
  typed: string;
}

const spellings = new Map(
  Object.entries({
    '*': '× · ⋅ ∙ ∗ ✕ ✖',
    '/': '÷ ∕ ⁄ ➗',
    '-': '− ‐ ‑ ‒ – — ➖',
    '+': '➕',
    '**': '^',
    '>=': '≥ ⩾ ≧',
    '<=': '≤ ⩽ ≦',
    '==': '= ===',
    '!=': '≠ <> !==',
    '&&': 'and',
    '||': 'or',
    '!': 'not',
  }).flatMap(([standard, others]) => others.split(' ').map((other) => [other, standard] as const)),
);
const signs = new Set([...spellings.values(), ...'< > % ? : , ( )'.split(' ')]);

const piece =
  /(?<space>[\s\p{Default_Ignorable_Code_Point}]+)|(?<number>(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)|(?<name>\p{L}[\p{L}\p{M}\p{Nd}_]*)|[=!]==?|[<>]=|<>|&&|\|\||\*\*|./gsu;

const hints: [RegExp, string][] = [
  [/\p{Sc}/u, 'Leave out the currency.'],
  [/[²³]/, 'Write a power as in size ^ 2.'],
  [/[[\]{}]/, 'Use round brackets.'],
  [/;/, 'Put a comma between the values of a function, and a point before decimals.'],
  [/[&|]/, 'Join conditions with "and" or "or".'],
  [/_/, 'The name of an input starts with a letter.'],
  [/["'‘’“”]/, 'A formula works with numbers, not with text.'],
];

export function tokensOf(expression: string): Token[] {
  // Full-width forms, as East Asian keyboards type them. Each keeps its position.
  const narrow = expression.replace(/[！-～]/g, (wide) => wide.normalize('NFKC'));
  const tokens = Array.from(narrow.matchAll(piece)).flatMap((match): Token[] => {
    const { 0: found, index: position, groups = {} } = match;
    if (groups.space) return [];
    const { length } = found;
    const place = { position, length, typed: expression.slice(position, position + length) };
    const sign = spellings.get(found.toLowerCase()) ?? found;
    if (signs.has(sign)) return [{ ...place, kind: 'sign', text: sign }];
    if (groups.number) return [{ ...place, kind: 'number', text: found }];
    if (groups.name) return [{ ...place, kind: 'name', text: found.normalize('NFC') }];
    const hint = hints.find(([pattern]) => pattern.test(found))?.[1] ?? '';
    const problem = `${JSON.stringify(place.typed)} cannot be part of a formula. ${hint}`;
    throw new Mistake(problem.trim(), place);
  });
  // As a spreadsheet starts one.
  if (tokens[0]?.text === '==' && tokens[0].length === 1) tokens.shift();
  checkBrackets(tokens);
  checkPercentSigns(tokens);
  return tokens;
}

function checkBrackets(tokens: Token[]): void {
  const open: Token[] = [];
  for (const token of tokens) {
    if (token.text === '(' && open.push(token) > formulaLimits.depth)
      throw new Mistake(`Brackets can be nested ${formulaLimits.depth} deep.`, token);
    if (token.text === ')' && !open.pop())
      throw new Mistake('This bracket was never opened.', token);
  }
  const unclosed = open.pop();
  if (unclosed) throw new Mistake('This bracket is never closed.', unclosed);
}

/** `price * 20% - 5` would pass as a remainder, and give a wrong price. */
function checkPercentSigns(tokens: Token[]): void {
  for (const [at, token] of tokens.entries()) {
    if (token.text !== '%') continue;
    const [before, after] = [tokens[at - 1], tokens[at + 1]];
    const hasDivisor = after && (after.kind !== 'sign' || after.text === '(');
    if (!hasDivisor || (before?.kind === 'number' && touch(before, token) && !touch(token, after)))
      throw new Mistake('"%" is the remainder, as in qty % 12. For 20 percent, write 0.2.', token);
  }
}

/** Whether there is no space between them. */
export function touch(first: Place, second: Place): boolean {
  return first.position + first.length === second.position;
}
