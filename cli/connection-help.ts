import { relative } from 'node:path';
import { defaultDatabase, defaultRegion } from '../functions/src/settings';
import type { SampleAccount } from './demo';
import { localProjectId, type Address, type Project } from './project';
import { samplePassword } from './seed/community';

export interface RunningStack {
  demo: string;
  region: string;
  database: string;
  storageUrl: string | undefined;
  accounts: SampleAccount[];
  logFile: string;
  dataDir: string | undefined;
}

export function connectionHelp(project: Project, stack: RunningStack): string {
  const { auth, functions, firestore } = project.emulators;
  const { demo, region, database, accounts, logFile, dataDir } = stack;
  const at = ({ host, port }: Address): string => `${host}:${port}`;
  const ports = `authPort: ${auth.port}, functionsPort: ${functions.port}, firestorePort: ${firestore.port}`;
  const regionOption = region === defaultRegion ? '' : `region: '${region}', `;
  const isNamed = database !== defaultDatabase;
  const databaseOption = isNamed ? `database: '${database}', ` : '';
  const storage = stack.storageUrl === undefined ? '' : `\n  Storage    ${stack.storageUrl}`;
  const signIns = `${accounts.map(({ email }) => email).join(', ')}\n  Password   ${samplePassword}`;

  return `
  Demo app   ${demo}

  Project    ${localProjectId} (any API key)
  Auth       http://${at(auth)}
  Functions  http://${at(functions)}/${localProjectId}/${region}/hearth
  Firestore  ${at(firestore)}${isNamed ? `, database ${database}` : ''}${storage}
  Accounts   ${accounts.length > 0 ? signIns : 'no sample ones'}
  Log        ${logFile}

  In an app  const app = initializeApp({ projectId: '${localProjectId}', apiKey: 'local' });
             const hearth = createHearth(app, { ${regionOption}${databaseOption}emulators: { ${ports} } });

${nextStep(project)}
Ctrl-C stops and ${dataDir === undefined ? 'discards the data' : `saves the data in ${dataDir}`}.`;
}

function nextStep({ kind, root, backendDir }: Project): string {
  return {
    checkout: 'Changes in functions/ apply as you save.',
    app: `Changes in ${relative(root, backendDir)}/ apply as you save.`,
    bare: 'To extend or deploy this backend, run "npx hearth init".',
  }[kind];
}
