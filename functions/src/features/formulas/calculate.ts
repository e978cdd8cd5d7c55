import { compile, type Step } from './compile';
import type { Place } from './mistake';
import { keyOf } from './names';
import { bounded, fromDecimal, NoResult, toNumber } from './numbers';
import type { Value } from './operators';

export type Inputs = Record<string, number | boolean | null | undefined>;

/** `problem` and `place` tell of the formula's text, so they are for those who may read it. */
export type Outcome =
  | { value: number | boolean }
  | { reason: 'missing-input'; names: string[] }
  | { reason: NoResult['reason']; problem: string; place: Place };

type LookUp = (name: string) => number | boolean | undefined;

/** Finds an input by its exact name, or else in any case. A map has no `constructor` to find. */
export function lookUpIn(inputs: Inputs = {}): LookUp {
  const given = Object.entries(inputs);
  const exact = new Map(given);
  const loose = new Map(given.map(([name, value]) => [keyOf(name), value]));
  return (name) => exact.get(name) ?? loose.get(keyOf(name)) ?? undefined;
}

/** For a formula that `compile` has accepted. */
export function calculate(expression: string, lookUp: LookUp): Outcome {
  const { root, inputs } = compile(expression);
  // Also those of a branch that is not taken, so that a mistake in the app shows at once.
  const names = inputs.filter((name) => lookUp(name) === undefined);
  if (names.length > 0) return { reason: 'missing-input', names };

  /** The steps under way. After a failure, the last is the one that failed. */
  const path: Step[] = [];
  const valueOf = (step: Step | undefined): Value => {
    if (!step) throw new Error('An operator has asked for an operand that it lacks.');
    path.push(step);
    const value = take(step);
    const result = typeof value === 'boolean' ? value : bounded(value);
    path.pop();
    return result;
  };
  const take = (step: Step): Value => {
    if ('value' in step) return step.value;
    if ('operator' in step)
      return step.operator((at) => valueOf(step.operands[at]), step.operands.length);
    const given = lookUp(step.input);
    return typeof given === 'number' ? fromDecimal(String(given)) : given === true;
  };

  try {
    const value = valueOf(root);
    return { value: typeof value === 'boolean' ? value : toNumber(value) };
  } catch (error) {
    if (!(error instanceof NoResult)) throw error;
    return { reason: error.reason, problem: error.message, place: (path.at(-1) ?? root).place };
  }
}
