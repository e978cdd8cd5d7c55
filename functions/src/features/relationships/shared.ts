// How two users stand to each other. It has no operations: graph and friends write it, and every
// feature that shows a person asks it.
export { actionsFromRelationships, tell } from './actions';
export { relations, type Relationship, type Stance } from './collections';
export { listenersAreListed, listensTo } from './listening';
export * from './predicates';
export {
  loadExpectedRelationship,
  loadRelationship,
  relationOf,
  saveRelationship,
  relationshipsIn,
} from './relationship';
