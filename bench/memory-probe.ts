// Does one task and prints its peak memory. With --expose-gc, it samples the live heap at requests.
import { Backend } from '../test/support/backend';

const tasks = {
  async fanOut(backend) {
    const { id } = await backend.caller('author-id').posts.create({ text: 'To many' });
    await backend.settle();
    return id;
  },
  async audit(backend) {
    let reached;
    await backend.audit({ onPage: (checkpoint) => (reached = checkpoint) });
    return reached.totals;
  },
};

async function main([projectId, task]) {
  const backend = new Backend({ projectId });
  let liveBytes = 0;
  let sampledAt = 0;
  backend.traffic.on('request', (method) => {
    if (!globalThis.gc || (method !== 'commit' && performance.now() - sampledAt < 300)) return;
    globalThis.gc();
    liveBytes = Math.max(liveBytes, process.memoryUsage().heapUsed);
    sampledAt = performance.now();
  });

  const result = await tasks[task](backend);
  await backend.close();
  const processMiB = process.resourceUsage().maxRSS / 1024;
  console.log(JSON.stringify({ result, liveMiB: liveBytes / 2 ** 20, processMiB }));
}

void main(process.argv.slice(2));
