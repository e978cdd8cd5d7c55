import { storageRulesFor } from '../../cli/build/storage-rules';
import { buildIndexes } from '../../cli/cloud/build-indexes';
import { examine } from '../../cli/doctor/examine';
import { deploymentAt } from '../support/google/deployment';
import { MockGoogle } from '../support/google/mock';
import { binding, computeAccount, fewFunctions, liveFunction } from '../support/google/project';
import { forbidden } from '../support/google/refusal';

let google, project, database, deployment;
beforeEach(async () => {
  google = await MockGoogle.start();
  ({ project, database } = google);
  deployment = deploymentAt(google);
  await buildIndexes(deployment, 'build');
  database.look();
  google.requests = [];
});
afterEach(async () => {
  await google.stop();
  const isRead = ({ method, path }) => method === 'GET' || path.endsWith(':getIamPolicy');
  expect(google.requests.filter((request) => !isRead(request))).toEqual([]);
});

/** All but what passed, a line each. */
async function complaints(features = ['push']) {
  return (await examine(deployment, { featureNames: features, functionIds: fewFunctions }))
    .filter(({ verdict }) => verdict !== 'ok')
    .map(({ verdict, subject, text, fixes = [] }) =>
      [verdict, `${subject}:`, text, ...fixes].join(' '),
    );
}

const expectComplaints = async (...patterns) =>
  expect(await complaints()).toEqual(patterns.map((pattern) => expect.stringMatching(pattern)));

function revoke(role) {
  project.policy.bindings = project.policy.bindings.filter((one) => one.role !== `roles/${role}`);
}

function stall(part) {
  database.looksToBuild = Infinity;
  part.state = 'CREATING';
}

const ttl = () => database.field('requests', 'expiresAt');

test('a healthy project passes', () => expectComplaints());

