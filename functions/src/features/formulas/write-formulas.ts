import { writeHandler } from '../../server';
import { formulaOf, presentFormula } from './access';
import { formulas } from './collections';
import { compile } from './compile';
import { formulasContract, invalidFormula, tooManyFormulas } from './contract';
import { formulaLimits } from './limits';
import { located, Mistake } from './mistake';

function inputsOf(expression: string): string[] {
  try {
    return compile(expression).inputs;
  } catch (error) {
    if (!(error instanceof Mistake)) throw error;
    const [message, details] = located(expression, error.message, error.place);
    throw invalidFormula(message, { field: 'expression', ...details });
  }
}

export const setFormula = writeHandler(
  formulasContract.set,
  async ({ tx, store, userId, now }, { name, expression, readable }) => {
    const inputs = inputsOf(expression);
    const doc = formulaOf(userId, name);
    const earlier = await tx.peek(doc);
    const limit = formulaLimits.perUser;
    // Needs no lock: a user's calls all write one rate limit, so the later of two runs again.
    if (!earlier && (await store.count(formulas.under({ userId }), { limit })) >= limit)
      throw tooManyFormulas();

    const formula = {
      name,
      expression,
      inputs,
      readable: readable ?? earlier?.readable ?? false,
      updatedAt: now,
    };
    tx.set(doc, formula);
    return presentFormula(formula, userId, userId);
  },
);

export const deleteFormula = writeHandler(formulasContract.delete, ({ tx, userId }, { name }) => {
  tx.delete(formulaOf(userId, name));
  return {};
});
