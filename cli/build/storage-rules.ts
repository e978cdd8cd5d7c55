// A bucket has one set of rules, and they add up: no `if false` closes what another rule opens.
// So an app's own file stays as it is, and Hearth only reads whether it could open its folder.
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { z } from 'zod';
import { filesFolderOf } from '../../functions/src/settings';
import { readJson, readText } from '../json-file';
import type { Project } from '../project';
import { databaseOf, loadSettings } from '../settings';
import { canMatch, readBlock, withoutCommentsAndStrings } from './rules-text';

/** No file of Hearth's lies deeper in its folder. */
const deepest = 8;

const entry = z.object({ bucket: z.string(), target: z.string(), rules: z.string() }).partial();
const storageConfig = z.object({ storage: z.union([z.array(entry), entry]).default([]) });

export function storageRulesFor(folder: string): string {
  return `rules_version = '2';

service firebase.storage {
  match /b/{bucket}/o {
    // Hearth's files are reached only by the links that its operations give out.
    // Rules add up, so none of yours may match this folder too.
    match /${folder}{file=**} {
      allow read, write: if false;
    }
  }
}
`;
}

/** The line of each `allow` that could hold for a file in the folder, or whose path can't be read. */
export function linesThatOpen(rules: string, folder: string): number[] {
  const code = withoutCommentsAndStrings(rules);
  const start = code.search(/\bservice\s+firebase\.storage\s*\{/);
  if (start < 0) return [];
  const patterns = Array.from({ length: deepest }, (_, depth) =>
    `/b/{bucket}/o/${folder}${'{folder}/'.repeat(depth)}{file}`.split('/'),
  );
  const opens = (path: string | undefined): boolean =>
    path === undefined || patterns.some((pattern) => canMatch(path.split('/'), pattern));
  return readBlock(code, start).allowed.flatMap(({ path, line }) => (opens(path) ? line : []));
}

export const howToClose =
  'Start its path with a folder of your own, as in "match /avatars/{file=**}".';

/** The files that firebase.json may deploy to Hearth's bucket. */
function storageRulesFiles(project: Project): string[] {
  const file = join(project.root, 'firebase.json');
  const entries = existsSync(file) ? [readJson(file, storageConfig).storage].flat() : [];
  const chosen = loadSettings(project).media?.bucket;
  const isDefault = (bucket: string | undefined): boolean =>
    bucket === undefined || /\.(firebasestorage\.app|appspot\.com)$/.test(bucket);
  return entries
    .filter(
      (one) => 'target' in one || one.bucket === chosen || [one.bucket, chosen].every(isDefault),
    )
    .flatMap(({ rules }) => (rules === undefined ? [] : resolve(project.root, rules)));
}

/** Only a warning: the rule's condition may well keep Hearth's files out. */
export function warnOfOpenStorage(project: Project): void {
  const folder = filesFolderOf(databaseOf(project));
  for (const file of storageRulesFiles(project).filter((path) => existsSync(path))) {
    for (const line of linesThatOpen(readText(file), folder)) {
      console.warn(
        `${file}, line ${line}: this could open Hearth's folder ${folder}, with everyone's private photos. ${howToClose}`,
      );
    }
  }
}
