import type * as Admin from '../../functions/src/admin';
import { requireOneDatabase } from '../database-config';
import type { Project } from '../project';
import { requireFittingSettings } from '../settings';
import { functionsOptions } from './bundle';
import { writePackageFiles } from './dependencies';
import { writeFirebaseProject, writeFirestoreFiles } from './firebase-project';
import { bundle, loadEntry } from './load';
import { warnOfOpenStorage } from './storage-rules';

/** Makes all that the emulators run and that a deploy uploads, and checks that it loads. */
export async function buildBackend(project: Project): Promise<typeof Admin> {
  if (project.kind !== 'checkout') writeFirebaseProject(project);
  const admin = await buildFirestoreFiles(project);
  if (project.kind !== 'checkout') writePackageFiles(project, admin);
  if (admin.usesStorage) warnOfOpenStorage(project);
  await bundle(functionsOptions(project, () => admin));
  return admin;
}

export async function buildFirestoreFiles(project: Project): Promise<typeof Admin> {
  requireOneDatabase(project);
  const admin = await loadAdmin(project);
  requireFittingSettings(project, admin);
  writeFirestoreFiles(project, admin);
  return admin;
}

/** The project's own engine, as its source declares it now. */
export function loadAdmin(project: Project): Promise<typeof Admin> {
  return loadEntry<typeof Admin>(project, 'admin');
}
