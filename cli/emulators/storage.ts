// Runs storage-server.ts. In a process of its own, it neither waits for its caller nor slows it.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { dirname, join } from 'node:path';
import { Problem } from '../problem';
import { localProjectId, type Address } from '../project';
import type { ServerOptions } from './storage-server';

export interface StorageEmulator {
  /** Rejects if it ends before it listens. */
  ready: Promise<void>;
  /** Resolves when it has ended, with an error to show if nobody asked it to. */
  ended: Promise<Problem>;
  stop: () => Promise<void>;
}

/** What points the SDKs at it. The Admin SDK derives the second from the first only once. */
export function storageEnvironment(address: Address): Record<string, string> {
  const url = storageUrlAt(address);
  return { FIREBASE_STORAGE_EMULATOR_HOST: new URL(url).host, STORAGE_EMULATOR_HOST: url };
}

export const storageUrlAt = ({ host, port }: Address): string =>
  `http://${connectable(host)}:${port}`;

/** It ends up in links, and a browser refuses the address that stands for every interface. */
function connectable(host: string): string {
  if (host === '0.0.0.0' || host === '::') return '127.0.0.1';
  return host.includes(':') ? `[${host}]` : host;
}

export function launchStorage(address: Address, importFrom?: string): StorageEmulator {
  // By the package's name, because the benchmarks bundle this file into another folder.
  const script = join(dirname(require.resolve('hearth/package.json')), 'dist/storage-server.cjs');
  const options: ServerOptions = { ...address, projectId: localProjectId, importFrom };
  const server = fork(script, [JSON.stringify(options)], {
    execArgv: [],
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    // Ctrl-C must not end it before its files are saved.
    detached: process.platform !== 'win32',
  });
  let lastWords = '';
  server.stderr?.on('data', (text) => (lastWords = (lastWords + String(text)).slice(-2000)));

  const ended = once(server, 'close').then(
    () => new Problem(`The Storage emulator stopped.\n${lastWords}`.trim()),
  );
  return {
    ready: new Promise((resolve, reject) => {
      server.once('message', () => {
        resolve();
      });
      void ended.then(reject);
    }),
    ended,
    async stop() {
      server.kill();
      await ended;
    },
  };
}
