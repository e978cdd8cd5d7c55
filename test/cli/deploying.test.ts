// The real Firebase CLI and `hearth`, against a mock of Google's APIs.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadFunctions } from '../support/built-functions';
import { MockDatabase } from '../support/google/firestore-admin';
import { MockGoogle, projectId } from '../support/google/mock';
import { liveFunction } from '../support/google/project';
import { forbidden, overQuota } from '../support/google/refusal';
import { openTerminal } from '../support/google/terminal';

let google, terminal;
beforeEach(async () => {
  google = await MockGoogle.start();
  terminal = await openTerminal(google);
});
afterEach(async () => {
  await google.stop();
  terminal.remove();
});

const saying = (code, text) => ({ code, output: expect.stringContaining(text) });
const tokensSentTo = (api) => [
  ...new Set(
    google.requests.filter((one) => one.api === api).map(({ headers }) => headers.authorization),
  ),
];

function countDeclared() {
  const file = join(terminal.root, 'backend/dist/firestore.indexes.json');
  const { indexes, fieldOverrides } = JSON.parse(readFileSync(file, 'utf8'));
  return indexes.length + fieldOverrides.length;
}

/** The mock's project gets the functions that were last built. */
function deployFunctions() {
  const names = Object.keys(loadFunctions(terminal.root).endpoints);
  google.project.functions = names.map((name) => liveFunction(projectId, name));
}

function refuseChange(number) {
  google.intercept = (request) => {
    if (google.changes[number - 1] === request) throw overQuota();
  };
}

describe('with the hooks that init writes', () => {
  beforeEach(() => terminal.hearth('init', '--features', 'social'));

  /** The mock has no Cloud Functions, so a deploy that gets past its hooks fails as it prepares them. */
  const pastTheHooks = 'preparing codebase hearth';

  test('--only firestore sends each change once, stops at a quota error, and goes on the next time', async () => {
    refuseChange(61);
    expect(await terminal.deploy('--only', 'firestore')).toMatchObject(saying(1, '429'));
    expect(google.changes).toHaveLength(61);
    expect(google.requests.filter(({ path }) => path.includes('/releases/'))).toEqual([]);

    expect(await terminal.deploy('--only', 'firestore')).toMatchObject(saying(0, 'complete'));
    expect(google.changes).toHaveLength(countDeclared() + 1);

    // Hearth reads what the CLI has made as complete.
    deployFunctions();
    expect(await terminal.hearth('doctor', '--project', projectId)).toMatchObject(
      saying(0, '0 to fix, 0 not checked'),
    );
  });

  test('a plain deploy outlasts a quota error, and turns to the functions when all indexes are ready', async () => {
    google.database.looksToBuild = 2;
    let statesThen;
    google.intercept = (request) => {
      if (google.changes[20] === request) throw overQuota();
      if (request.api === 'firebaserules')
        statesThen ??= google.database.allIndexes.map((i) => i.state);
    };
    const { output } = await terminal.deploy();

    expect(output).toMatch(
      /Trying again in 1 s[^]*All \d+ indexes are ready[^]*preparing codebase/,
    );
    expect(new Set(statesThen)).toEqual(new Set(['READY']));
    expect(google.changes).toHaveLength(countDeclared() + 1);
    expect(tokensSentTo('firestore')).toContain('Bearer access-of-ana');

    // The CLI reads what Hearth has made as complete.
    expect(await terminal.deploy('--only', 'firestore')).toMatchObject({ code: 0 });
    expect(google.changes).toHaveLength(countDeclared() + 1);
  });

  test('a dry run changes nothing, and looks as the account that it names', async () => {
    const { output } = await terminal.deploy('--dry-run', '--account', 'ben@example.com');
    expect(output).toMatch(/Indexes: [1-9]\d+ to create[^]*preparing codebase/);
    expect(google.changes).toEqual([]);
    expect(tokensSentTo('firestore')).toContain('Bearer access-of-ben');
  });

  test('--only functions is stopped by a missing index, unless that is waived', async () => {
    const { code, output } = await terminal.deploy('--only', 'functions');
    expect(code).not.toBe(0);
    expect(output).toMatch(/npx hearth indexes --project my-app\n.*HEARTH_SKIP_INDEXES=1/);
    expect(output).not.toContain(pastTheHooks);

    const ofTheApp = await terminal.deploy('--only', 'functions:myOwn');
    expect(ofTheApp.output).toContain('Finished running predeploy script');

    terminal.env.HEARTH_SKIP_INDEXES = '1';
    expect((await terminal.deploy('--only', 'functions')).output).toContain(pastTheHooks);
    expect(google.changes).toEqual([]);
  });

  test('a missing database stops it, with no advice that would let the CLI choose its location', async () => {
    delete google.databases['(default)'];
    const { output } = await terminal.deploy();
    expect(output).toContain('firestore:databases:create');
    expect(output).not.toContain('HEARTH_SKIP_INDEXES');
    expect(google.changes).toEqual([]);
  });

  test("a build contacts nothing for a demo project, or as another target's hook", async () => {
    const functionsDir = join(terminal.root, 'backend/dist/functions');
    const build = (GCLOUD_PROJECT, RESOURCE_DIR) => {
      Object.assign(terminal.env, { GCLOUD_PROJECT, RESOURCE_DIR });
      return terminal.hearth('build');
    };
    expect(await build('demo-app', functionsDir)).toMatchObject({ code: 0 });
    expect(await build(projectId, terminal.root)).toMatchObject({ code: 0 });
    expect(google.requests).toEqual([]);

    // Without a command line to read, it could be a dry run.
    expect(await build(projectId, functionsDir)).toMatchObject(saying(2, 'only checked'));
    expect(google.changes).toEqual([]);
  });

  test('indexes and doctor follow the settings, with the credentials of CI', async () => {
    terminal.logOut();
    expect(await terminal.hearth('indexes', '--project', projectId)).toMatchObject(
      saying(2, 'npx firebase login'),
    );

    terminal.useDefaultCredentials();
    const file = join(terminal.root, 'firebase.json');
    const config = JSON.parse(readFileSync(file, 'utf8'));
    const [firestore] = [config.firestore].flat();
    terminal.write('firebase.json', { ...config, firestore: { ...firestore, database: 'social' } });
    terminal.write('backend/settings.json', { features: ['posts'], database: 'social' });
    google.databases.social = new MockDatabase(`projects/${projectId}/databases/social`);

    const { code, output } = await terminal.hearth('doctor', '--project', ` ${projectId} `);
    expect(code).toBe(1);
    expect(output).toMatch(
      /^PROBLEM +Indexes: .* missing.*\n +npx hearth indexes --project my-app$/m,
    );

    expect(await terminal.hearth('indexes', '--project', projectId)).toMatchObject({ code: 0 });
    expect(google.changes.filter(({ path }) => path.includes('/social/'))).toHaveLength(
      countDeclared(),
    );
    expect(tokensSentTo('firestore')).toEqual(['Bearer access-of-ci']);

    deployFunctions();
    google.intercept = ({ api }) => {
      if (api === 'cloudbilling') throw forbidden();
    };
    expect(await terminal.hearth('doctor', '--project', projectId)).toMatchObject(
      saying(2, '0 to fix, 1 not checked'),
    );
  });
});

