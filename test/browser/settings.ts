import { readFile } from 'node:fs/promises';
import { samplePhoto } from '../support/sample-files';
import { losesSightOf, sees } from './demo';

/** Presses a form's button, and waits until that form says that it is saved. */
async function save(person, fields, action) {
  await person.submit(fields, action);
  await sees(person.text('Saved.', person.page.locator('.settings-form', { hasText: action })));
}

export async function downloadExport(person) {
  const download = person.page.waitForEvent('download');
  await person.button('Download').click();
  expect((await download).suggestedFilename()).toBe('hearth-export.json');
  return JSON.parse(await readFile(await (await download).path(), 'utf8'));
}

export function testSettings(demo) {
  test('a profile gets another name, bio, handle and photo', async () => {
    const ana = await demo.newPerson('Ana');
    const inSidebar = ana.link(/^My profile/, ana.page);
    await inSidebar.click();
    await ana.link('Edit profile').click();
    await sees(ana.field('Bio'));
    await ana.isAccessible();

    await ana.submit({ Name: 'x'.repeat(51), Bio: '<b>Grows</b> beans' }, 'Save profile');
    await sees(ana.text(/^The display name .*50.*\.$/));
    await save(ana, { Name: 'Anna', Interests: 'beans\n\n peas ' }, 'Save profile');
    await sees(ana.text('Anna', inSidebar));
    await ana.submit({ Handle: 'ben' }, 'Change handle');
    await sees(ana.text('@ben is taken.'));
    await save(ana, { Handle: `${ana.handle}_2` }, 'Change handle');

    const chooser = ana.page.waitForEvent('filechooser');
    await ana.button('Choose a photo').click();
    const photo = { name: 'me.jpg', mimeType: 'image/jpeg', buffer: await samplePhoto() };
    await (await chooser).setFiles(photo);
    await ana.submit({ 'Describe me.jpg': 'Me' }, 'Use this photo');
    await sees(inSidebar.locator('img'));
    await ana.button('Remove photo').click();
    await losesSightOf(inSidebar.locator('img'));

    await inSidebar.click();
    await sees(ana.heading('Anna'));
    await sees(ana.text(`@${ana.handle}_2`));
    await sees(ana.text('<b>Grows</b> beans'));
    expect((await ana.hearth.profiles.get()).interests).toEqual(['beans', 'peas']);
  });

  test('notifications are turned off by type and by word', async () => {
    const [ana, ben] = await Promise.all([demo.newPerson('Ana'), demo.newClient('Ben')]);
    await ana.hearth.graph.follow({ userId: ben.id });
    for (const text of ['Slugs again', 'Roses at last']) await ben.hearth.posts.create({ text });
    await sees(ana.card('Slugs again'));
    await ana.tab('Settings').click();
    await ana.link('Notifications').click();
    await ana.field('New followers').uncheck();
    await save(ana, {}, 'Save preferences');
    await save(ana, { 'Muted words': 'slugs\ngreen fly' }, 'Save words');
    await ana.isAccessible();
    expect(await ana.hearth.notifications.preferences()).toMatchObject({
      follow: false,
      like: true,
    });

    await ana.tab('Home').click();
    await sees(ana.card('Roses at last'));
    await losesSightOf(ana.card('Slugs again'));
    await ana.visit('/settings/notifications');
    await ana.page.reload();
    expect(await ana.field('New followers').isChecked()).toBe(false);
    expect(await ana.field('Muted words').inputValue()).toBe('slugs\ngreen fly');
  });

  test('privacy settings keep messages and suggestions away', async () => {
    const [ana, ben] = await Promise.all([demo.newPerson('Ana'), demo.newClient('Ben')]);
    await ana.visit('/settings/privacy');
    await ana.field('Who may message you').selectOption('Nobody');
    await save(ana, {}, 'Save who may message');
    await ana.field('Suggest me to others').uncheck();
    await save(ana, {}, 'Save visibility');
    await ana.isAccessible();

    await expect(ben.hearth.messages.send({ userId: ana.id, text: 'Hi' })).rejects.toMatchObject({
      reason: 'messages-closed',
    });
    expect(await ana.hearth.profiles.get()).toMatchObject({ discoverable: false, private: false });
  });

  test('an account is downloaded, and then deleted', async () => {
    const [ana, ben] = await Promise.all([demo.newPerson('Ana'), demo.newClient('Ben')]);
    await ana.hearth.posts.create({ text: 'Keep this' });
    await ana.visit('/settings/account');
    const stored = (await downloadExport(ana)).map(({ data }) => data);
    expect(stored).toContainEqual(expect.objectContaining({ text: 'Keep this' }));
    expect(stored).toContainEqual(expect.objectContaining({ handle: ana.handle }));
    await ana.isAccessible();

    await ana.button('Delete account').click();
    await ana.button('Delete for good').click();
    await ana.isAccessible();
    expect((await ben.hearth.profiles.get({ userId: ana.id })).handle).toBe(ana.handle);
    await ana.field('I understand that this cannot be undone').check();
    await ana.button('Delete for good').click();
    await sees(ana.heading('Welcome to Hearth'));
    await expect(ben.hearth.profiles.get({ userId: ana.id })).rejects.toMatchObject({
      reason: 'user-not-found',
    });
  });
}
