// An app and a home folder, in which the real `firebase` and `hearth` commands talk to the mock alone.
import { execFile } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { hearthCommand } from '../commands';
import { createAppFolder } from '../sandbox';
import { projectId } from './mock';

const apiOfVariable = {
  CLOUD_RUN_URL: 'run',
  FIREBASE_CLOUDBILLING_URL: 'cloudbilling',
  FIREBASE_FIREBASESTORAGE_URL: 'firebasestorage',
  FIREBASE_FUNCTIONS_V2_URL: 'cloudfunctions',
  FIREBASE_IAM_URL: 'iam',
  FIREBASE_IDENTITY_URL: 'identitytoolkit',
  FIREBASE_RESOURCEMANAGER_URL: 'cloudresourcemanager',
  FIREBASE_RULES_URL: 'firebaserules',
  FIREBASE_SERVICE_USAGE_URL: 'serviceusage',
  FIREBASE_TOKEN_URL: 'oauth',
  FIRESTORE_URL: 'firestore',
};

/** Moves every address that the Firebase CLI knows. */
function originsAt(mock) {
  const source = readFileSync(require.resolve('firebase-tools/lib/api.js'), 'utf8');
  const all = [...source.matchAll(/envOverride\("(\w+)", "https:/g)].map(([, name]) => name);
  return Object.fromEntries(
    [...all, ...Object.keys(apiOfVariable)].map((name) => [
      name,
      mock.originOf(apiOfVariable[name] ?? 'other'),
    ]),
  );
}

/** After `firebase login` as ana, and `firebase login:add` as ben. */
export async function openTerminal(mock) {
  const { root, remove } = await createAppFolder();
  const write = (path, contents) => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), JSON.stringify(contents));
    return join(root, path);
  };
  const account = (name) => ({
    user: { email: `${name}@example.com` },
    tokens: { refresh_token: `refresh-of-${name}` },
  });
  const logins = 'home/.config/configstore/firebase-tools.json';
  write(logins, { ...account('ana'), additionalAccounts: [account('ben')] });
  write('package.json', {});
  mkdirSync(join(root, 'node_modules/.bin'), { recursive: true });
  symlinkSync(hearthCommand[1], join(root, 'node_modules/.bin/hearth'));

  const strays = join(root, 'stray-connections');
  const env = {
    ...originsAt(mock),
    PATH: process.env.PATH,
    HOME: join(root, 'home'),
    CI: 'true',
    NO_UPDATE_NOTIFIER: '1',
    METADATA_SERVER_DETECTION: 'none',
    npm_config_offline: 'true',
    npm_config_update_notifier: 'false',
    NODE_OPTIONS: `--require ${JSON.stringify(join(__dirname, 'preload.cjs'))}`,
    MOCK_ADDRESS: `127.0.0.1:${mock.port}`,
    STRAY_CONNECTIONS_FILE: strays,
  };
  const run = async ([command, ...args]) => {
    writeFileSync(strays, '');
    const result = await new Promise((resolve) =>
      execFile(command, args, { cwd: root, env }, (error, stdout, stderr) =>
        resolve({ code: error ? (error.code ?? error.signal) : 0, output: stdout + stderr }),
      ),
    );
    const stray = readFileSync(strays, 'utf8');
    if (stray) throw new Error(`${args.join(' ')} tried to connect to ${stray}`);
    return result;
  };
  const firebase = [process.execPath, require.resolve('firebase-tools/lib/bin/firebase.js')];

  return {
    root,
    env,
    write,
    remove,
    hearth: (...args) => run([...hearthCommand, ...args]),
    deploy: (...flags) => run([...firebase, 'deploy', '--project', projectId, ...flags]),
    logOut: () => write(logins, {}),
    /** As CI has with Workload Identity Federation, whose token endpoint can be named. */
    useDefaultCredentials() {
      env.GOOGLE_APPLICATION_CREDENTIALS = write('credentials.json', {
        type: 'external_account',
        audience: '//iam.googleapis.com/locations/global/workloadIdentityPools/ci/providers/ci',
        subject_token_type: 'urn:ietf:params:oauth:token-type:jwt',
        token_url: `${mock.originOf('sts')}/v1/token`,
        credential_source: { file: write('subject-token', 'ci') },
      });
    },
  };
}
