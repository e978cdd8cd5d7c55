import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onFreePorts } from '../../cli/emulators/ports';
import { loadProject } from '../../cli/project';

export const repoRoot = join(__dirname, '../..');

/** A copy of the project on free ports, so that tests can edit it and run beside `npm start`. */
export async function createSandbox() {
  const root = mkdtempSync(join(tmpdir(), 'hearth-sandbox-'));
  symlinkSync(join(repoRoot, 'node_modules'), join(root, 'node_modules'), 'junction');
  for (const path of [
    'functions/src',
    'functions/package.json',
    'functions/settings.json',
    'firestore.rules',
    'firestore.indexes.json',
    'storage.rules',
  ]) {
    cpSync(join(repoRoot, path), join(root, path), { recursive: true });
  }

  const config = JSON.parse(readFileSync(join(repoRoot, 'firebase.json'), 'utf8'));
  writeFileSync(
    join(root, 'firebase.json'),
    JSON.stringify({ ...config, emulators: await freeEmulators() }),
  );
  return sandboxAt(root);
}

/** An app's folder, whose firebase.json has nothing but free ports. */
export async function createAppFolder() {
  const root = mkdtempSync(join(tmpdir(), 'hearth app-'));
  writeFileSync(join(root, 'firebase.json'), JSON.stringify({ emulators: await freeEmulators() }));
  return sandboxAt(root);
}

function sandboxAt(root) {
  return { ...loadProject(root), remove: () => rmSync(root, { recursive: true }) };
}

async function freeEmulators() {
  const { emulators } = JSON.parse(readFileSync(join(repoRoot, 'firebase.json'), 'utf8'));
  return { ...emulators, ...(await onFreePorts(loadProject(repoRoot).emulators)) };
}

/** An app after `hearth init`, with these files in its backend, and the checkout linked as its package. */
export async function createLinkedApp(files = {}) {
  const folder = await createAppFolder();
  const { root, emulators } = folder;
  const functions = { source: 'backend/dist/functions', codebase: 'hearth' };
  const firestore = {
    rules: 'backend/dist/firestore.rules',
    indexes: 'backend/dist/firestore.indexes.json',
  };
  writeFileSync(join(root, 'firebase.json'), JSON.stringify({ functions, firestore, emulators }));
  for (const dir of ['backend', 'node_modules']) mkdirSync(join(root, dir));
  symlinkSync(repoRoot, join(root, 'node_modules/hearth'), 'junction');
  for (const [name, content] of Object.entries({
    'features.ts': 'export const features = {};',
    ...files,
  }))
    writeFileSync(
      join(root, 'backend', name),
      typeof content === 'string' ? content : JSON.stringify(content),
    );
  return sandboxAt(root);
}
