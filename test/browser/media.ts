import {
  sampleAudio,
  sampleHeic,
  samplePdf,
  samplePhoto,
  sampleVideo,
} from '../support/sample-files';
import { losesSightOf, sees } from './demo';

const file = (name, buffer, mimeType = 'image/jpeg') => ({ name, buffer, mimeType });

async function choose(person, button, ...files) {
  const chooser = person.page.waitForEvent('filechooser');
  await person.button(button).click();
  await (await chooser).setFiles(files);
}

/** Keeps Storage's requests of one method waiting, until the function that it returns is called. */
async function holdStorage(page, method) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route(/\/b\/[^/]+\/o[/?]/, async (route) => {
    if (route.request().method() === method) await released;
    await route.continue();
  });
  return release;
}

const loaded = (scope) => scope.locator('.picture[data-state=loaded]');

/** Returns a function that gives the browser's own score of how much has moved since. */
async function measureShift(page) {
  const paint = () =>
    page.evaluate(
      () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
    );
  await paint();
  const total = await page.evaluateHandle(() => {
    const shifts = [];
    const observer = new PerformanceObserver((list) => shifts.push(...list.getEntries()));
    observer.observe({ type: 'layout-shift' });
    return () => [...shifts, ...observer.takeRecords()].reduce((sum, { value }) => sum + value, 0);
  });
  return async () => {
    await paint();
    return total.evaluate((read) => read());
  };
}

