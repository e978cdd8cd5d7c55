import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { parseEnv } from 'node:util';
import { readText, writeIfChanged } from '../json-file';
import { Problem } from '../problem';
import type { Project } from '../project';

const fileName = '.secret.local';

/** Refuses a file that lacks one of them. */
export function readLocalSecrets(
  { backendDir }: Project,
  names: string[],
): { text: string; values: NodeJS.Dict<string> } {
  const file = join(backendDir, fileName);
  const text = names.length > 0 && existsSync(file) ? readText(file) : '';
  const values = parseEnv(text);
  const lines = names
    .filter((name) => !values[name])
    .map((name) => `  ${name}=a value for local use`);
  if (lines.length === 0) return { text, values };
  throw new Problem(
    [`Add these secrets to ${file}, and keep that file out of git:`, ...lines].join('\n'),
  );
}

/** Hands the emulator their values. For one that it lacks, it would ask Google's Secret Manager. */
export function provideLocalSecrets(project: Project, names: string[]): void {
  if (names.length > 0)
    writeIfChanged(join(project.functionsDir, fileName), readLocalSecrets(project, names).text);
}
