import { z } from 'zod';
import { filesFolderOf } from '../../functions/src/settings';
import { howToClose, linesThatOpen } from '../build/storage-rules';
import type { Deployment } from '../cloud/deployment';
import { ok, problem, type Finding } from './finding';

const named = z.object({ name: z.string() });
const ruleset = z.object({
  source: z.object({ files: z.array(z.object({ name: z.string(), content: z.string() })) }),
});

export async function checkStorage(deployment: Deployment): Promise<Finding[]> {
  const bucket = await findBucket(deployment);
  if (bucket !== undefined)
    return [ok(`Its bucket is ${bucket}.`), await checkRules(deployment, bucket)];

  const page = `https://console.firebase.google.com/project/${deployment.apis.projectId}/storage`;
  return [
    deployment.bucket === undefined
      ? problem('There is no default bucket, so uploads fail.', `Choose "Get started" at ${page}`)
      : problem(`Firebase has no bucket ${deployment.bucket}.`, `Add or import it at ${page}`),
  ];
}

/** Links work only for a bucket that Firebase knows of. */
async function findBucket({ apis, bucket }: Deployment): Promise<string | undefined> {
  const project = `projects/${apis.projectId}`;
  if (bucket !== undefined) {
    const linked = await apis.find(
      'firebasestorage',
      `/v1beta/${project}/buckets/${bucket}`,
      named,
    );
    return linked && bucket;
  }
  const path = `/v1alpha/${project}/defaultBucket`;
  const found = await apis.find('firebasestorage', path, z.object({ bucket: named }));
  return found?.bucket.name.split('/').at(-1);
}

/** The live ones, since many apps keep theirs in the console alone. */
async function checkRules({ apis, databaseId }: Deployment, bucket: string): Promise<Finding> {
  const folder = filesFolderOf(databaseId);
  const release = await apis.find(
    'firebaserules',
    `/v1/projects/${apis.projectId}/releases/firebase.storage/${bucket}`,
    z.object({ rulesetName: z.string() }),
  );
  const live = release && (await apis.get('firebaserules', `/v1/${release.rulesetName}`, ruleset));
  const places = (live?.source.files ?? []).flatMap(({ name, content }) =>
    linesThatOpen(content, folder).map((line) => `${name}, line ${line}`),
  );
  if (places.length === 0) return ok(`No rule opens ${folder}.`);
  const text = `A live rule could open ${folder}, with everyone's private photos: ${places.join('; ')}.`;
  return { verdict: 'warning', text, fixes: [howToClose] };
}
