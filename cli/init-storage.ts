// The part of `hearth init` for an app with media. Rules that the app has are left as they are.
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import template from '../firebase.json';
import { withRequired } from '../functions/src/features/choice';
import { filesFolderOf } from '../functions/src/settings';
import { storageRulesFor, warnOfOpenStorage } from './build/storage-rules';
import { edited } from './edit-json';
import { readJson, readText } from './json-file';
import type { Project } from './project';
import { databaseOf, loadSettings } from './settings';

export function initStorage(project: Project): void {
  const { features = [], media: { bucket } = {} } = loadSettings(project);
  if (!withRequired(features).includes('media')) return;

  const { rules } = template.storage;
  const config = join(project.root, 'firebase.json');
  const { storage } = readJson(config, z.object({ storage: z.unknown().optional() }));
  if (storage !== undefined) {
    warnOfOpenStorage(project);
    return;
  }
  if (existsSync(join(project.root, rules))) {
    console.log(
      `${rules} is not deployed. To deploy it, name it under "storage" in firebase.json.`,
    );
    return;
  }

  writeFileSync(join(project.root, rules), storageRulesFor(filesFolderOf(databaseOf(project))));
  const entry = bucket === undefined ? { rules } : [{ bucket, rules }];
  writeFileSync(config, edited(readText(config), ['storage'], entry));
  console.log(
    `Made ${rules}, which a deploy puts in place of the bucket's rules. If you have any in the Firebase console, copy them into it first.`,
  );
}