test.each([
  [['doctor'], "required option '--project <id>'"],
  [['doctor', '--project', 'demo-hearth'], 'exists only in the emulators'],
  [['indexes', '--project', 'My App'], 'is not a project id'],
  [['indexes', '--project', projectId], 'run "hearth init"'],
])('hearth %j is refused', async (args, message) => {
  expect(await terminal.hearth(...args)).toMatchObject(saying(2, message));
  expect(google.requests).toEqual([]);
});

describe('a grant in a project', () => {
  const grant = (role, user = 'ana') =>
    terminal.hearth(role, 'grant', user, '--project', projectId);
  const claims = () => JSON.parse(google.project.users[0].customAttributes);

  test.each(['moderator', 'admin'])("of %s works with a person's login", async (role) => {
    // As Google does when no quota project is named.
    google.intercept = ({ api, headers }) => {
      if (api === 'identitytoolkit' && headers['x-goog-user-project'] !== projectId) {
        throw forbidden('SERVICE_DISABLED');
      }
    };
    expect(await grant(role)).toMatchObject({ code: 0 });
    expect(claims()).toEqual({ plan: 'gold', [role]: true });
    expect(tokensSentTo('identitytoolkit')).toEqual(['Bearer access-of-ana']);
  });

  test('prefers default credentials, even such as may not name a quota project', async () => {
    terminal.useDefaultCredentials();
    google.intercept = ({ headers }) => {
      if (headers['x-goog-user-project']) throw forbidden('USER_PROJECT_DENIED');
    };
    expect(await grant('admin')).toMatchObject({ code: 0 });
    expect(claims()).toEqual({ plan: 'gold', admin: true });
    expect(tokensSentTo('identitytoolkit')).toEqual(['Bearer access-of-ci']);
    expect(await grant('admin', 'nobody')).toMatchObject(saying(2, 'no user with this id'));
  });

  test('fails these tests if it connects to anything but the mock', async () => {
    const other = await MockGoogle.start();
    terminal.env.FIREBASE_TOKEN_URL = other.originOf('oauth');
    await expect(grant('admin').finally(() => other.stop())).rejects.toThrow('tried to connect');
    expect(other.requests).toEqual([]);
  });
});
