import { z } from 'zod';
import type { Deployment } from '../cloud/deployment';
import { Iam, type Policy } from '../cloud/iam';
import type { LiveFunction } from './check-functions';
import { ok, problem, type Finding } from './finding';

/** Each role that the functions need, with a permission that shows whether they have its like. */
const permissionOf = {
  'cloudbuild.builds.builder': 'artifactregistry.repositories.uploadArtifacts',
  'cloudtasks.enqueuer': 'cloudtasks.tasks.create',
  'datastore.user': 'datastore.entities.create',
  'eventarc.eventReceiver': 'eventarc.events.receiveEvent',
  'firebaseauth.admin': 'firebaseauth.users.delete',
  'firebasecloudmessaging.admin': 'cloudmessaging.messages.create',
  'iam.serviceAccountUser': 'iam.serviceAccounts.actAs',
  'run.invoker': 'run.routes.invoke',
  'storage.objectAdmin': 'storage.objects.delete',
};

type Role = keyof typeof permissionOf;

/** Granted on the account itself. On the project, it would let it act as every other account. */
const ownRole: Role = 'iam.serviceAccountUser';

/** Checks the accounts that the functions run as, or before a deploy the ones that they will. */
export async function checkGrants(
  deployment: Deployment,
  live: LiveFunction[],
  featureNames: string[],
): Promise<Finding[]> {
  const iam = new Iam(deployment.apis);
  const policy = await iam.projectPolicy();
  const findings: Finding[] = [];
  for (const [email, roles] of await neededRoles(deployment, live, featureNames)) {
    findings.push(...(await checkAccount(deployment, iam, policy, email, [...roles])));
  }
  return findings;
}

async function neededRoles(
  { apis }: Deployment,
  live: LiveFunction[],
  featureNames: string[],
): Promise<Map<string, Set<Role>>> {
  const needed = new Map<string, Set<Role>>();
  const add = (emails: string[], roles: Role[]): void => {
    for (const email of emails)
      needed.set(email, new Set([...(needed.get(email) ?? []), ...roles]));
  };
  const accountsOf = (generation: string): string[] =>
    live
      .filter(({ environment }) => environment === generation)
      .flatMap(({ serviceConfig }) => serviceConfig.serviceAccountEmail ?? []);

  const [first, second] = [accountsOf('GEN_1'), accountsOf('GEN_2')];
  if (second.length === 0) {
    const { projectNumber } = await apis.get(
      'cloudresourcemanager',
      `/v1/projects/${apis.projectId}`,
      z.object({ projectNumber: z.string() }),
    );
    second.push(`${projectNumber}-compute@developer.gserviceaccount.com`);
    add(second, ['cloudbuild.builds.builder']);
  }
  add(second, ['cloudtasks.enqueuer', 'run.invoker', ownRole]);
  add(second, ['datastore.user', 'eventarc.eventReceiver', 'firebaseauth.admin']);
  if (featureNames.includes('push')) add(second, ['firebasecloudmessaging.admin']);
  if (featureNames.includes('media')) add(second, ['storage.objectAdmin']);
  add(first.length > 0 ? first : [`${apis.projectId}@appspot.gserviceaccount.com`], [
    'datastore.user',
  ]);
  return needed;
}

async function checkAccount(
  { apis: { projectId } }: Deployment,
  iam: Iam,
  policy: Policy,
  email: string,
  roles: Role[],
): Promise<Finding[]> {
  const lacking: Role[] = [];
  const conditional: Role[] = [];
  for (const role of roles) {
    const need = { role: `roles/${role}`, permission: permissionOf[role] };
    let answer = await iam.allows(policy, email, need);
    if (role === ownRole && answer !== 'yes') {
      const bindings = [...policy.bindings, ...(await iam.accountPolicy(email)).bindings];
      answer = await iam.allows({ bindings }, email, need);
    }
    if (answer !== 'yes') (answer === 'no' ? lacking : conditional).push(role);
  }

  const grant = (role: Role): string =>
    (role === ownRole
      ? `gcloud iam service-accounts add-iam-policy-binding ${email} --project=${projectId}`
      : `gcloud projects add-iam-policy-binding ${projectId}`) +
    ` --member=serviceAccount:${email} --role=roles/${role}`;
  const findings: Finding[] = [];
  if (lacking.length > 0) {
    findings.push(problem(`${email} lacks ${lacking.join(', ')}.`, ...lacking.map(grant)));
  }
  if (conditional.length > 0) {
    const text = `${email} has ${conditional.join(', ')} under a condition. Check that it holds.`;
    findings.push({ verdict: 'unchecked', text });
  }
  return findings.length > 0 ? findings : [ok(`${email} has what it needs.`)];
}
