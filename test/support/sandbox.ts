import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { freePorts } from '../../cli/emulators/ports';
import { loadProject } from '../../cli/project';

export const repoRoot = join(__dirname, '../..');

/** A copy of the project on free ports, so that tests can edit it and run beside `npm start`. */
export async function createSandbox() {
  const root = mkdtempSync(join(tmpdir(), 'hearth-sandbox-'));
  symlinkSync(join(repoRoot, 'node_modules'), join(root, 'node_modules'), 'junction');
  for (const path of [
    'functions/src',
    'functions/package.json',
    'firestore.rules',
    'firestore.indexes.json',
  ]) {
    cpSync(join(repoRoot, path), join(root, path), { recursive: true });
  }

  const config = JSON.parse(readFileSync(join(repoRoot, 'firebase.json'), 'utf8'));
  const listeners = Object.values(config.emulators).filter((emulator) => emulator.port);
  const ports = await freePorts(listeners.length + 1);
  for (const emulator of listeners) emulator.port = ports.pop();
  config.emulators.firestore.websocketPort = ports.pop();
  writeFileSync(join(root, 'firebase.json'), JSON.stringify(config));

  return { ...loadProject(root), remove: () => rmSync(root, { recursive: true }) };
}
