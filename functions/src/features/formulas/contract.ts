import { arrayOf, defineError, filledText, id, label, mapOf, nameShapes } from '../../server';
import { operation, optional, pageInput, pageOf, privateAccount, time } from '../../server';
import { userNotFound, z } from '../../server';
import { formulaLimits } from './limits';
import { keyOf } from './names';

export const formulaNotFound = defineError('not-found', 'formula-not-found', 'No such formula.');
export const invalidFormula = defineError(
  'invalid-argument',
  'invalid-formula',
  'The formula has a mistake, at details.position.',
);
export const tooManyFormulas = defineError(
  'failed-precondition',
  'too-many-formulas',
  `You can have ${formulaLimits.perUser} formulas. Delete one first.`,
);
export const missingInput = defineError(
  'invalid-argument',
  'missing-input',
  'The formula needs an input that was not given.',
);
export const divisionByZero = defineError(
  'invalid-argument',
  'division-by-zero',
  'With these inputs, the formula divides by zero.',
);
export const numberOutOfRange = defineError(
  'invalid-argument',
  'number-out-of-range',
  'With these inputs, the formula meets a number that it cannot work with.',
);

const formula = z.object({
  userId: id,
  name: z.string(),
  /** `null` for others, unless it is `readable`. */
  expression: z.string().nullable(),
  /** The names of the inputs that it needs, sorted. */
  inputs: z.array(z.string()),
  readable: z.boolean(),
  updatedAt: time,
});

/** The reason with which `evaluate` fails, or `not-a-number` if it gives true or false. */
const skipReason = z.enum([
  'user-not-found',
  'private-account',
  'formula-not-found',
  'missing-input',
  'division-by-zero',
  'number-out-of-range',
  'not-a-number',
]);

const comparison = z.object({
  items: z.array(z.object({ userId: id, value: z.number() })),
  skipped: z.array(z.object({ userId: id, reason: skipReason })),
});

export type Formula = z.output<typeof formula>;
export type FormulaComparison = z.output<typeof comparison>;

nameShapes({ Formula: formula, FormulaComparison: comparison });

const name = label(formulaLimits.nameLength).refine(
  (typed) => id.safeParse(keyOf(typed)).success,
  'must be short, have no "/", and not be ".", ".." or "__x__"',
);

const inputs = optional(
  mapOf(
    z.record(
      z.string().max(formulaLimits.inputNameLength),
      z.union([z.number(), z.boolean()], 'must be a number, true or false').nullish(),
    ),
    formulaLimits.inputs,
    'inputs',
  ),
);

const hidden = [userNotFound, privateAccount];

export const formulasContract = {
  set: operation(() => ({
    summary:
      'Checks and stores my formula of this name. Others can read its text only if it is `readable`.',
    input: z.strictObject({
      name,
      expression: filledText(formulaLimits.length, 4 * formulaLimits.length),
      readable: optional(z.boolean()),
    }),
    output: formula,
    errors: [invalidFormula, tooManyFormulas],
  })),
  delete: operation(() => ({
    summary: 'Deletes my formula of this name, if I have one.',
    input: z.strictObject({ name }),
    output: z.object({}),
    errors: [],
  })),
  get: operation(() => ({
    summary: "Gets a user's formula, or mine, with the inputs that it needs.",
    input: z.strictObject({ userId: optional(id), name }),
    output: formula,
    errors: [...hidden, formulaNotFound],
  })),
  list: operation(() => ({
    summary: "Lists a user's formulas, or mine, by name.",
    input: z.strictObject({ userId: optional(id), ...pageInput }),
    output: pageOf(formula),
    errors: hidden,
  })),
  evaluate: operation(() => ({
    summary: "Works out a user's formula, or mine, for these inputs.",
    input: z.strictObject({ userId: optional(id), name, inputs }),
    output: z.object({ value: z.union([z.number(), z.boolean()]) }),
    errors: [...hidden, formulaNotFound, missingInput, divisionByZero, numberOutOfRange],
  })),
  compare: operation(() => ({
    summary:
      "Works out each of these users' formula of this name, the lowest value first. Those without a value are `skipped`.",
    input: z.strictObject({ userIds: arrayOf(id, formulaLimits.usersCompared), name, inputs }),
    output: comparison,
    errors: [],
  })),
};
