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

async function attempt(call) {
  return call.catch((error) =>
    ['internal', 'invalid-argument', undefined].includes(error.code)
      ? Promise.reject(error)
      : undefined,
  );
}

/** Calls with one of the things of a kind that have been made, and remembers what that makes. */
export const on = (kind, call, makes) => async (scene, step) => {
  const { made } = scene.model;
  const thing = kind ? recent(made[kind], step.n) : {};
  if (!thing) return;
  const { makerId, ...ids } = thing;
  const { me, model, as } = scene;
  const maker = model.people.has(makerId) ? as(makerId) : me;
  const result = await attempt(call({ ...scene, ...step, ids, maker }));
  if (!result) return;
  model.accepted.add(step.op);
  if (makes)
    made[makes[0]].push({ ...ids, [makes[1]]: result.id, makerId: makes[2] ? maker.id : me.id });
};
