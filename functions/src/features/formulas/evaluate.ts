import { readHandler } from '../../server';
import { findFormula, mayRead, requireFormula } from './access';
import { calculate, lookUpIn } from './calculate';
import { divisionByZero, formulasContract, missingInput, numberOutOfRange } from './contract';
import type { FormulaComparison } from './contract';
import { located } from './mistake';

export const evaluate = readHandler(
  formulasContract.evaluate,
  async ({ store, userId }, { userId: ownerId = userId, name, inputs }) => {
    const formula = await requireFormula(store, userId, { ownerId, name });
    const outcome = calculate(formula.expression, lookUpIn(inputs));
    if ('value' in outcome) return outcome;
    if (outcome.reason === 'missing-input') {
      const { names } = outcome;
      throw missingInput(`inputs: the formula needs ${names.join(', ')}.`, {
        field: `inputs.${names[0]}`,
      });
    }
    const refusal = outcome.reason === 'division-by-zero' ? divisionByZero : numberOutOfRange;
    throw mayRead(formula, ownerId, userId)
      ? refusal(...located(formula.expression, outcome.problem, outcome.place))
      : refusal();
  },
);

export const compare = readHandler(
  formulasContract.compare,
  async ({ store, userId: viewerId }, { userIds, name, inputs }) => {
    const found = await Promise.all(
      [...new Set(userIds)].map(async (userId) => ({
        userId,
        formula: await findFormula(store, viewerId, { ownerId: userId, name }),
      })),
    );
    const lookUp = lookUpIn(inputs);
    const { items, skipped }: FormulaComparison = { items: [], skipped: [] };
    for (const { userId, formula } of found) {
      // A hundred of the heaviest formulas must not hold up the instance's other calls.
      await new Promise((resolve) => setImmediate(resolve));
      const outcome =
        typeof formula === 'string' ? { reason: formula } : calculate(formula.expression, lookUp);
      if ('reason' in outcome) skipped.push({ userId, reason: outcome.reason });
      else if (typeof outcome.value === 'boolean') skipped.push({ userId, reason: 'not-a-number' });
      else items.push({ userId, value: outcome.value });
    }
    return { items: items.sort((a, b) => a.value - b.value), skipped };
  },
);
