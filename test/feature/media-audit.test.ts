import { auditSettings } from '../../functions/src/derive/limits';
import { mediaLimits } from '../../functions/src/features/media/limits';
import { samplePhoto } from '../support/sample-files';
import { ended, image, linksWork, send, storedFiles, upload, working } from '../support/uploads';
import { configure, createWorld } from '../support/world';

let world, ana, photo, postId, files;

beforeEach(async () => {
  world = createWorld();
  ({ files } = world.services);
  ana = await world.person('ana');
  photo = await upload(world, ana);
  ({ id: postId } = await ana.posts.create({ attachments: [image(photo)] }));
  await world.settle();
});

const repair = () => world.audit({ repair: true });

test('the audit finds and deletes files that nothing refers to, across its pages', async () => {
  configure(auditSettings, { pageSize: 2 });
  const needed = await storedFiles(world);
  const strays = [
    ...['0', 'a', 'm', 'zzzzz', photo.id].map((id) => `media/${id}/7/full.webp`),
    ...['gone', photo.id].map((id) => `uploads/${id}/original`),
  ];
  for (const name of strays)
    await files.write(name, Buffer.from('sample'), { contentType: 'image/webp', token: 'sample' });

  const found = await world.audit();
  expect(found.map(({ kind, field }) => [kind, field]).sort()).toEqual(
    strays.sort().map((name) => ['orphaned', name]),
  );
  expect(await storedFiles(world)).toHaveLength(needed.length + strays.length);
  await repair();
  expect(await storedFiles(world)).toEqual(needed);
});

test('it mends what lost events have left', async () => {
  await ana.posts.delete({ postId });
  world.pump.events.length = 0;
  expect(await world.audit()).toContainEqual(
    expect.objectContaining({ path: `media/${photo.id}` }),
  );
  await repair();
  expect([await storedFiles(world), await world.audit()]).toEqual([[], []]);
});

test('it gives a post with wrong links new ones', async () => {
  const [stored] = (await world.read(`posts/${postId}`)).attachments;
  await world.observer
    .doc(`posts/${postId}`)
    .update({ attachments: [{ ...stored, url: 'https://example.com/old' }] });
  expect(await repair()).toMatchObject([{ kind: 'wrong', path: `posts/${postId}`, mended: true }]);
  expect(await linksWork((await ana.posts.get({ postId })).attachments[0])).toEqual(working);
});

test('it reports references without a file, and does not claim to have mended them', async () => {
  const field = `media/${photo.id}/0/full.webp`;
  await files.delete(field);
  expect(await repair()).toMatchObject([
    { kind: 'missing', path: `media/${photo.id}`, field, mended: false },
  ]);
  // The thumbnail's link ends all the same.
  await ana.posts.edit({ postId, patch: { visibility: 'private' } });
  await world.settle();
  expect(await linksWork(photo)).toEqual(ended);

  await world.observer.doc(`media/${photo.id}`).delete();
  expect(await repair()).toMatchObject([
    { kind: 'orphaned', mended: true },
    { kind: 'missing', path: `posts/${postId}`, mended: false },
  ]);
});

test('a file that keeps stopping the function is given up, but an outage is waited out', async () => {
  const [crashing, waiting] = [
    await send(ana, await samplePhoto()),
    await send(ana, await samplePhoto()),
  ];
  await world.observer.doc(`mediaRuns/${crashing}`).update({ attempts: mediaLimits.attempts });
  const outage = new Error('Storage is unavailable.');
  const write = jest.spyOn(files, 'write');
  // Each attempt writes two files.
  for (let left = 2 * (mediaLimits.attempts + 1); left > 0; left--)
    write.mockRejectedValueOnce(outage);
  world.pump.retries = (error) => error === outage;
  await world.settle();
  expect((await ana.media.get({ mediaId: crashing })).failure.reason).toBe('processing-failed');
  expect((await ana.media.get({ mediaId: waiting })).status).toBe('ready');
});

test('while `media` is off, a repair deletes the files of deleted posts and accounts, and no others', async () => {
  const ben = await world.person('ben');
  await ben.posts.create({ attachments: [image(await upload(world, ben))] });
  const kept = await upload(world, ana);
  const draft = await ana.posts.create({ attachments: [image(kept)], draft: true });
  await world.settle();
  const later = createWorld({
    projectId: world.projectId,
    features: ['posts'],
    retiredFeatures: ['all'],
  });
  await later.caller(ana.id).posts.delete({ postId });
  await later.caller(ben.id).account.delete();
  await later.caller(ana.id).posts.publish({ postId: draft.id });
  await later.settle();
  expect(await storedFiles(later)).toHaveLength(6);
  await later.audit({ repair: true });
  expect(await later.idsIn('media')).toEqual([kept.id]);
  expect(await storedFiles(later)).toEqual(Array(2).fill(expect.stringContaining(kept.id)));
});
