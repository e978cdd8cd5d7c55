// Watches and delays what a page sends to the backend.

/** Keeps the calls of one operation waiting. Resolves with the function that lets them go. */
export async function holdCalls(page, op) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route('**/hearth', async (route) => {
    if (route.request().postDataJSON()?.data.op === op) await released;
    await route.fallback();
  });
  return async () => {
    const answered = answerTo(page, op);
    release();
    await answered;
  };
}

export const answerTo = (page, op) =>
  page.waitForResponse(
    (response) =>
      response.url().endsWith('/hearth') && response.request().postDataJSON()?.data.op === op,
  );

/** Counts Firestore's listeners by the targets that the SDK adds and removes on its Listen channel. */
export function countListeners(page) {
  const count = { open: new Set(), most: 0 };
  page.on('request', (request) => {
    if (!request.url().includes('/Listen/channel')) return;
    for (const [name, value] of new URLSearchParams(request.postData() ?? '')) {
      if (!name.endsWith('__data__')) continue;
      const { addTarget, removeTarget } = JSON.parse(value);
      if (addTarget) count.open.add(addTarget.targetId);
      count.open.delete(removeTarget);
      count.most = Math.max(count.most, count.open.size);
    }
  });
  return count;
}
