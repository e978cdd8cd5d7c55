import { collection, type Timestamp } from '../../server';

export interface FormulaDoc {
  name: string;
  /** As it was typed. */
  expression: string;
  inputs: string[];
  readable: boolean;
  updatedAt: Timestamp;
}

export const formulas = collection('users/{userId}/formulas/{nameKey}').of<FormulaDoc>();
