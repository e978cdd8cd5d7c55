// What features use to declare derived data.
export { AccessCopies } from './access-copy';
export { afterHookParts } from './after-hooks';
export {
  inspection,
  type Chore,
  type Finding,
  type Inspection,
  type Mend,
  type Subject,
} from './audit/inspection';
export { invariant, writtenWith, type Expected } from './audit/invariant';
export { cascade, deleteWith, derive, type Derivation } from './derivation';
export { carriedIndex, findCarried } from './carried';
export {
  carried,
  copy,
  count,
  entry,
  idAsKey,
  idInKey,
  labelledTally,
  member,
  membersOf,
  stampedEntry,
  tally,
  type Effect,
  type SetDoc,
  type TallyDoc,
} from './effects';
export type { Declarations } from './engine';
export { fanOut } from './fan-out/fan-out';
export { defineJob } from './jobs/custom';
export { progressAfter, scanFrom } from './jobs/job';
export {
  isCreation,
  onDocumentChange,
  onTallyRaised,
  type Reaction,
  type ReactionContext,
} from './reaction';
export { feedLimits, sweepBytes } from './limits';
export { BadEffects } from './registry';
export { atTime } from './timer';
