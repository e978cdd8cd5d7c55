import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { runNightly } from '../../functions/src/derive/audit/nightly';
import { mediaLimits } from '../../functions/src/features/media/limits';
import { sampleHeic, samplePdf, samplePhoto, sampleVideo } from '../support/sample-files';
import { download, image, put, send, storedFiles, upload } from '../support/uploads';
import { configure, createWorld } from '../support/world';

let world, ana, ben;

beforeEach(async () => {
  world = createWorld();
  [ana, ben] = await world.people('ana', 'ben');
});

describe('an upload', () => {
  test('becomes an upright photo without metadata, and its original goes', async () => {
    const original = await samplePhoto({ width: 900, height: 600, orientation: 6, gps: true });
    const mediaId = await send(ana, original, { contentType: 'IMAGE/JPG; q=1', name: 'a.jpg' });
    expect(await ana.media.get({ mediaId })).toMatchObject({ status: 'processing', url: null });
    await world.settle();

    const ready = await ana.media.get({ mediaId });
    expect(ready).toMatchObject({ status: 'ready', type: 'image', width: 600, height: 900 });
    expect(await ana.media.finish({ mediaId })).toEqual(ready);
    const [full, thumbnail] = await Promise.all([ready.url, ready.thumbnailUrl].map(download));
    expect(full.headers.get('content-type')).toBe('image/webp');
    expect(full.content).toHaveLength(ready.bytes);
    expect(full.content.includes('SampleCam')).toBe(false);
    expect((await sharp(thumbnail.content).metadata()).height).toBeLessThan(900);
    expect(await storedFiles(world)).toEqual([
      `media/${mediaId}/0/full.webp`,
      `media/${mediaId}/0/thumbnail.webp`,
    ]);
    expect(await world.idsIn('mediaRuns')).toEqual([]);
    expect(await world.audit()).toEqual([]);
  });

  test('of another kind of file is stored unchanged, and a document is only downloaded', async () => {
    const video = await upload(world, ana, sampleVideo(), { contentType: 'video/mp4', name: '' });
    expect(video).toMatchObject({ type: 'video', contentType: 'video/mp4', thumbnailUrl: null });
    expect((await download(video.url)).content).toEqual(sampleVideo());

    const declared = { contentType: 'application/pdf', name: 'Résumé "1".pdf' };
    const { content, headers } = await download(
      (await upload(world, ana, samplePdf(), declared)).url,
    );
    expect(content).toEqual(samplePdf());
    expect(headers.get('content-disposition')).toMatch(/^attachment/);
  });

  test('of a bad file fails with a reason, and leaves no file', async () => {
    const bad = {
      'type-unsupported': Buffer.from('<svg xmlns="http://www.w3.org/2000/svg"/>'),
      'file-damaged': (await samplePhoto()).subarray(0, 700),
      'heic-unsupported': sampleHeic(),
      'file-empty': Buffer.alloc(0),
    };
    for (const [reason, content] of Object.entries(bad)) {
      const failed = await upload(world, ana, content, { bytes: content.length || 1 });
      expect(failed).toMatchObject({ status: 'failed', failure: { reason }, url: null });
      expect(
        await world.refused(() => ana.posts.create({ attachments: [image(failed)] })),
      ).toMatchObject({
        reason: 'media-not-ready',
        message: expect.stringContaining(failed.failure.message),
      });
    }
    expect(await storedFiles(world)).toEqual([]);
  });

  test('is held to the size and the allowance, as declared and as sent', async () => {
    const photo = await samplePhoto();
    const begin = (bytes, contentType = 'image/png') => ana.media.begin({ contentType, bytes });
    configure(mediaLimits, { photoBytes: photo.length, bytesPerDay: 2.5 * photo.length });
    expect(await world.refused(() => begin(photo.length + 1))).toMatchObject({
      reason: 'file-too-large',
      field: 'bytes',
    });
    const larger = Buffer.concat([photo, Buffer.alloc(1)]);
    expect((await upload(world, ana, larger, { bytes: 1 })).failure.reason).toBe('file-too-large');
    // A photo that is declared as something else has a photo's limit all the same.
    expect((await upload(world, ben, larger, { contentType: '' })).failure.reason).toBe(
      'file-too-large',
    );

    await send(ana, photo);
    await send(ana, photo, { bytes: 1 });
    const limited = { reason: 'rate-limited', retryAfterMs: expect.any(Number) };
    expect(await world.refused(() => begin(photo.length))).toMatchObject(limited);
    const { id: mediaId, uploadUrl } = await begin(1);
    await put(uploadUrl, photo);
    expect(await world.refused(() => ana.media.finish({ mediaId }))).toMatchObject(limited);
    world.clock.advance(12 * 3600_000);
    await ana.media.finish({ mediaId });
  });

  test("is its uploader's alone, and can't be finished before it arrives", async () => {
    const input = { contentType: 'image/jpeg', bytes: 5, requestId: 'first-upload' };
    const begun = await ana.media.begin(input);
    expect(await ana.media.begin(input)).toEqual(begun);
    const reasonOf = async (call) => (await world.refused(call)).reason;
    const mediaId = begun.id;
    expect(await reasonOf(() => ana.media.finish({ mediaId }))).toBe('upload-missing');
    expect(await reasonOf(() => ana.posts.create({ attachments: [image(begun)] }))).toBe(
      'media-not-ready',
    );

    const ready = await upload(world, ana);
    for (const call of [
      () => ben.media.get({ mediaId: ready.id }),
      () => ben.media.finish({ mediaId }),
      () => ben.posts.create({ attachments: [image(ready)] }),
      () => ben.profiles.update({ patch: { photo: { mediaId: ready.id } } }),
      () => ben.groups.create({ name: 'Sample', cover: { mediaId: ready.id } }),
    ])
      expect(await reasonOf(call)).toBe('media-not-found');
  });

  test('that was never attached goes after a day, also if it arrives after that', async () => {
    const [unused, used] = [await upload(world, ana), await upload(world, ana)];
    const late = await ana.media.begin({ contentType: 'video/mp4', bytes: sampleVideo().length });
    await ana.posts.create({ attachments: [image(used)] });
    const night = async () => {
      await world.settle();
      await runNightly(world.engine, world.services, { grace: async () => {} });
    };
    await night();
    expect(await world.idsIn('media')).toEqual([unused.id, used.id, late.id].sort());

    world.clock.advance(mediaLimits.unattachedMs);
    await night();
    await world.settle();
    await put(late.uploadUrl, sampleVideo());
    await night();
    expect(await world.idsIn('media')).toEqual([used.id]);
    expect(await storedFiles(world)).toEqual(Array(2).fill(expect.stringContaining(used.id)));
  });
});