test.each([
  [
    () => delete project.billingInfo.billingEnabled,
    /^problem Billing.* billing projects link my-app/,
  ],
  [() => delete project.authConfig, /^problem Authentication.*project\/my-app\/authentication/],
  [
    () => (database.settings.type = 'DATASTORE_MODE'),
    /^problem Database.*DATASTORE_MODE.*databases:create/,
  ],
  [() => (database.settings.locationId = 'eur3'), /^problem Database.*"region": "europe-west1"/],
  [() => (database.settings.locationId = 'us-east1'), /^warning Database.*"region": "us-east1"/],
  [
    () => database.indexes.pop(),
    /^problem Indexes: 1 of 2 missing.*hearth indexes --project my-app/,
  ],
  [
    () => stall(database.indexes[0]),
    /^problem Indexes: 1 of 2 still building: posts \(authorId, c/,
  ],
  [
    () => stall(database.allIndexes[1]),
    /^problem Indexes: 1 of 2 still building: posts \(authorId\)/,
  ],
  [
    () => (database.allIndexes[1].state = 'NEEDS_REPAIR'),
    /^problem Indexes.*failed.*--clear-exemption/,
  ],
  [() => (database.field('posts', '*').name += 'x'), /^problem Exemptions: 1 of 2 missing: posts/],
  [() => delete ttl().ttlConfig, /^problem TTL policies: 1 of 1 missing: requests \(expiresAt\)/],
  [() => stall(ttl().ttlConfig), /^warning TTL policies: 1 of 1 still building/],
  [() => (ttl().ttlConfig.state = 'NEEDS_REPAIR'), /^problem TTL policies.*failed.*--disable-ttl/],
  [
    () => project.functions.splice(1, 1),
    /^problem Functions: deriveJobs is missing.*--only functions:hearth:deriveJobs$/,
  ],
  [
    () => project.functions.push(liveFunction('my-app', 'derive-likes')),
    /^problem Functions.*older code.*functions:delete derive-likes --region=us-central1/,
  ],
  [
    () => (project.functions[1].state = 'FAILED'),
    /^problem Functions.*--only functions:hearth:deriveJobs$/,
  ],
  [() => (project.callablePolicy = {}), /^problem Callable.*binding hearth --member=allUsers/],
  [
    () => revoke('run.invoker'),
    /^problem Grants.*binding my-app --member=\S+-compute\S+ --role=roles\/run.invoker$/,
  ],
  [
    () => (project.accountPolicies = {}),
    /^problem Grants.*service-accounts add-iam.*serviceAccountUser$/,
  ],
  [() => project.policy.bindings.pop(), /^problem Grants: my-app@appspot\S+ lacks datastore.user/],
])('a fault is found, with its fix: %#', async (spoil, complaint) => {
  spoil();
  await expectComplaints(complaint);
});

test('an Enterprise database is refused', async () => {
  database.settings.databaseEdition = 'ENTERPRISE';
  expect(await complaints()).toContainEqual(expect.stringMatching(/^problem Database.*ENTERPRISE/));
});

test('a project that is new is told its first steps', async () => {
  google.databases = {};
  google.intercept = ({ api }) => {
    if (api === 'cloudfunctions') throw forbidden('SERVICE_DISABLED');
  };
  await expectComplaints(
    /^problem Database.*databases:create "\(default\)" --location=us-central1 --project=my-app$/,
    /^unchecked Indexes/,
    /^unchecked Exemptions/,
    /^unchecked TTL policies/,
    /^unchecked Functions.*gcloud services enable cloudfunctions.googleapis.com/,
    /^unchecked Callable/,
    /^problem Grants: 1234-compute\S+ lacks cloudbuild.builds.builder\. /,
  );
});

test("another codebase's functions are not Hearth's", async () => {
  for (const one of project.functions) delete one.labels;
  await expectComplaints(/^problem Functions: None/, /^unchecked Callable/, /^problem Grants/);
});

test('nothing passes when nothing can be read', async () => {
  google.intercept = () => {
    throw forbidden();
  };
  const findings = await examine(deployment, { featureNames: [], functionIds: [] });
  expect(findings.map(({ verdict }) => verdict)).toEqual(Array(9).fill('unchecked'));
});

test('a reply of an unknown form does not pass', async () => {
  project.billingInfo = { billingEnabled: 'yes' };
  await expectComplaints(/^unchecked Billing.*unknown form/);
});

test('a callable needs no grant where its check of invokers is off', async () => {
  project.callablePolicy = {};
  project.callable.invokerIamDisabled = true;
  await expectComplaints();
});

test('a custom role counts by its permissions, and a condition is not judged', async () => {
  revoke('cloudtasks.enqueuer');
  const custom = { ...binding('', computeAccount), role: 'projects/my-app/roles/queuer' };
  project.permissions[custom.role] = ['cloudtasks.tasks.create'];
  project.policy.bindings.push(custom);
  await expectComplaints();

  custom.condition = { expression: 'request.time < timestamp("2030-01-01T00:00:00Z")' };
  await expectComplaints(/^unchecked Grants.*cloudtasks.enqueuer under a condition/);
});

test('grants are checked for the account in use, and the features that are on', async () => {
  revoke('firebasecloudmessaging.admin');
  expect(await complaints(['posts'])).toEqual([]);
  await expectComplaints(/lacks firebasecloudmessaging.admin\. /);

  project.functions[1].serviceConfig.serviceAccountEmail = 'own@my-app.iam.gserviceaccount.com';
  expect(await complaints([])).toEqual([expect.stringMatching(/^problem Grants: own@\S+ lacks/)]);
});

test('with media, it checks the bucket, its live rules and the grant', async () => {
  const bucket = project.buckets['my-app.firebasestorage.app'];
  bucket.rules = storageRulesFor('hearth/');
  expect(await complaints(['media'])).toEqual([]);

  bucket.rules = bucket.rules.replace('/hearth', '').replace('false', 'request.auth != null');
  revoke('storage.objectAdmin');
  expect(await complaints(['media'])).toEqual([
    expect.stringMatching(/^warning Storage: .* open hearth\/.*storage.rules, line 8/),
    expect.stringMatching(/^problem Grants: .* lacks storage.objectAdmin/),
  ]);

  project.buckets = { photos: {} };
  expect((await complaints(['media']))[0]).toMatch(/^problem Storage: There is no default bucket/);
  deployment.bucket = 'other';
  expect((await complaints(['media']))[0]).toMatch(/^problem Storage: .* no bucket other/);
  deployment.bucket = 'photos';
  expect((await complaints(['media']))[0]).toMatch(/^problem Grants/);
});
