import { groupSettings } from '../../functions/src/features/groups/limits';
import { chaotically } from '../../functions/src/testing/deliveries';
import { createCommunity, outcomeOf } from '../support/community';
import { allPages, configure } from '../support/world';

let world, ana, ben, cy, di, groupId, coach, medic;
beforeEach(async () => {
  ({ world, ana, ben, cy, di, groupId } = await createCommunity());
  [coach, medic] = [await define('Coach'), await define('Medic')];
});

const reasonOf = async (call) => (await world.refused(call)).reason;
const define = async (name, by = ana) => (await by.groups.defineRole({ groupId, name })).id;
const give = ({ id }, roleId, by = ana) => by.groups.giveRole({ groupId, userId: id, roleId });
const take = ({ id }, roleId, by = ana) => by.groups.takeRole({ groupId, userId: id, roleId });
const listed = async (filter, by = di) =>
  (await allPages(by.groups.members, { groupId, limit: 1, ...filter })).map(
    ({ user, namedRoles }) => [user.handle, ...namedRoles.map(({ name }) => name)].join(' '),
  );

test('a member holds several roles beside their rank, and is listed by each', async () => {
  for (const roleId of [medic, coach, coach]) await give(ben, roleId);
  await give(cy, coach);
  await ana.groups.setRole({ groupId, userId: ben.id, role: 'admin' });

  expect(await listed()).toEqual(['cy Coach', 'ben Coach Medic', 'ana']);
  expect(await listed({ roleId: medic })).toEqual(['ben Coach Medic']);
  expect(await listed({ roleId: coach, role: 'member' })).toEqual(['cy Coach']);
  expect(await cy.groups.roles({ groupId })).toEqual({
    namedRoles: [
      { id: coach, name: 'Coach' },
      { id: medic, name: 'Medic' },
    ],
    viewer: { roleIds: [coach] },
  });

  await take(ben, coach);
  await take(ben, coach);
  expect(await listed({ roleId: coach })).toEqual(['cy Coach']);
  await world.settle(chaotically(1));
  expect((await ana.groups.get({ groupId })).counts.members).toBe(3);
  expect(await world.audit()).toEqual([]);
});

test('a rename or a removal reaches every holder at once, and a new role starts empty', async () => {
  for (const member of [ben, cy]) await give(member, coach);
  await ana.groups.renameRole({ groupId, roleId: coach, name: 'Trainer' });
  await ana.groups.update({ groupId, patch: { name: 'Walkers' } });
  expect(await listed({ roleId: coach })).toEqual(['cy Trainer', 'ben Trainer']);

  await ana.groups.removeRole({ groupId, roleId: coach });
  const again = await define('Trainer');
  expect([await listed(), await listed({ roleId: again })]).toEqual([['cy', 'ben', 'ana'], []]);
  for (const call of [
    () => listed({ roleId: coach }),
    () => give(ben, coach),
    () => take(ben, coach),
    () => ana.groups.renameRole({ groupId, roleId: coach, name: 'Cook' }),
    () => ana.groups.removeRole({ groupId, roleId: coach }),
  ])
    expect(await reasonOf(call)).toBe('role-not-found');
  await give(ben, medic);
  expect((await world.read(`groups/${groupId}/memberships/${ben.id}`)).roleIds).toEqual([medic]);
});

test.each(['leave', 'remove', 'ban'])('roles end with %s, and do not come back', async (op) => {
  await give(ben, coach);
  const ids = { groupId, userId: ben.id };
  await (op === 'leave' ? ben.groups.leave({ groupId }) : ana.groups[op](ids));
  expect(await listed({ roleId: coach })).toEqual([]);
  expect(await listed({ status: 'banned' }, ana)).toEqual(op === 'ban' ? ['ben'] : []);
  expect(await reasonOf(() => give(ben, coach))).toBe('wrong-status');

  await ana.groups.unban(ids);
  await ben.groups.join({ groupId });
  expect(await listed()).toEqual(['ben', 'cy', 'ana']);
});

