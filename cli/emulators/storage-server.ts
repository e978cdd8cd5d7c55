// The process that runs the official Storage emulator. The Firebase CLI would first download its
// rules runtime, which links with a token don't need. So this file, and no other, uses the private
// parts of firebase-tools, whose version is pinned.
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import type { Server } from 'node:http';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Address } from '../project';

export interface ServerOptions extends Address {
  projectId: string;
  /** An export to start from. */
  importFrom: string | undefined;
}

interface Emulator {
  rulesManager: { getRuleset: () => unknown };
  storageLayer: {
    createBucket: (name: string) => void;
    import: (dir: string, options: { initiatedBy: string }) => void;
  };
}

const load = (name: string): unknown =>
  createRequire(__filename)(`firebase-tools/lib/emulator/${name}`);

const { StorageEmulator } = load('storage') as {
  StorageEmulator: new (options: Address & { projectId: string; rules: [] }) => Emulator;
};
const { createApp } = load('storage/server') as {
  createApp: (
    projectId: string,
    emulator: Emulator,
  ) => Promise<{ listen: (port: number, host: string) => Server }>;
};
const { EmulatorRegistry } = load('registry') as {
  EmulatorRegistry: { set: (name: string, emulator: Emulator) => void };
};

/** What Hearth's storage.rules say about its own files. */
const denyAll = {
  verify: () => Promise.resolve({ permitted: false, issues: { exist: () => false } }),
};

async function serve({ projectId, host, port, importFrom }: ServerOptions): Promise<void> {
  const dir = mkdtempSync(join(tmpdir(), 'hearth-storage-'));
  process.on('exit', () => {
    rmSync(dir, { recursive: true, force: true });
  });

  /** The usual folder is shared with every other Storage emulator, which empties it as it stops. */
  class InOwnFolder extends StorageEmulator {
    getPersistenceTmpDir(): string {
      return dir;
    }
  }
  const emulator = new InOwnFolder({ projectId, host, port, rules: [] });
  emulator.rulesManager.getRuleset = () => denyAll;
  EmulatorRegistry.set('storage', emulator);
  // With no bucket, an export would look one up.
  emulator.storageLayer.createBucket(`${projectId}.appspot.com`);
  if (importFrom !== undefined) emulator.storageLayer.import(importFrom, { initiatedBy: 'start' });

  const server = (await createApp(projectId, emulator)).listen(port, host);
  // The SDK reuses connections, and fails a request on one that has just been closed as idle.
  server.keepAliveTimeout = 0;
  await once(server, 'listening');
  process.send?.('ready');
}

// It ends with its parent, even one that was killed.
process.on('disconnect', () => process.exit());
process.on('SIGTERM', () => process.exit());
void serve(JSON.parse(process.argv[2] ?? '') as ServerOptions);
