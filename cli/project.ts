import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { z } from 'zod';
import { Problem } from './problem';

/** The `demo-` prefix keeps the emulators away from every real Google service. */
export const localProjectId = 'demo-hearth';

const address = z.object({
  host: z.string().default('127.0.0.1'),
  port: z.int().min(1).max(65535),
});

const firebaseConfig = z.object({
  functions: z.object({ source: z.string() }),
  emulators: z.object({
    auth: address,
    functions: address,
    firestore: address.extend({ websocketPort: address.shape.port }),
    tasks: address,
    eventarc: address,
    hub: address,
    logging: address,
  }),
});

export type EmulatorConfig = z.output<typeof firebaseConfig>['emulators'];

export interface Project {
  root: string;
  functionsDir: string;
  /** For logs and generated files. Ignored by git. */
  cacheDir: string;
  emulators: EmulatorConfig;
}

/** Finds the firebase.json in `dir` or above it. */
export function loadProject(dir: string): Project {
  let root = resolve(dir);
  while (!existsSync(join(root, 'firebase.json'))) {
    if (root === dirname(root)) throw new Problem(`There is no firebase.json in or above ${dir}.`);
    root = dirname(root);
  }

  const config = firebaseConfig.safeParse(readJson(join(root, 'firebase.json')));
  if (!config.success) throw new Problem(`firebase.json:\n${z.prettifyError(config.error)}`);
  return {
    root,
    functionsDir: join(root, config.data.functions.source),
    cacheDir: join(root, '.cache'),
    emulators: config.data.emulators,
  };
}

function readJson(file: string): unknown {
  try {
    // Windows editors may start the file with a byte-order mark.
    return JSON.parse(readFileSync(file, 'utf8').replace(/^\uFEFF/, ''));
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw new Problem(`${file} is not valid JSON in UTF-8: ${error.message}`);
  }
}
