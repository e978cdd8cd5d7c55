import { invalidField, readHandler } from '../../server';
import { journalContract } from './contract';
import { journalSettings } from './limits';

export const listStates = readHandler(journalContract.states, () => ({
  states: journalSettings.states,
}));

const folded = (state: string): string => state.normalize('NFKC').trim().toLowerCase();

/** As the settings spell it, or `undefined` if they don't list it. */
export function findState(typed: string, known = journalSettings.states): string | undefined {
  return known.find((state) => folded(state) === folded(typed));
}

/** Each once. An entry may keep the states that it `had`, though the settings have dropped them. */
export function requireStates(typed: string[], field: string[], had: string[] = []): string[] {
  const { states } = journalSettings;
  const found = typed.map((one, at) => {
    const state = findState(one, [...states, ...had]);
    if (state === undefined)
      throw invalidField([...field, at], `must be one of ${states.join(', ')}`);
    return state;
  });
  return [...new Set(found)];
}
