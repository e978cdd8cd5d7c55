import { once } from 'node:events';
import { connect } from 'node:net';
import { storageEmulatorUrl } from '../functions/src/platform/storage-emulator';
import { storageEnvironment } from './emulators/storage';
import { Problem } from './problem';
import { localProjectId, type Project } from './project';

const services = {
  firestore: { label: 'Firestore', variable: 'FIRESTORE_EMULATOR_HOST' },
  auth: { label: 'Auth', variable: 'FIREBASE_AUTH_EMULATOR_HOST' },
};

export interface Target {
  projectId: string;
  /** For people to read. */
  name: string;
  /** Its host and port, if it is in one. */
  emulator: string | undefined;
}

function checkedProjectId(typed: string): string {
  const id = typed.trim();
  if (/^[a-z][a-z\d.:-]*$/.test(id)) return id;
  throw new Problem(`--project: ${JSON.stringify(typed)} is not a project id.`);
}

/** For what the emulators don't have. */
export function liveProjectId(typed: string): string {
  const id = checkedProjectId(typed);
  if (!id.startsWith('demo-')) return id;
  throw new Problem(`--project: ${id} exists only in the emulators. Name a Firebase project.`);
}

/** Points the Admin SDK at the local stack, unless a project is named. Then its own settings apply. */
export async function chooseTarget(
  project: Project,
  service: keyof typeof services,
  projectId: string | undefined,
): Promise<Target> {
  const id = checkedProjectId(projectId ?? localProjectId);
  const { label, variable } = services[service];
  // A `demo-` project exists only in the emulator.
  if (id.startsWith('demo-'))
    pointAtEmulator(project, service, { keepsChosen: projectId !== undefined });

  const emulator = process.env[variable];
  if (emulator) {
    process.env.METADATA_SERVER_DETECTION = 'none';
    await requireListening(label, emulator);
    if (service === 'firestore') pointAtStorage(project, { keepsChosen: projectId !== undefined });
  }
  return { projectId: id, name: emulator ? `${id} in the emulator at ${emulator}` : id, emulator };
}

/** With `keepsChosen`, an emulator that the environment names comes before the project's. */
export function pointAtEmulator(
  project: Project,
  service: keyof typeof services,
  { keepsChosen }: { keepsChosen: boolean },
): void {
  const { variable } = services[service];
  const { host, port } = project.emulators[service];
  if (!keepsChosen || process.env[variable] === undefined)
    process.env[variable] = `${host}:${port}`;
}

/** Only an app with media asks it, so it need not be running. But local data has local files. */
function pointAtStorage(project: Project, { keepsChosen }: { keepsChosen: boolean }): void {
  if (!keepsChosen || storageEmulatorUrl() === undefined)
    Object.assign(process.env, storageEnvironment(project.emulators.storage));
}

/** The SDK would keep trying for minutes. */
async function requireListening(label: string, address: string): Promise<void> {
  const { hostname, port } = new URL(`http://${address}`);
  const socket = connect(Number(port), hostname.replace(/^\[|\]$/g, ''));
  try {
    await once(socket, 'connect');
  } catch (cause) {
    const advice = 'Start "hearth dev" first, or name a deployed project with --project.';
    throw new Problem(`No ${label} emulator answers at ${address}. ${advice}`, { cause });
  } finally {
    socket.destroy();
  }
}
