import fc from 'fast-check';
import { calculate, lookUpIn } from '../../functions/src/features/formulas/calculate';
import { compile } from '../../functions/src/features/formulas/compile';
import { located, Mistake } from '../../functions/src/features/formulas/mistake';
import { times } from '../support/bulk';

const outcomeOf = (expression, inputs) => calculate(expression, lookUpIn(inputs));
const inputs = { qty: 12, time: 1.5, rush: true, none: 0 };

function mistakeIn(expression) {
  try {
    return compile(expression);
  } catch (error) {
    if (!(error instanceof Mistake)) throw error;
    return { position: error.place.position, message: error.message };
  }
}

test.each([
  ['qty > 10 ? time * 18 + qty * 1.5 : max(50, time * 20)', 45],
  ['0.1 + 0.2 == 0.3', true],
  ['0.1 + 0.2', 0.3],
  ['7 / 2', 3.5],
  ['1.1 * 3', 3.3],
  ['1 / 3', 1 / 3],
  ['10 / 3 * 3', 10],
  ['ceil(2 / 3 * 3) + floor(1 / 3 * 3)', 3],
  ['round(1.005, 2)', 1.01],
  ['round(2.5) - round(-2.5)', 6],
  ['round(1250, -2)', 1300],
  ['floor(-1.11, 1) + ceil(1.01, 1)', -0.1],
  ['round(-0.4)', 0],
  ['min(3, 1.5, 2) + max(1,5) + abs(-1)', 7.5],
  ['2 + 3 * 4 - 10 / 5 / 2', 13],
  ['qty % 5 + 7.5%2', 3.5],
  ['2 ^ 3 ^ 2 + 2 ** -1', 512.5],
  ['round(1000 * 1.005 ^ 360, 2)', 6022.58],
  ['.5 + 5. + 1e3 + 010', 1015.5],
  ['1--2', 3],
  ['qty>1?.5:1', 0.5],
  ['rush ? 2 : 1', 2],
  ['(qty > 10) * 5 + rush', 6],
  ['qty > 5 and not (time > 2) or false', true],
  ['!rush || qty <> 12 && true', false],
  ['none == 0 ? 0 : 1 / none', 0],
  ['none != 0 && 1 / none > 1', false],
  ['=IF(Qty = 12, MAX(1, 2), 3)', 2],
  ['qty × 2 ÷ 3 − 1 – 1', 6],
  ['qty ≥ 12 and qty ≤ 12 and qty ≠ 1', true],
  ['\ufeffqty\u00a0*\u202f2\r\n\t+\u200b1\u200e', 25],
  ['（ｑｔｙ＋１．５）＊２', 27],
  ['1e-999999999 + 0e999999999', 0],
])('%s gives %s', (expression, value) => {
  expect(outcomeOf(expression, inputs)).toEqual({ value });
});

