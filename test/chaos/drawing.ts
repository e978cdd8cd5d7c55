// What the random operations share.

export const pick = (items, n) => items[n % items.length];

/** Mostly the same few, so that operations collide. */
export const recent = (items, n) => pick(items.slice(n % 4 === 0 ? 0 : -3), n >> 2);

export const someoneElse = ({ me, people }, n) =>
  pick(
    people.filter(({ id }) => id !== me.id),
    n,
  );

/** The call must fail for the first of these reasons that holds, and succeed if none does. */
export async function unless(reasons, call) {
  const reason = Object.keys(reasons).find((name) => reasons[name]);
  if (!reason) return call();
  await expect(call()).rejects.toMatchObject({ details: { reason } });
  return undefined;
}
