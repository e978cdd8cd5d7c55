// Mutants that decide every request as the rules do, so that no test can kill them.
const guard =
  'Without it the next condition is an error, which denies too. It makes that a plain no.';

export const equivalent = {
  'isUser: request.auth != null → true': guard,
  'isActive: request.auth != null → true': guard,
  'isBounded: request.query.limit != null → true': guard,
  'isPresence: data.deleteAt is timestamp → true': guard,
  'canSeeUser: isUser(userId) → false':
    'Each caller has made sure that I am active, and I cannot block myself. It spares look-ups.',
};