// The arrow stands where the mistake is.
test.each([
  ['qty * →* 2', /missing before "\*"/],
  ['qty ×\u00a0→÷ 2 / 3', /missing before "÷"/],
  ['qty +→', /missing at the end/],
  ['max(1, →)', /missing before "\)"/],
  ['(→)', /missing before "\)"/],
  ['→(qty + (1)', /never closed/],
  ['qty→)', /never opened/],
  ['qty > 1 ? 2→', /needs its ":"/],
  ['6 →: 2', /To divide/],
  ['2→qty', /To multiply/],
  ['2 →x 3', /To multiply/],
  ['2→(qty)', /To multiply/],
  ['1\u202f→000', /without spaces/],
  ['time * 1→,5', /1\.5/],
  ['max(50, time * 1→,5)', /1\.5/],
  ['max(qty,1→,000)', /1000/],
  ['qty * 20→% - 5', /percent/],
  ['20→% qty', /percent/],
  ['→€5', /currency/],
  ['time→²', /power/],
  ['-2 →^ 2', /brackets/],
  ['1 < qty →< 5', /two values at a time/],
  ['→not qty > 5', /brackets/],
  ['price →= qty * 2', /Leave out "price ="/],
  ['price →= qty > 10 ? 18 : 20', /Leave out "price ="/],
  ['round(time * 1→,5)', /Write numbers as 1.5/],
  ['max(50,time*1→,5)', /Write numbers as 1.5/],
  ['→sqrt(4)', /no function "sqrt"/],
  ['→constructor(1)', /no function/],
  ['→round(1, 2, 3)', /too many/],
  ['→min()', /too few/],
  ['→__proto__', /starts with a letter/],
  ['process→.exit(1)', /cannot be part/],
  ['qty→[0]', /round brackets/],
  ['→"5"', /not with text/],
  ['1 /→/ 2', /missing/],
  ['𝑥 + →🙂', /cannot be part/],
  ['→1e999999999', /30 digits/],
  [`→${'a'.repeat(61)}`, /60 characters/],
  [`${'('.repeat(20)}→${'('.repeat(900)}`, /nested 20 deep/],
  [`${'-'.repeat(300)}→${'-'.repeat(699)}1`, /300 steps/],
  [`${'1^'.repeat(14)}1→^1`, /300 steps/],
  [`${times(50, (n) => `a${n}+`).join('')}→b`, /50 inputs/],
])('%s is refused', (marked, message) => {
  const expression = marked.replace('→', '');
  expect(mistakeIn(expression)).toEqual({
    position: marked.indexOf('→'),
    message: expect.stringMatching(message),
  });
});

test('a place is told as a person counts', () => {
  expect(located('1 +\r\n𝑥e\u0301 $', 'No.', { position: 10, length: 1 })).toEqual([
    'At line 2, character 4: No.',
    { position: 10, length: 1 },
  ]);
});

test('any word can name an input, and only what was given counts as given', () => {
  const expression = 'constructor + toString + class + new + this + größe + 数量';
  const names = ['class', 'constructor', 'größe', 'new', 'this', 'toString', '数量'];
  expect(outcomeOf(expression, {})).toEqual({ reason: 'missing-input', names });
  const given = Object.fromEntries(names.map((name) => [name.normalize('NFD'), 1]));
  expect(outcomeOf(expression, given)).toEqual({ value: 7 });
  expect(outcomeOf('a - A', { a: 3, A: 1 })).toEqual({ value: 2 });
});

test.each([
  ['1 + 1 →/ (0.3 - 0.1 - 0.2)', 'division-by-zero'],
  ['1 →% 0', 'division-by-zero'],
  ['0 →^ -1', 'division-by-zero'],
  ['1e20 →* 1e20 / 1e20', 'number-out-of-range'],
  ['9 →^ 9 ^ 3', 'number-out-of-range'],
  ['4 →^ 0.5', 'number-out-of-range'],
  ['→round(1, 1e9)', 'number-out-of-range'],
  ['1 + →huge', 'number-out-of-range'],
])('%s has no result', (marked, reason) => {
  expect(outcomeOf(marked.replace('→', ''), { huge: Number.MAX_VALUE })).toMatchObject({
    reason,
    place: { position: marked.indexOf('→') },
  });
});

