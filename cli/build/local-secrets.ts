import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { parseEnv } from 'node:util';
import { readText, writeIfChanged } from '../json-file';
import { Problem } from '../problem';
import type { Project } from '../project';

/** Hands the emulator their values. For one that it lacks, it would ask Google's Secret Manager. */
export function provideLocalSecrets(project: Project, names: string[]): void {
  if (names.length === 0) return;
  const file = join(project.backendDir, '.secret.local');
  const text = existsSync(file) ? readText(file) : '';
  const values = parseEnv(text);
  const missing = names.filter((name) => !values[name]);
  if (missing.length > 0) {
    const lines = missing.map((name) => `  ${name}=a value for local use`);
    throw new Problem(
      [`Add these secrets to ${file}, and keep that file out of git:`, ...lines].join('\n'),
    );
  }
  writeIfChanged(join(project.functionsDir, '.secret.local'), text);
}
