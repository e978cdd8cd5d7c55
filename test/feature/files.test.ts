import { randomUUID } from 'node:crypto';
import { openBucket } from '../../functions/src/platform/bucket';
import { savedAs } from '../../functions/src/platform/content-disposition';
import { cloudFiles } from '../../functions/src/platform/live-files';
import { filesFolderOf } from '../../functions/src/settings';

const photo = { contentType: 'image/webp', token: 'first' };
const hello = Buffer.from('hello');

let projectId, files;
beforeEach(() => {
  projectId = `demo-${randomUUID().slice(0, 13)}`;
  files = cloudFiles(projectId);
});

const download = async (name, token) => fetch(await files.linkTo(name, token));
const namesIn = (prefix, page) => files.list(prefix, page);

test('a page of another origin uploads once, and nothing serves the upload', async () => {
  const origin = 'http://127.0.0.1:5173';
  const address = await files.startUpload('uploads/a', { bytes: 5, origin });
  expect(await files.sizeOf('uploads/a')).toBeUndefined();

  const headers = { origin, 'access-control-request-method': 'PUT' };
  const preflight = await fetch(address, { method: 'OPTIONS', headers });
  expect(preflight.headers.get('access-control-allow-methods')).toContain('PUT');
  const put = (body) => fetch(address, { method: 'PUT', headers: { origin }, body });
  expect((await put(hello)).headers.get('access-control-allow-origin')).toBe(origin);
  expect((await put('other')).ok).toBe(false);

  expect(await files.sizeOf('uploads/a')).toBe(5);
  expect(await files.read('uploads/a', 100)).toEqual(hello);
  expect((await download('uploads/a', '')).status).toBe(403);
});

test('reads no more than it is asked to, and tells an empty file from a missing one', async () => {
  await files.write('a', hello, photo);
  await files.write('empty', Buffer.alloc(0), photo);
  const starts = await Promise.all([0, 1, 2, 5].map((bytes) => files.read('a', bytes)));
  expect(starts.map(String)).toEqual(['', 'h', 'he', 'hello']);
  expect([await files.sizeOf('empty'), await files.read('empty', 9)]).toEqual([0, Buffer.alloc(0)]);
  expect(await files.read('missing', 9)).toBeUndefined();
});

test('a link needs its token, stays out of shared caches, and ends with its file', async () => {
  await files.write('ana/a b', hello, photo);
  const response = await download('ana/a b', 'first');
  expect(await response.text()).toBe('hello');
  expect(Object.fromEntries(response.headers)).toMatchObject({
    'content-type': 'image/webp',
    'cache-control': expect.stringMatching(/^private,/),
    'content-disposition': expect.stringMatching(/^inline/),
  });
  expect((await download('ana/a b', 'wrong')).status).toBe(403);

  await files.delete('ana/a b');
  await files.delete('ana/a b');
  expect((await download('ana/a b', 'first')).status).toBe(403);
});

test('a copy keeps the bytes, and nothing of how they were served', async () => {
  await files.write('a', hello, { contentType: 'text/plain', token: 'old', downloadName: 'a.txt' });
  expect((await download('a', 'old')).headers.get('content-disposition')).toContain(
    'attachment; filename="a.txt"',
  );
  expect(await files.copy('a', 'b', photo)).toBe(true);

  const response = await download('b', 'first');
  expect(await response.text()).toBe('hello');
  expect(response.headers.get('content-type')).toBe('image/webp');
  expect(response.headers.get('content-disposition')).toMatch(/^inline/);
  expect((await download('b', 'old')).status).toBe(403);
  expect(await files.copy('missing', 'c', photo)).toBe(false);
});

test.each([
  ['Résumé (1).pdf', `"R_sum_ (1).pdf"; filename*=UTF-8''R%C3%A9sum%C3%A9%20%281%29.pdf`],
  ['a"\r\nb: c', `"a___b_ c"; filename*=UTF-8''a%22__b%3A%20c`],
  ['../a\u202egpj.exe', `".._a_gpj.exe"; filename*=UTF-8''.._a_gpj.exe`],
  ['\ud83d', `"_"; filename*=UTF-8''%EF%BF%BD`],
  [' ', `"file"; filename*=UTF-8''file`],
])('the name %j is safe in a header', (name, expected) => {
  expect(savedAs(name)).toBe(`attachment; filename=${expected}`);
});

test('lists in order, also after a name that is gone', async () => {
  for (const name of ['b/3', 'b/1', 'a/1', 'b/2', 'c/1']) await files.write(name, hello, photo);
  expect(await namesIn('b/', { limit: 2 })).toEqual(['b/1', 'b/2']);
  expect(await namesIn('b/', { after: 'b/2', limit: 2 })).toEqual(['b/3']);
  await files.delete('b/2');
  expect(await namesIn('', { after: 'b/2', limit: 9 })).toEqual(['b/3', 'c/1']);
});

test("never reaches the app's own files, or another database's", async () => {
  const bucket = await openBucket([`${projectId}.appspot.com`], '');
  for (const path of ['logo.png', `${filesFolderOf('social')}a`, 'hearth/a'])
    await bucket.file(path).save(hello, { resumable: false });
  expect(await namesIn('', { limit: 9 })).toEqual(['a']);
  await expect(files.delete('../logo.png')).rejects.toThrow("names no file in Hearth's folder");
});

test.each([
  [['STORAGE_EMULATOR_HOST', 'FIREBASE_STORAGE_EMULATOR_HOST'], 'but Cloud Storage is not'],
  [['FIRESTORE_EMULATOR_HOST'], 'but Firestore is not'],
])('refuses to work without %j', async (unset, complaint) => {
  const kept = Object.entries(process.env).filter(([name]) => !unset.includes(name));
  jest.replaceProperty(process, 'env', Object.fromEntries(kept));
  // With a known bucket, a link takes no request even if the check were gone.
  const link = cloudFiles(projectId, 'demo-bucket').linkTo('a', 'first');
  await expect(link).rejects.toThrow(complaint);
});
