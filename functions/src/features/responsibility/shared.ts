// Who answers for what several people run: groups, events and shared lists. It has no operations.
export * from './succession';
export * from './texts';
