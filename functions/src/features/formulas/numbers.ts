// Exact arithmetic. These are fractions, not decimals, so that 20 / 60 * 3 is 1 too.
import Fraction from 'fraction.js';
import { formulaLimits } from './limits';

export type { Fraction };

/** A step that has no result. */
export class NoResult extends Error {
  constructor(
    readonly reason: 'division-by-zero' | 'number-out-of-range',
    message: string,
  ) {
    super(message);
  }
}

const { digits, exponent: maxExponent } = formulaLimits;
const bound = 10n ** BigInt(digits);

export const zero = new Fraction(0n);
export const one = new Fraction(1n);

function tooLarge(): NoResult {
  return new NoResult(
    'number-out-of-range',
    `A number can have ${digits} digits before the point.`,
  );
}

/** Refuses what is too large, and rounds what is too fine. */
export function bounded(value: Fraction): Fraction {
  const { s, n, d } = value;
  if (n >= bound * d) throw tooLarge();
  return d > bound ? new Fraction(s * ((2n * n * bound + d) / (2n * d)), bound) : value;
}

/** From digits such as `-1.5e3`. Given a number, the library would settle for a fraction near it. */
export function fromDecimal(text: string): Fraction {
  // First, so that `1e999999999` is never written out.
  const size = Math.abs(Number(text));
  if (size > Number(bound)) throw tooLarge();
  if (size === 0) return zero;
  const [mantissa = '', exponent = '0'] = text.toLowerCase().split('e');
  const [whole = '', decimals = ''] = mantissa.split('.');
  return bounded(powerOfTen(Number(exponent) - decimals.length).mul(BigInt(whole + decimals)));
}

/** By way of its digits: dividing two large numbers would round three times. */
export function toNumber({ s, n, d }: Fraction): number {
  return Number(`${(s * n * bound ** 3n) / d}e-${3 * digits}`);
}

export function divisor(value: Fraction): Fraction {
  if (value.n === 0n) throw new NoResult('division-by-zero', 'This divides by zero.');
  return value;
}

export function power(base: Fraction, exponent: Fraction): Fraction {
  const times = wholeNumber(exponent, maxExponent, 'An exponent');
  const factor = times < 0 ? divisor(base).inverse() : base;
  let result = one;
  for (const bit of Math.abs(times).toString(2)) {
    result = bounded(result.mul(result));
    if (bit === '1') result = bounded(result.mul(factor));
  }
  return result;
}

/** Halves go away from zero, as on an invoice. The library's go up. */
export function nearest(value: Fraction): Fraction {
  return value.abs().round().mul(value.s);
}

export function toPlaces(
  value: Fraction,
  places: Fraction,
  toWhole: (value: Fraction) => Fraction,
): Fraction {
  const scale = powerOfTen(wholeNumber(places, digits, 'The number of decimal places'));
  return toWhole(value.mul(scale)).div(scale);
}

function powerOfTen(exponent: number): Fraction {
  const size = 10n ** BigInt(Math.abs(exponent));
  return exponent < 0 ? new Fraction(1n, size) : new Fraction(size);
}

function wholeNumber({ s, n, d }: Fraction, max: number, what: string): number {
  if (d === 1n && n <= max) return Number(s * n);
  const problem = `${what} must be a whole number from -${max} to ${max}.`;
  throw new NoResult('number-out-of-range', problem);
}
