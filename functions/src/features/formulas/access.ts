// Who may use a formula, and who may read it.
import {
  isoTime,
  loadStanding,
  privateAccount,
  userNotFound,
  type ReadContext,
} from '../../server';
import { formulas, type FormulaDoc } from './collections';
import { formulaNotFound, type Formula } from './contract';
import { keyOf } from './names';

type Documents = ReadContext['store'];

export const refusals = {
  'user-not-found': userNotFound,
  'private-account': privateAccount,
  'formula-not-found': formulaNotFound,
};

type Reason = keyof typeof refusals;

export function formulaOf(userId: string, name: string): ReturnType<typeof formulas.doc> {
  return formulas.doc({ userId, nameKey: keyOf(name) });
}

/** Formulas are more than a profile, so a private account's are for its followers and friends. */
export async function whyHidden(
  docs: Documents,
  viewerId: string,
  ownerId: string,
): Promise<Reason | undefined> {
  const standing = await loadStanding(docs, viewerId, ownerId);
  if (!standing) return 'user-not-found';
  return standing.isOpen ? undefined : 'private-account';
}

/** The formula, or why the viewer gets none. */
export async function findFormula(
  docs: Documents,
  viewerId: string,
  { ownerId, name }: { ownerId: string; name: string },
): Promise<FormulaDoc | Reason> {
  const [hidden, formula] = await Promise.all([
    whyHidden(docs, viewerId, ownerId),
    docs.get(formulaOf(ownerId, name)),
  ]);
  return hidden ?? formula ?? 'formula-not-found';
}

export async function requireFormula(
  ...where: Parameters<typeof findFormula>
): Promise<FormulaDoc> {
  const found = await findFormula(...where);
  if (typeof found === 'string') throw refusals[found]();
  return found;
}

export function mayRead({ readable }: FormulaDoc, ownerId: string, viewerId: string): boolean {
  return readable || ownerId === viewerId;
}

export function presentFormula(formula: FormulaDoc, ownerId: string, viewerId: string): Formula {
  const { name, expression, inputs, readable, updatedAt } = formula;
  return {
    userId: ownerId,
    name,
    expression: mayRead(formula, ownerId, viewerId) ? expression : null,
    inputs,
    readable,
    updatedAt: isoTime(updatedAt),
  };
}
