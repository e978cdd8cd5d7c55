// What the mock's project has besides Firestore: billing, users, functions, buckets, grants, rules and tokens.
import { Refusal } from './refusal';

export const computeAccount = '1234-compute@developer.gserviceaccount.com';

export const binding = (role, email, more = {}) => ({
  role: `roles/${role}`,
  members: [`serviceAccount:${email}`],
  ...more,
});

export const fewFunctions = ['hearth', 'deriveJobs', 'authUserDeleted'];

export function liveFunction(projectId, name) {
  const region = `projects/${projectId}/locations/us-central1`;
  const isFirstGen = name === 'authUserDeleted';
  return {
    name: `${region}/functions/${name}`,
    environment: isFirstGen ? 'GEN_1' : 'GEN_2',
    state: 'ACTIVE',
    labels: { 'firebase-functions-codebase': 'hearth' },
    serviceConfig: {
      service: `${region}/services/${name.toLowerCase()}`,
      serviceAccountEmail: isFirstGen ? `${projectId}@appspot.gserviceaccount.com` : computeAccount,
    },
  };
}

/** Deployed, and with the grants of docs/deploying.md. */
export function healthyProject(id) {
  const appEngineAccount = `${id}@appspot.gserviceaccount.com`;
  const region = `projects/${id}/locations/us-central1`;
  return {
    billingInfo: { projectId: id, billingEnabled: true },
    authConfig: { name: 'projects/1234/config' },
    users: [{ localId: 'ana', customAttributes: '{"plan":"gold"}' }],
    functions: fewFunctions.map((name) => liveFunction(id, name)),
    callable: { name: `${region}/services/hearth` },
    callablePolicy: { bindings: [{ role: 'roles/run.invoker', members: ['allUsers'] }] },
    policy: {
      bindings: [
        ...[
          'cloudtasks.enqueuer',
          'run.invoker',
          'datastore.user',
          'eventarc.eventReceiver',
          'firebaseauth.admin',
          'firebasecloudmessaging.admin',
          'storage.objectAdmin',
        ].map((role) => binding(role, computeAccount)),
        binding('datastore.user', appEngineAccount),
      ],
    },
    accountPolicies: {
      [computeAccount]: { bindings: [binding('iam.serviceAccountUser', computeAccount)] },
    },
    /** Each one's live rules, if it has any. */
    buckets: { [`${id}.firebasestorage.app`]: { rules: undefined } },
    /** By a role's name. */
    permissions: { 'roles/cloudtasks.enqueuer': ['cloudtasks.tasks.create'] },
  };
}

export function projectRoutes({ project }) {
  const userOf = (id) => project.users.find(({ localId }) => localId === id);
  const token = (name) => ({ access_token: name, expires_in: 3600, token_type: 'Bearer' });
  const callable = 'run GET /v2/projects/PROJECT/locations/us-central1/services/hearth';
  const bucket = (name) => {
    if (project.buckets[name]) return { name: `projects/1234/buckets/${name}` };
    throw new Refusal(404, 'NOT_FOUND', 'Requested entity was not found.');
  };
  return Object.entries({
    'oauth POST /oauth2/v3/token': ({ body }) =>
      token(`access-of-${/refresh-of-(\w+)/.exec(body)[1]}`),
    'sts POST /v1/token': () => token('access-of-ci'),

    'cloudbilling GET /v1/projects/PROJECT/billingInfo': () => project.billingInfo,
    'identitytoolkit GET /admin/v2/projects/PROJECT/config': () => {
      if (project.authConfig) return project.authConfig;
      throw new Refusal(404, 'NOT_FOUND', 'CONFIGURATION_NOT_FOUND');
    },
    'identitytoolkit POST /v1/projects/PROJECT/accounts:lookup': ({ body: { localId } }) =>
      userOf(localId[0]) ? { users: [userOf(localId[0])] } : {},
    'identitytoolkit POST /v1/projects/PROJECT/accounts:update': ({ body }) =>
      Object.assign(userOf(body.localId), body),

    'cloudfunctions GET /v2/projects/PROJECT/locations/([\\w-]+)/functions': (_, region) => ({
      functions: project.functions.filter(({ name }) => name.includes(`/${region}/`)),
    }),
    [callable]: () => project.callable,
    [`${callable}:getIamPolicy`]: () => project.callablePolicy,

    'cloudresourcemanager GET /v1/projects/PROJECT': () => ({ projectNumber: '1234' }),
    'cloudresourcemanager POST /v1/projects/PROJECT:getIamPolicy': () => project.policy,
    'cloudresourcemanager POST /v1/projects/PROJECT:testIamPermissions': ({ body }) => body,
    'iam POST /v1/projects/-/serviceAccounts/(.+):getIamPolicy': (_, email) =>
      project.accountPolicies[email] ?? { etag: 'ACAB' },
    'iam GET /v1/(.*roles/.+)': (_, name) => ({
      name,
      includedPermissions: project.permissions[name],
    }),

    'firebasestorage GET /v1alpha/projects/(PROJECT)/defaultBucket': (_, id) => ({
      bucket: bucket(`${id}.firebasestorage.app`),
    }),
    'firebasestorage GET /v1beta/projects/PROJECT/buckets/(.+)': (_, name) => bucket(name),
    'firebaserules GET /v1/projects/PROJECT/releases/firebase.storage/(.+)': (_, name) => {
      if (project.buckets[name].rules) return { rulesetName: `projects/1234/rulesets/${name}` };
      throw new Refusal(404, 'NOT_FOUND', 'Requested entity was not found.');
    },
    'firebaserules GET /v1/projects/1234/rulesets/(.+)': (_, name) => ({
      source: { files: [{ name: 'storage.rules', content: project.buckets[name].rules }] },
    }),

    'serviceusage GET /v1/projects/PROJECT/services/.+': () => ({ state: 'ENABLED' }),
    'firebaserules POST /v1/projects/PROJECT:test': () => ({}),
    'firebaserules GET /v1/projects/PROJECT/releases': () => ({}),
    'firebaserules POST /v1/projects/PROJECT/rulesets': () => ({
      name: 'projects/1234/rulesets/1',
    }),
    'firebaserules PATCH /v1/projects/PROJECT/releases/.+': ({ body }) => body.release,
  });
}
