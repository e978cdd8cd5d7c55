// Processes one upload or file, with the backend loaded, and prints the outcome and its peak memory.
import { readFileSync } from 'node:fs';
import { processUpload } from '../functions/src/features/media/process';
import { BadFile } from '../functions/src/features/media/processing/bad-file';
import { headBytes, judge } from '../functions/src/features/media/processing/judge';
import { render } from '../functions/src/features/media/processing/render';
import { Store } from '../functions/src/platform/store';
import { Backend } from '../test/support/backend';

const tasks = {
  async upload(projectId, mediaId) {
    const backend = new Backend({ projectId });
    const { db, files } = backend.services;
    await processUpload({ store: new Store({ db }), files }, mediaId);
    await backend.close();
  },
  async file(path) {
    const bytes = readFileSync(path);
    try {
      await judge(bytes.subarray(0, headBytes), 'image/jpeg');
      const { width, height } = await render(bytes);
      return `${width} × ${height}`;
    } catch (error) {
      if (error instanceof BadFile) return error.reason;
      throw error;
    }
  },
};

/** On Linux, `maxRSS` starts at the size of the parent, which has just generated huge pictures. */
function peakKiB() {
  if (process.platform !== 'linux') return process.resourceUsage().maxRSS;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1]);
}

async function main([task, ...args]) {
  const start = performance.now();
  const outcome = await tasks[task](...args);
  const seconds = (performance.now() - start) / 1000;
  console.log(JSON.stringify({ outcome, seconds, peakMiB: peakKiB() / 1024 }));
}

void main(process.argv.slice(2));
