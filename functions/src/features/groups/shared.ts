export * from './access';
export * from './belonging';
export { groups, memberships } from './collections';
export { loadOfferedGroup } from './invitations';
export { findOwners } from './owners';
export { presentGroup } from './present';
export { groupClosing } from './cover';
