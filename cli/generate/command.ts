import { resolve } from 'node:path';
import type * as ForClients from '../../functions/src/for-clients';
import { loadEntry } from '../build/load';
import { Problem } from '../problem';
import type { Project } from '../project';
import { dartFiles } from './dart';
import { kotlinFiles, requirePackageName } from './kotlin';
import { planClient } from './plan-client';
import { writeGenerated } from './write-files';

export interface GenerateFlags {
  out: string;
  package?: string;
}

export async function generateClient(
  project: Project,
  language: 'dart' | 'kotlin',
  { out, package: packageName }: GenerateFlags,
): Promise<void> {
  if (out === '') throw new Problem('--out needs a folder, such as lib/hearth.');
  if (packageName !== undefined) {
    if (language !== 'kotlin') throw new Problem('--package is only for kotlin.');
    requirePackageName(packageName);
  }

  const { description } = await loadEntry<typeof ForClients>(project, 'for-clients');
  const client = planClient(description);
  const files =
    language === 'dart' ? dartFiles(client) : kotlinFiles(client, packageName ?? 'hearth');
  writeGenerated(resolve(out), files);
  console.log(`Wrote ${Object.keys(files).join(', ')} to ${resolve(out)}`);
  const features = new Set(description.operations.map(({ feature }) => feature));
  console.log(`${description.operations.length} operations, of: ${[...features].join(', ')}`);
}
