// What features use to declare derived data.
export { cascade, derive, type Derivation } from './derivation';
export { copy, count, entry, tally, type TallyDoc } from './effects';
export { fanOut, type Delivered } from './fan-out';