describe('an attachment', () => {
  test("comes back with the upload's fields, on posts, comments and messages", async () => {
    const { id, status, failure, ...fields } = await upload(world, ana);
    expect([status, failure]).toEqual(['ready', null]);
    const attachments = [image({ id }, { alt: 'A sample' })];
    const shown = [{ ...fields, mediaId: id, alt: 'A sample', path: null }];
    const { id: postId } = await ana.posts.create({ attachments });
    await ana.comments.create({ postId, attachments });
    const { conversationId, id: messageId } = await ana.messages.send({
      userId: ben.id,
      attachments,
      text: 'Hi',
    });
    await ana.messages.edit({ conversationId, messageId, text: '' });

    expect((await ben.posts.get({ postId })).attachments).toEqual(shown);
    expect((await ben.comments.list({ postId })).items).toMatchObject([
      { text: '', attachments: shown },
    ]);
    expect((await ben.messages.list({ conversationId })).items).toMatchObject([
      { text: '', attachments: shown },
    ]);
    expect(
      await world.refused(() => ana.comments.create({ postId, attachments: [] })),
    ).toMatchObject({ field: 'text' });
    expect(
      await world.refused(() =>
        ana.posts.create({ attachments: [image({ id }, { type: 'video' })] }),
      ),
    ).toMatchObject({
      field: 'attachments.0.type',
    });
  });

  test('can be a link card, and can be sent back as it was received', async () => {
    const photo = await upload(world, ana);
    const card = {
      type: 'link',
      url: ' http://Example.com/a ',
      title: 'A sample',
      mediaId: photo.id,
    };
    const released = { type: 'image', url: 'https://example.com/a.png' };
    const post = await ana.posts.create({ attachments: [card, image(photo), released] });
    expect(post.attachments).toMatchObject([
      {
        type: 'link',
        url: 'http://example.com/a',
        title: 'A sample',
        description: '',
        imageUrl: photo.url,
      },
      { type: 'image', url: photo.url },
      {},
    ]);
    expect(post.attachments[2]).toEqual({ ...released, path: null, alt: '' });
    expect(
      await ana.posts.edit({ postId: post.id, patch: { attachments: post.attachments } }),
    ).toEqual(post);

    for (const wrong of [{ url: 'javascript:alert(1)' }, { url: null }])
      expect(
        await world.refused(() => ana.posts.create({ attachments: [{ ...card, ...wrong }] })),
      ).toMatchObject({
        field: expect.stringMatching(/^attachments\.0/),
      });
  });

  test('costs a feed page no reads', async () => {
    const cy = await world.person('cy');
    const photo = await upload(world, ana);
    await ana.posts.create({ attachments: [image(photo)] });
    await ben.posts.create({ text: 'No photo' });
    const dee = await world.person('dee');
    await cy.graph.follow({ userId: ana.id });
    await dee.graph.follow({ userId: ben.id });
    await world.settle();
    expect((await cy.feeds.home({})).items[0].post.attachments[0].url).toBe(photo.url);
    await dee.feeds.home({});
    const readsOf = async (reader) => (await world.meter(() => reader.feeds.home({}))).reads;
    expect(await readsOf(cy)).toBe(await readsOf(dee));
  });

  test('needs `media` only for an upload, a comment or a message', async () => {
    const plain = createWorld({ features: ['posts', 'comments'] });
    const cy = await plain.person('cy');
    const attachments = [{ type: 'link', url: 'https://example.com/' }];
    const { id: postId } = await cy.posts.create({ attachments });
    for (const call of [
      () => cy.posts.create({ attachments: [image({ id: 'any' })] }),
      () => cy.comments.create({ postId, attachments }),
    ])
      expect(await plain.refused(call)).toMatchObject({ reason: 'feature-off' });
  });
});

