import { region } from '../functions/src/config';
import { localProjectId, type Project } from './project';
import { emailOf, handles, samplePassword } from './seed/community';

export function connectionHelp({ emulators }: Project, logFile: string): string {
  const at = ({ host, port }: { host: string; port: number }): string => `${host}:${port}`;
  return `
  Project    ${localProjectId} (any API key)
  Auth       http://${at(emulators.auth)}
  Functions  http://${at(emulators.functions)}/${localProjectId}/${region}/<callable>
  Firestore  ${at(emulators.firestore)}
  Accounts   ${handles.map(emailOf).join(', ')}
  Password   ${samplePassword}
  Log        ${logFile}

  In an app  const app = initializeApp({ projectId: '${localProjectId}', apiKey: 'local' });
             const hearth = createHearth(app, { emulators: ${emulatorsOption(emulators)} });
  Or try     node examples/first-post.mjs

Changes to functions/src and firestore.rules apply as you save. Ctrl-C stops and discards the data.`;
}

function emulatorsOption({ auth, functions, firestore }: Project['emulators']): string {
  return `{ authPort: ${auth.port}, functionsPort: ${functions.port}, firestorePort: ${firestore.port} }`;
}