test('calls at once lose no role, repeat no name, and leave none with the banned', async () => {
  const elsewhere = () => world.onAnotherInstance(ana);
  const outcomes = await Promise.all(
    [
      define('Cook', elsewhere()),
      define('Cook', elsewhere()),
      give(ben, coach, elsewhere()),
      give(ben, medic, elsewhere()),
      give(cy, coach, elsewhere()),
      ana.groups.ban({ groupId, userId: cy.id }),
    ].map(outcomeOf),
  );
  expect(outcomes.slice(0, 2).sort()).toEqual(['ok', 'role-name-taken']);
  expect(await listed()).toEqual(['ben Coach Medic', 'ana']);
  expect(await listed({ status: 'banned' }, ana)).toEqual(['cy']);
});

test('admins keep the roles, and a member can only give up their own', async () => {
  await ana.groups.setRole({ groupId, userId: ben.id, role: 'moderator' });
  await give(cy, coach);
  for (const call of [
    () => define('Cook', ben),
    () => ben.groups.renameRole({ groupId, roleId: coach, name: 'Cook' }),
    () => ben.groups.removeRole({ groupId, roleId: coach }),
    () => give(ben, coach, ben),
    () => take(cy, coach, ben),
  ])
    expect(await reasonOf(call)).toBe('role-too-low');
  await take(cy, coach, cy);
  expect(await listed({ roleId: coach })).toEqual([]);

  await ana.groups.update({ groupId, patch: { access: 'approval' } });
  expect(await reasonOf(() => di.groups.roles({ groupId }))).toBe('not-member');
  expect(JSON.stringify(await di.groups.get({ groupId }))).not.toContain('Coach');
});

test('across a block a role can be taken, but not given or seen', async () => {
  await give(ben, coach);
  await ben.graph.block({ userId: ana.id });
  expect(await listed({ roleId: coach }, ana)).toEqual([]);
  expect(await reasonOf(() => give(ben, medic))).toBe('user-not-found');
  await take(ben, coach);
  expect(await listed({ roleId: coach })).toEqual([]);
});

test('names are told apart as people read them, and their number is limited', async () => {
  for (const name of [' coach\u200B', 'ＣＯＡＣＨ']) {
    const refusal = await world.refused(() => define(name));
    expect(refusal).toMatchObject({ reason: 'role-name-taken', roleId: coach });
  }
  const rename = (name) => ana.groups.renameRole({ groupId, roleId: coach, name });
  expect(await reasonOf(() => rename('medic'))).toBe('role-name-taken');
  expect(await rename(' COACH ')).toEqual({ id: coach, name: 'COACH' });
  expect(await world.refused(() => define(' '))).toMatchObject({ field: 'name' });
  configure(groupSettings, { namedRoles: 2 });
  expect(await reasonOf(() => define('Cook'))).toBe('role-limit');
});

test("a member's roles are exported by name, and erased with their account", async () => {
  await give(ben, medic);
  const path = `groups/${groupId}/memberships/${ben.id}`;
  const { data } = (await allPages(ben.account.export)).find((item) => item.path === path);
  expect(data.namedRoles).toEqual([{ id: medic, name: 'Medic' }]);

  await ben.account.delete();
  await world.settle(chaotically(2));
  expect(await world.tracesOf(medic)).toEqual([`groups/${groupId}`]);
  expect(await world.audit()).toEqual([]);
});

test('showing roles costs no read, and changing one the same for any number of holders', async () => {
  const bill = async (call) => {
    await world.settle();
    const { reads, writes } = await world.meter(() => call().then(() => world.settle()));
    return [reads, writes];
  };
  const page = () => di.groups.members({ groupId });
  const before = await bill(page);
  await give(cy, coach);
  const toBen = await bill(() => give(ben, coach));
  expect(await bill(page)).toEqual(before);
  const removal = (roleId) => bill(() => ana.groups.removeRole({ groupId, roleId }));
  expect([toBen, await removal(coach), await removal(medic)]).toEqual([
    [7, 2],
    [4, 2],
    [4, 2],
  ]);
});