test('each step costs what docs/media.md says', async () => {
  const costOf = async (work) => {
    await world.settle();
    // So that no counter is busy.
    world.clock.advance(60_000);
    const { reads, writes, deletes } = await world.meter(async () => {
      await work();
      await world.settle();
    });
    return [reads, writes, deletes];
  };
  let photo;
  const uploading = await costOf(async () => (photo = await upload(world, ana)));
  const lifeOf = async (attachments) => {
    let postId;
    return [
      await costOf(
        async () => ({ id: postId } = await ana.posts.create({ text: 'Sample', attachments })),
      ),
      await costOf(() => ana.posts.edit({ postId, patch: { visibility: 'followers' } })),
      await costOf(() => ana.posts.delete({ postId })),
    ];
  };
  await lifeOf([]);
  const [plain, shown] = [await lifeOf([]), await lifeOf([image(photo)])];
  const extra = shown.map((cost, step) => cost.map((count, at) => count - plain[step][at]));
  const page = readFileSync(join(__dirname, '../../docs/media.md'), 'utf8');
  const rows = page.split('## Cost')[1].matchAll(/\| (\d+) +\| (\d+) +\| (\d+) +\|/g);
  expect([uploading, ...extra]).toEqual(Array.from(rows, (row) => row.slice(1).map(Number)));
});
