import { createHearth } from '../../client';
import { sampleHeic, samplePdf, samplePhoto } from '../support/sample-files';
import { download } from '../support/uploads';

const pdf = () => new Blob([samplePdf()], { type: 'application/pdf' });

/** Lets `meddle` stand between the client and the network. Returns the steps that it has tried. */
function watchSteps(meddle = (step, send) => send()) {
  const { fetch } = globalThis;
  const steps = [];
  jest.spyOn(globalThis, 'fetch').mockImplementation((url, request) => {
    const step = request?.method === 'PUT' ? 'put' : /"media\.(\w+)"/.exec(request?.body)?.[1];
    if (!step) return fetch(url, request);
    steps.push(step);
    return meddle(step, () => fetch(url, request));
  });
  return steps;
}

const drop = () => Promise.reject(new Error('dropped'));

export function testClientUploads(getStack) {
  let user;
  beforeAll(async () => {
    user = await getStack().signUp('uploader');
  });

  test('one call takes a photo of no declared type to where it can be posted', async () => {
    const file = new Blob([await samplePhoto({ orientation: 6 })]);
    const progress = [];
    const media = await user.uploadMedia(file, { onProgress: (one) => progress.push(one) });

    expect(media).toMatchObject({ status: 'ready', type: 'image', width: 64, height: 96 });
    expect(progress).toEqual([
      { step: 'sending', sent: 0, total: file.size },
      { step: 'processing', sent: file.size, total: file.size },
    ]);
    const attachments = [{ type: media.type, mediaId: media.id }];
    const post = await user.posts.create({ attachments, visibility: 'private' });
    expect((await download(post.attachments[0].url)).ok).toBe(true);
  });

  test("a bad file is rejected with the server's reason and advice", async () => {
    await expect(user.uploadMedia(new Blob([sampleHeic()]))).rejects.toMatchObject({
      name: 'HearthError',
      reason: 'heic-unsupported',
      message: expect.stringContaining('JPEG'),
    });
    await expect(user.uploadMedia(new Blob([]))).rejects.toMatchObject({ reason: 'file-empty' });
  });

  test('a dropped PUT is sent again, but not one that lost only its answer', async () => {
    const fates = [drop, (send) => send().then(drop)];
    const steps = watchSteps((step, send) => (step === 'put' ? fates.shift()(send) : send()));
    const media = await user.uploadMedia(pdf(), { name: 'Plan.pdf' });

    expect(steps.slice(0, 6)).toEqual(['begin', 'put', 'finish', 'put', 'finish', 'get']);
    expect(media).toMatchObject({ type: 'file', name: 'Plan.pdf' });
    expect((await download(media.url)).content.equals(samplePdf())).toBe(true);
  });

  test('it gives up on a PUT that keeps dropping', async () => {
    const steps = watchSteps((step, send) => (step === 'put' ? drop() : send()));
    await expect(createHearth(user.app, { retries: 1 }).uploadMedia(pdf())).rejects.toMatchObject({
      reason: 'upload-failed',
      details: { status: 0 },
    });
    expect(steps.filter((step) => step === 'put')).toHaveLength(2);
  });

  test('the wait outlasts lost answers, but not its limit', async () => {
    watchSteps((step, send) => (step === 'get' ? drop() : send()));
    const upload = createHearth(user.app, { retries: 0 }).uploadMedia(pdf(), { maxWaitMs: 50 });
    await expect(upload).rejects.toMatchObject({
      reason: 'upload-timeout',
      details: { mediaId: expect.any(String) },
      cause: { reason: 'no-answer' },
    });
  });

  const order = ['begin', 'put', 'finish', 'get'];
  test.each(order)('cancelling does not wait for the answer to %s', async (last) => {
    const cancel = new AbortController();
    let answer;
    const held = new Promise((resolve) => (answer = resolve));
    const steps = watchSteps((step, send) => {
      if (step !== last) return send();
      cancel.abort();
      return held.then(send);
    });
    const error = await user.uploadMedia(pdf(), { signal: cancel.signal }).catch((one) => one);
    answer();
    expect(error).toBe(cancel.signal.reason);

    await expect(user.uploadMedia(pdf(), { signal: cancel.signal })).rejects.toBe(error);
    expect(steps).toEqual(order.slice(0, order.indexOf(last) + 1));
  });
}
