import { readHandler, readPage } from '../../server';
import { presentFormula, refusals, requireFormula, whyHidden } from './access';
import { formulas } from './collections';
import { formulasContract } from './contract';

export const getFormula = readHandler(
  formulasContract.get,
  async ({ store, userId }, { userId: ownerId = userId, name }) =>
    presentFormula(await requireFormula(store, userId, { ownerId, name }), ownerId, userId),
);

export const listFormulas = readHandler(
  formulasContract.list,
  async ({ store, userId }, { userId: ownerId = userId, ...page }) => {
    const hidden = await whyHidden(store, userId, ownerId);
    if (hidden) throw refusals[hidden]();
    return readPage(store, page, {
      rows: formulas.under({ userId: ownerId }),
      byId: true,
      load: ({ data }) => data,
      present: (formula) => presentFormula(formula, ownerId, userId),
    });
  },
);
