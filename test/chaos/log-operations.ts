// Random journal entries and tracked actions. The model holds what each person has logged.
import { on, pick, recent } from './drawing';

export const logsOf = (model) =>
  (model.logs ??= { entries: new Map(), actions: new Map(), prices: new Map() });

/** Those of the funnel that functions/settings.json names. */
export const steps = ['open', 'write', 'post'];
export const states = ['happy', 'sad', 'calm'];

const statesFor = (tags) => tags.map((tag) => states[['one', 'two', 'three'].indexOf(tag)]);
const hoursIn = (n) => new Date(Date.UTC(2030, 0, 1, n)).toISOString();

const remember = ({ me, model }, entry) =>
  logsOf(model).entries.set(entry.id, { ...entry, userId: me.id });

const onMyEntry = (change) =>
  on(null, (scene) => {
    const mine = [...logsOf(scene.model).entries.values()].filter(
      ({ userId }) => userId === scene.me.id,
    );
    return mine.length > 0 ? change(scene, recent(mine, scene.n).id) : Promise.resolve();
  });

export const logOperations = {
  /** Few times in all, each with one action, so that batches often repeat, overlap and come late. */
  track: [
    20,
    on(null, async ({ me, model, n, isReply }) => {
      const sessionId = isReply ? 'one' : 'other';
      const hours = [n % 12, (n % 12) + 1 + ((n >> 4) % 3)];
      const actions = hours.map((hour) => ({ name: pick(steps, hour), at: hoursIn(hour * 6) }));
      const result = await me.funnels.track({ sessionId, actions });
      for (const action of actions)
        logsOf(model).actions.set(`${me.id} ${sessionId} ${action.at}`, {
          ...action,
          sessionId,
          userId: me.id,
        });
      return result;
    }),
  ],
  setFormula: [
    3,
    on(null, async ({ me, model, n }) => {
      await me.formulas.set({ name: 'price', expression: `qty * ${n} / 10` });
      return logsOf(model).prices.set(me.id, n);
    }),
  ],
  deleteFormula: [
    2,
    on(null, async ({ me, model }) => {
      logsOf(model).prices.delete(me.id);
      return me.formulas.delete({ name: 'price' });
    }),
  ],
  addEntry: [
    5,
    on(null, async (scene) =>
      remember(
        scene,
        await scene.me.journal.add({ states: statesFor(scene.tags), at: hoursIn(scene.n % 72) }),
      ),
    ),
  ],
  editEntry: [
    3,
    onMyEntry(async (scene, entryId) =>
      remember(
        scene,
        await scene.me.journal.edit({ entryId, patch: { states: statesFor(scene.tags) } }),
      ),
    ),
  ],
  deleteEntry: [
    2,
    onMyEntry(async ({ me, model }, entryId) => {
      await me.journal.delete({ entryId });
      return logsOf(model).entries.delete(entryId);
    }),
  ],
};
