import { getAuth } from 'firebase/auth';
import { eventually } from '../support/stack';

export function testLogs(getStack) {
  test("one user evaluates another's formula", async () => {
    const [seller, buyer] = [await getStack().signUp('pricer'), await getStack().signUp('payer')];
    await seller.formulas.set({ name: 'price', expression: 'qty × 1.1' });
    const job = { userId: seller.id, name: 'price', inputs: { qty: 3 } };
    expect(await buyer.formulas.evaluate(job)).toEqual({ value: 3.3 });
  });

  test('a journal is kept, and an admin counts a funnel', async () => {
    const analyst = await getStack().signUp('analyst');
    await getStack().hearth('admin', 'grant', analyst.id);
    await getAuth(analyst.app).currentUser.getIdToken(true);

    const entry = await analyst.journal.add({ states: ['calm'] });
    expect(await analyst.journal.latest()).toEqual(entry);

    const actions = ['open', 'scroll', 'write'].map((name) => ({ name }));
    await analyst.funnels.track({ sessionId: 'visit', page: '/e2e', actions });
    expect(
      (await analyst.funnels.count({ steps: ['open', 'write', 'post'], page: '/e2e' })).counts,
    ).toEqual([1, 1, 0]);
    await eventually(async () =>
      expect((await analyst.funnels.count({ funnel: 'first-post' })).counts).toEqual([1, 1, 0]),
    );
  });
}
