// What an app, as it is built, expects of the project that it is deployed to.
import { join } from 'node:path';
import { z } from 'zod';
import { readJson } from '../json-file';
import { messageOf, Problem } from '../problem';
import type { Project } from '../project';
import { databaseOf, loadSettings, regionOf } from '../settings';
import { asDeployed } from './firebase-tools';
import { GoogleApis } from './google-apis';
import { signIn, type SignIn } from './sign-in';

export const fieldMode = z.looseObject({
  order: z.string().optional(),
  arrayConfig: z.string().optional(),
});

const declaredIndexes = z.object({
  indexes: z.array(
    z.looseObject({
      collectionGroup: z.string(),
      queryScope: z.string(),
      fields: z.array(fieldMode.extend({ fieldPath: z.string() })),
    }),
  ),
  fieldOverrides: z.array(
    z.object({
      collectionGroup: z.string(),
      fieldPath: z.string(),
      ttl: z.boolean().optional(),
      indexes: z.array(fieldMode.extend({ queryScope: z.string().default('COLLECTION') })),
    }),
  ),
});

export type DeclaredIndexes = z.output<typeof declaredIndexes>;

export interface Deployment {
  apis: GoogleApis;
  databaseId: string;
  region: string;
  /** For media, if it is not the project's default one. */
  bucket: string | undefined;
  declared: DeclaredIndexes;
}

export async function deploymentOf(
  project: Project,
  how: Omit<SignIn, 'root'>,
): Promise<Deployment> {
  const declared = readIndexes(join(project.firebaseDir, 'firestore.indexes.json'));
  const credentials = await signIn({ ...how, root: project.root });
  return {
    apis: new GoogleApis({ projectId: how.projectId, credentials }),
    databaseId: databaseOf(project),
    region: regionOf(project),
    bucket: loadSettings(project).media?.bucket,
    declared,
  };
}

function readIndexes(file: string): DeclaredIndexes {
  const contents = readJson(file, z.unknown());
  try {
    return declaredIndexes.parse(asDeployed(contents));
  } catch (cause) {
    throw new Problem(`${file} cannot be deployed: ${messageOf(cause)}`, { cause });
  }
}
