// Outside a checkout, all that Firebase reads is made anew by each build, so an upgrade edits nothing.
import { copyFileSync, existsSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import template from '../../firebase.json';
import type * as Admin from '../../functions/src/admin';
import { jsonText, writeIfChanged } from '../json-file';
import { makeIgnoredDir, type Project } from '../project';
import { databaseOf } from '../settings';
import { linkDependencies } from './dependencies';
import { joinedIndexes } from './joined-indexes';
import { joinedRules } from './joined-rules';

export function writeFirebaseProject(project: Project): void {
  const { firebaseDir, functionsDir, emulators } = project;
  makeIgnoredDir(firebaseDir);
  const config = {
    functions: template.functions,
    firestore: { ...template.firestore, database: databaseOf(project) },
    emulators: { ...template.emulators, ...emulators },
  };
  writeFileSync(join(firebaseDir, 'firebase.json'), jsonText(config));

  linkDependencies(project, functionsDir);
  copyEnvironment(project);
}

/** Firebase looks for a codebase's .env files in the folder that it uploads. */
function copyEnvironment({ backendDir, functionsDir }: Project): void {
  const envFilesIn = (dir: string): string[] =>
    readdirSync(dir).filter(
      (name) => /^\.env(\.|$)/.test(name) && statSync(join(dir, name)).isFile(),
    );
  for (const name of envFilesIn(functionsDir)) rmSync(join(functionsDir, name));
  for (const name of envFilesIn(backendDir))
    copyFileSync(join(backendDir, name), join(functionsDir, name));
}

/** In a checkout they are the two files in its root. */
export function writeFirestoreFiles(
  { kind, backendDir, firebaseDir }: Project,
  admin: typeof Admin,
): void {
  const write = (name: string, hearths: string, joinedWith: (ownFile: string) => string): void => {
    const [own, target] = [join(backendDir, name), join(firebaseDir, name)];
    const text = kind !== 'checkout' && existsSync(own) ? joinedWith(own) : hearths;
    writeIfChanged(target, text);
  };
  write('firestore.rules', admin.rulesFile, (own) =>
    joinedRules(admin.rulesBlock, own, admin.hearthsPatterns),
  );
  write('firestore.indexes.json', jsonText(admin.indexFile), (own) =>
    joinedIndexes(admin.indexFile, own),
  );
}
