/** Stored formulas are parsed anew for each use, so `length`, `depth` and `steps` may only rise. */
export const formulaLimits = {
  perUser: 50,
  nameLength: 60,
  length: 1000,
  /** Brackets within brackets. */
  depth: 20,
  /** Numbers, inputs, operators and calls. A formula has no loops, so this bounds its work. */
  steps: 300,
  /** A power takes up to this many multiplications, and counts as that many steps. */
  stepsOfPower: 20,
  exponent: 1000,
  /** On each side of the decimal point. Without a bound, exact fractions grow with every step. */
  digits: 30,
  /** In one formula, and in one call. */
  inputs: 50,
  inputNameLength: 60,
  usersCompared: 100,
};
