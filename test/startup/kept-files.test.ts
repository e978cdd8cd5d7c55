import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  connectStorageEmulator,
  getBytes,
  getStorage,
  listAll,
  ref,
  uploadBytes,
} from 'firebase/storage';
import { samplePhoto } from '../support/sample-files';
import { createLinkedApp } from '../support/sandbox';
import { eventually, isAlive, launchStack } from '../support/stack';

let stack;
afterAll(() => stack.remove());

test('a photo is uploaded, is served by its link alone, and outlasts a run with media off', async () => {
  const folder = await createLinkedApp();
  async function start(features) {
    writeFileSync(
      join(folder.backendDir, 'settings.json'),
      JSON.stringify({ features, callables: 'one' }),
    );
    stack = await launchStack({ folder, flags: ['--no-seed', '--data', 'kept'] });
    await stack.ready();
  }
  await start(['media']);
  const ana = await stack.signUp('ana');
  const body = await samplePhoto();
  const { id: mediaId, uploadUrl } = await ana.media.begin({
    contentType: 'image/jpeg',
    bytes: body.length,
  });
  expect((await fetch(uploadUrl, { method: 'PUT', body })).status).toBe(200);
  await ana.media.finish({ mediaId });
  const { url } = await eventually(async () => {
    const media = await ana.media.get({ mediaId });
    expect(media.status).toBe('ready');
    return media;
  });
  expect((await fetch(url)).headers.get('content-type')).toBe('image/webp');

  const { host, port } = folder.emulators.storage;
  expect(stack.output()).toContain(`Storage    http://${host}:${port}`);
  const storage = getStorage(ana.app, 'demo-hearth.appspot.com');
  connectStorageEmulator(storage, host, port);
  const file = ref(storage, decodeURIComponent(new URL(url).pathname.split('/').at(-1)));
  for (const reach of [
    () => getBytes(file),
    () => uploadBytes(file, body),
    () => listAll(file.parent),
  ])
    await expect(reach()).rejects.toMatchObject({ code: 'storage/unauthorized' });

  await stack.hearth('audit');
  expect(stack.log()).not.toContain('External network resource requested');
  const processIds = await stack.processIds();
  expect(await stack.interrupt()).toBe(0);
  await eventually(() => expect(processIds.filter(isAlive)).toEqual([]));

  await start(['profiles']);
  expect(await stack.interrupt()).toBe(0);
  await start(['media']);
  expect((await fetch(url)).status).toBe(200);
});
