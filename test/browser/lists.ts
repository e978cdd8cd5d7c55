import { losesSightOf, sees } from './demo';

const items = [
  { id: 'a', name: 'Envelopes', needed: 100, brought: 60 },
  { id: 'b', name: 'Folding tables', needed: 3, brought: 1 },
];

export function testLists(demo) {
  async function shareList(owner, member, role) {
    const { lists } = owner.hearth;
    const { id } = await lists.create({ title: 'Seed swap', data: { items } });
    await lists.share({ listId: id, userId: member.id, role });
    return id;
  }

  async function openList(person) {
    await person.tab('Lists').click();
    await person.link(/Seed swap/).click();
  }

  test("two browsers see each other and each other's edits, and go back in time", async () => {
    const [ana, ben] = await Promise.all([demo.newPerson('Ana'), demo.newPerson('Ben')]);
    await shareList(ana, ben, 'editor');
    await Promise.all([ana, ben].map(openList));
    await sees(ana.text(`Here with ${ben.name}`));
    await sees(ben.text(`Here with ${ana.name}`));

    await ben.button('One more: Folding tables').click();
    await sees(ana.text('2 of 3', ana.row('Folding tables')));
    await Promise.all([ana, ben].map((one) => one.button('One more: Envelopes').click()));
    for (const one of [ana, ben]) await sees(one.text('62 of 100', one.row('Envelopes')));
    await sees(ana.row('Envelopes').getByRole('img', { name: `${ben.name} is on this item` }));
    await ben.submit({ 'New item': 'String', 'How many': '2' }, 'Add');
    await sees(ana.text('0 of 2', ana.row('String')));
    await ana.isAccessible();

    await ana.field('History').press('Home');
    await sees(ana.text('As it was created'));
    expect(await ana.row('String').count()).toBe(0);
    await ana.field('History').press('ArrowRight');
    await sees(ana.text(`by ${ben.name}`));
    await sees(ana.text('2 of 3', ana.row('Folding tables')));
    await ana.isAccessible();
    await ana.button('Restore').click();
    await losesSightOf(ben.row('String'));
    await sees(ana.text('Version 5, live'));

    await ben.tab('Home').click();
    await sees(ana.text('Only you are here'));
  });

  test('a viewer cannot edit but can leave, and a list of another shape is shown as it is', async () => {
    const [ana, chika] = await Promise.all([demo.newClient('Ana'), demo.newPerson('Chika')]);
    await shareList(ana, chika, 'viewer');
    await openList(chika);
    await sees(chika.text('You may view this list, but not change it.'));
    expect(await chika.button(/One more/).count()).toBe(0);
    await chika.button('Leave').click();
    await sees(chika.text('No lists yet.'));

    for (const data of [null, { items: [{ id: 1, name: { nested: true } }] }]) {
      const { id } = await chika.hearth.lists.create({ title: 'Odd', data });
      await chika.visit(`/lists/${id}`);
      await sees(chika.text(JSON.stringify(data, null, 2), chika.page.locator('pre')));
    }
  });

  test('a new list is shared with someone picked by keyboard, and then deleted', async () => {
    const [farah, elif] = await Promise.all([demo.newPerson('Farah'), demo.newClient('Elif')]);
    await farah.tab('Lists').click();
    await farah.isAccessible();
    await farah.submit({ 'Title of a new list': 'Bake sale' }, 'Create');
    await sees(farah.text('Nothing is on this list.'));

    const picker = farah.field('Add an editor');
    await picker.fill('@nobody_has_this');
    await picker.press('Enter');
    await sees(farah.text('There is no such person.'));
    await picker.fill(elif.name);
    await sees(farah.page.getByRole('option', { name: `@${elif.handle}` }));
    await picker.press('ArrowDown');
    await farah.isAccessible();
    await picker.press('Enter');
    await sees(farah.link(elif.name, farah.section('Shared with')));
    expect((await elif.hearth.lists.mine()).items).toMatchObject([
      { title: 'Bake sale', role: 'editor' },
    ]);

    await farah.choose(`Role of ${elif.name}`, 'Make viewer');
    await sees(farah.text(/^viewer$/));
    await farah.button('Delete').click();
    await sees(farah.text('No lists yet.'));
    expect((await elif.hearth.lists.mine()).items).toEqual([]);
  });
}