export function testMedia(demo) {
  test('a photo is posted with alt text, and replaces its placeholder without moving anything', async () => {
    const alt = 'Patches of <b>colour</b>';
    const [ben, reader] = await Promise.all([demo.newPerson('Ben'), demo.newClient('Ana')]);
    await reader.hearth.graph.follow({ userId: ben.id });
    await ben.hearth.posts.create({ text: 'Seed swap on Saturday' });
    await choose(
      ben,
      'Photo or file',
      file('a.jpg', await samplePhoto({ width: 900, height: 450 })),
    );
    await ben.submit({ 'Describe a.jpg': alt }, 'Post');
    await losesSightOf(ben.field('Describe a.jpg'));

    const { page, ...ana } = await demo.open({ viewport: { width: 900, height: 1000 } });
    const release = await holdStorage(page, 'GET');
    await ana.signInAs(reader);
    const photo = page.getByRole('img', { name: alt });
    const frame = page.locator('.picture').filter({ has: photo });
    await sees(ana.card('Seed swap on Saturday'));
    await sees(photo);
    await losesSightOf(ana.text('Loading…').first());

    const background = () => frame.evaluate((one) => getComputedStyle(one).backgroundImage);
    const placeholder = /^url\("(data:image\/png.*)"\)$/.exec(await background())[1];
    // It fails if the page's policy forbids such a picture.
    await page.evaluate((src) => Object.assign(new Image(), { src }).decode(), placeholder);
    expect(await photo.evaluate((one) => one.naturalWidth)).toBe(0);
    const before = await frame.boundingBox();
    expect(before.width / before.height).toBeCloseTo(2);

    const shift = await measureShift(page);
    release();
    await sees(loaded(page).filter({ has: photo }));
    expect(await photo.evaluate((one) => one.naturalWidth)).toBe(900);
    expect(await background()).toBe('none');
    expect(await frame.boundingBox()).toEqual(before);
    expect(await shift()).toBe(0);

    // The measure does notice a frame that changes.
    await frame.evaluate((one) => (one.style.aspectRatio = '4'));
    expect(await shift()).toBeGreaterThan(0);
  });

  test('a bad file says what is wrong, and an upload can be cancelled', async () => {
    const dev = await demo.newPerson('Dev', { viewport: { width: 320, height: 800 } });
    const svg = Buffer.from('<svg xmlns="http://www.w3.org/2000/svg"/>');
    await choose(
      dev,
      'Photo or file',
      file('logo.jpg', svg),
      file('phone.heic', sampleHeic(), 'image/heic'),
    );
    await sees(dev.text("SVG files can't be uploaded", dev.row('logo.jpg').getByRole('alert')));
    await sees(dev.text('Export the photo as a JPEG', dev.row('phone.heic').getByRole('alert')));
    await dev.button('Post').click();
    await sees(dev.text('Remove logo.jpg first.'));
    expect(await dev.page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
    for (const name of ['logo.jpg', 'phone.heic']) await dev.button(`Remove ${name}`).click();

    await holdStorage(dev.page, 'PUT');
    const isPut = (request) => request.method() === 'PUT';
    const sending = dev.page.waitForRequest(isPut);
    await choose(dev, 'Photo or file', file('slow.jpg', await samplePhoto()));
    await sending;
    await sees(dev.page.getByRole('progressbar', { name: 'Uploading…' }));
    const stopped = dev.page.waitForEvent('requestfailed', isPut);
    await dev.button('Cancel slow.jpg').click();
    await stopped;
    await losesSightOf(dev.row('slow.jpg'));
  });

  test('HEIC is converted where the browser decodes it, and a dropped PUT is sent again', async () => {
    const chika = await demo.newPerson('Chika');
    // Chromium has no decoder for HEIC. This stands in for Safari's, with a 48-megapixel photo.
    await chika.page.evaluate(() => {
      globalThis.createImageBitmap = async () => {
        const canvas = new OffscreenCanvas(8000, 6000);
        canvas.getContext('2d').fillRect(0, 0, 4000, 3000);
        return canvas.transferToImageBitmap();
      };
    });
    let puts = 0;
    await chika.page.route(/upload_id=/, (route) =>
      route.request().method() === 'PUT' && ++puts === 1 ? route.abort() : route.continue(),
    );
    await choose(chika, 'Photo or file', file('IMG_1', sampleHeic(), 'application/octet-stream'));
    await chika.submit({ 'Describe IMG_1': 'Converted' }, 'Post');

    const photo = loaded(chika.card('')).getByRole('img', { name: 'Converted' });
    expect(await photo.evaluate((one) => [one.naturalWidth, one.naturalHeight])).toEqual([
      2048, 1536,
    ]);
    expect(puts).toBe(2);
  });

  test('every kind of attachment shows, and none loads from another host', async () => {
    const { hearth: writer } = await demo.newClient('Elif');
    const upload = async (bytes, type, name?) => {
      const media = await writer.uploadMedia(new Blob([bytes], { type }), { name });
      return { type: media.type, mediaId: media.id };
    };
    const [photo, ...files] = await Promise.all([
      upload(await samplePhoto(), 'image/jpeg'),
      upload(sampleVideo(), 'video/mp4', 'Swarm.mp4'),
      upload(sampleAudio(), 'audio/wav', 'Hum.wav'),
      upload(samplePdf(), 'application/pdf', '<b>Plan</b>.pdf'),
    ]);
    const link = { type: 'link', url: 'https://example.com/bees', title: '<b>Bees</b>' };
    const { id: postId, author } = await writer.posts.create({
      attachments: [...files, { ...link, description: 'What to plant', mediaId: photo.mediaId }],
    });
    await writer.comments.create({
      postId,
      attachments: [
        { type: 'image', url: 'https://example.com/hive.jpg', alt: 'The old hive' },
        { type: 'video', path: `users/${author.id}/swarm.mp4` },
      ],
    });

    const ana = await demo.newPerson('Ana');
    await ana.visit(`/posts/${postId}`);
    await sees(ana.link(/The old hive.*example\.com/));
    await sees(ana.text('/swarm.mp4'));
    await sees(loaded(ana.link(/<b>Bees<\/b> What to plant/)));
    await sees(ana.link(/<b>Plan<\/b>\.pdf/));
    await sees(ana.field('Swarm.mp4'));
    await ana.page.waitForFunction(() => document.querySelector('audio').duration === 0.25);

    await choose(ana, 'Attach', file('b.jpg', await samplePhoto()));
    await ana.submit({ 'Describe b.jpg': 'In a comment' }, 'Comment');
    await sees(loaded(ana.link('In a comment')));
  });

  test('a photo is sent in a message, becomes a profile photo, and covers a group', async () => {
    const farah = await demo.newPerson('Farah');
    const photo = file('c.jpg', await samplePhoto({ width: 600, height: 400, seed: 3 }));
    const chika = await demo.newClient('Chika');
    await farah.visit('/settings/profile');
    await choose(farah, 'Choose a photo', photo);
    await farah.submit({ 'Describe c.jpg': 'Me' }, 'Use this photo');
    const avatar = farah.page.locator('.me .avatar img');
    await avatar.evaluate((one) => one.decode());
    await farah.button('Remove photo').click();
    await losesSightOf(avatar);

    await farah.visit(`/messages/to/${chika.handle}`);
    await choose(farah, 'Attach', photo);
    await farah.submit({ 'Describe c.jpg': 'In a message' }, 'Send');
    await sees(loaded(farah.page.getByRole('log')).getByRole('img', { name: 'In a message' }));
    await farah.tab('Messages').click();
    await sees(farah.link(new RegExp(`${chika.name}.* Photo`)));

    const owner = farah.hearth;
    const { id: mediaId } = await owner.uploadMedia(new Blob([photo.buffer]));
    const group = await owner.groups.create({ name: 'Plots', cover: { mediaId, alt: 'A cover' } });
    await farah.visit(`/groups/${group.id}`);
    await sees(loaded(farah.page).getByRole('img', { name: 'A cover' }));
  });
}
