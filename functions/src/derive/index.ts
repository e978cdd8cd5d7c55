// What features use to declare derived data.
export { cascade, derive, type Derivation } from './derivation';
export { copy, count, entry, tally, type TallyDoc } from './effects';
export type { Declarations } from './engine';
export { fanOut } from './fan-out/fan-out';
