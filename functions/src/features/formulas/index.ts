import { defineFeature, owned } from '../../server';
import { formulas } from './collections';
import { formulasContract } from './contract';
import { compare, evaluate } from './evaluate';
import { formulaLimits } from './limits';
import { getFormula, listFormulas } from './read-formulas';
import { deleteFormula, setFormula } from './write-formulas';

export default defineFeature(formulasContract, {
  name: 'formulas',
  summary: "Each user's own way to work out a price, stored as data.",
  handlers: {
    set: setFormula,
    delete: deleteFormula,
    get: getFormula,
    list: listFormulas,
    evaluate,
    compare,
  },
  limits: { formulaLimits },
  collections: [formulas],
  personalData: [owned(formulas, (userId) => formulas.under({ userId }))],
});