describe('random formulas', () => {
  // The model shares no code with the feature. Its numbers are pairs of integers, never reduced.
  const ratio = (n, d) => {
    if (d === 0n) throw new RangeError();
    return d < 0n ? [-n, -d] : [n, d];
  };
  const gap = ([a, b], [c, d]) => a * d - c * b;
  const flag = (holds) => [holds ? 1n : 0n, 1n];
  const floor = ([n, d]) => (n - (((n % d) + d) % d)) / d;
  const cents = ([n, d]) => (n < 0n ? -cents([-n, d]) : floor([200n * n + d, 2n * d]));
  /** By its spellings: how tightly it binds, and what it gives. */
  const infixes = {
    '> >': [2, (x, y) => flag(gap(x, y) > 0n)],
    '<= ≤': [2, (x, y) => flag(gap(x, y) <= 0n)],
    '== ==': [2, (x, y) => flag(gap(x, y) === 0n)],
    '+ ＋': [3, ([a, b], [c, d]) => [a * d + c * b, b * d]],
    '- −': [3, (x, y) => [gap(x, y), x[1] * y[1]]],
    '* ×': [4, ([a, b], [c, d]) => [a * c, b * d]],
    '/ ÷': [4, ([a, b], [c, d]) => ratio(a * d, b * c)],
  };
  const calls = {
    'min(A, B)': (x, y) => (gap(x(), y()) < 0n ? x() : y()),
    'max(A, B)': (x, y) => (gap(x(), y()) > 0n ? x() : y()),
    'round(A, 2)': (x) => [cents(x()), 100n],
    'floor(A)': (x) => [floor(x()), 1n],
    '(-(A))': (x) => [-x()[0], x()[1]],
    '(qty > 1 ? A : B)': (x) => x(),
    '(A ? B : 0)': (x, y) => (x()[0] === 0n ? x() : y()),
  };
  const atom = (text, value) => ({ text, binds: 5, value });
  const leaf = fc.oneof(
    fc.nat(12).map((n) => atom(String(n), () => [BigInt(n), 1n])),
    fc.nat(9999).map((n) => atom((n / 1000).toFixed(3), () => [BigInt(n), 1000n])),
    fc.constantFrom(
      atom('qty', () => [12n, 1n]),
      atom('time', () => [3n, 2n]),
    ),
  );
  const formula = (depth) => {
    if (depth === 0) return leaf;
    const part = formula(depth - 1);
    const space = fc.constantFrom('', ' ', '\u00a0', '\n');
    const infix = fc
      .tuple(fc.constantFrom(...Object.entries(infixes)), fc.nat(1), space, part, part)
      .map(([[spellings, [binds, work]], which, gapText, x, y]) => {
        const within = ({ text }, isLoose) => (isLoose ? `(${text})` : text);
        const left = within(x, x.binds < Math.max(binds, 3));
        const text = [left, spellings.split(' ')[which], within(y, y.binds <= binds)].join(gapText);
        return { text, binds, value: () => work(x.value(), y.value()) };
      });
    const call = fc
      .tuple(fc.constantFrom(...Object.entries(calls)), part, part)
      .map(([[form, work], x, y]) =>
        atom(form.replace('A', x.text).replace('B', y.text), () => work(x.value, y.value)),
      );
    return fc.oneof(leaf, call, infix, infix, infix);
  };

  test('agree with a model', () => {
    const agrees = ({ text, value }) => {
      const outcome = outcomeOf(text, inputs);
      let n, d;
      try {
        [n, d] = value();
      } catch {
        return expect(outcome.reason).toBe('division-by-zero');
      }
      const expected = Number(`${(n * 10n ** 60n) / d}e-60`);
      return expect(Number(outcome.value)).toBe(expected);
    };
    fc.assert(fc.property(fc.noBias(formula(3)), agrees), { seed: 19, numRuns: 1000 });
  });

  test('of any pieces have a place for their mistake, or else a finite value or a reason', () => {
    const pieces = '1 0 .5 1e29 qty max if round ( ( ) ) , ? : + - * / % ^ = < ! and . e \n'.split(
      ' ',
    );
    const anyText = fc.array(fc.constantFrom(...pieces, ' '), { maxLength: 9 });
    const isHandled = (parts) => {
      const expression = parts.join('');
      const { position } = mistakeIn(expression);
      if (position !== undefined) return position >= 0 && position <= expression.length;
      const { value, reason } = outcomeOf(expression, inputs);
      return reason !== undefined || Number.isFinite(Number(value));
    };
    fc.assert(fc.property(anyText, isHandled), { seed: 19, numRuns: 5000 });
  });
});
