// All that a formula can do.
import { divisor, nearest, one, power, toPlaces, zero, type Fraction } from './numbers';

export type Value = Fraction | boolean;

/** Gives an operand's value. One that is not asked for is not worked out, and so cannot fail. */
type Operand = (at: number) => Value;
export type Operator = (operand: Operand, count: number) => Value;

const asNumber = (value: Value): Fraction => (value === true ? one : value || zero);
const isTrue = (value: Value): boolean => asNumber(value).n !== 0n;

const ofOne =
  (work: (value: Fraction) => Value): Operator =>
  (operand) =>
    work(asNumber(operand(0)));

const ofTwo =
  (work: (left: Fraction, right: Fraction) => Value): Operator =>
  (operand) =>
    work(asNumber(operand(0)), asNumber(operand(1)));

const extreme =
  (isBetter: (value: Fraction, best: Fraction) => boolean): Operator =>
  (operand, count) =>
    Array.from({ length: count }, (_, at) => asNumber(operand(at))).reduce((best, value) =>
      isBetter(value, best) ? value : best,
    );

const rounding =
  (toWhole: (value: Fraction) => Fraction): Operator =>
  (operand, count) =>
    toPlaces(asNumber(operand(0)), count > 1 ? asNumber(operand(1)) : zero, toWhole);

export const choose: Operator = (operand) => operand(isTrue(operand(0)) ? 1 : 2);

export const prefixes = new Map<string, Operator>([
  ['-', ofOne((value) => value.neg())],
  ['+', ofOne((value) => value)],
  ['!', (operand) => !isTrue(operand(0))],
]);

export const comparisons = new Map<string, Operator>([
  ['==', ofTwo((left, right) => left.equals(right))],
  ['!=', ofTwo((left, right) => !left.equals(right))],
  ['<', ofTwo((left, right) => left.lt(right))],
  ['<=', ofTwo((left, right) => left.lte(right))],
  ['>', ofTwo((left, right) => left.gt(right))],
  ['>=', ofTwo((left, right) => left.gte(right))],
]);

export const infixes = new Map<string, Operator>([
  ...comparisons,
  ['+', ofTwo((left, right) => left.add(right))],
  ['-', ofTwo((left, right) => left.sub(right))],
  ['*', ofTwo((left, right) => left.mul(right))],
  ['/', ofTwo((left, right) => left.div(divisor(right)))],
  ['%', ofTwo((left, right) => left.mod(divisor(right)))],
  ['**', ofTwo(power)],
  ['&&', (operand) => isTrue(operand(0)) && isTrue(operand(1))],
  ['||', (operand) => isTrue(operand(0)) || isTrue(operand(1))],
]);

interface NamedOperator {
  operator: Operator;
  /** The fewest and the most values. */
  takes: [number, number];
  example: string;
}

export const functions = new Map<string, NamedOperator>(
  Object.entries({
    min: { operator: extreme((a, b) => a.lt(b)), takes: [1, Infinity], example: 'price, 50' },
    max: { operator: extreme((a, b) => a.gt(b)), takes: [1, Infinity], example: 'price, 50' },
    round: { operator: rounding(nearest), takes: [1, 2], example: 'price, 2' },
    floor: { operator: rounding((value) => value.floor()), takes: [1, 2], example: 'price, 2' },
    ceil: { operator: rounding((value) => value.ceil()), takes: [1, 2], example: 'price, 2' },
    abs: { operator: ofOne((value) => value.abs()), takes: [1, 1], example: 'price' },
    if: { operator: choose, takes: [3, 3], example: 'qty > 10, 18, 20' },
  }),
);
