import { once } from 'node:events';
import { connect } from 'node:net';
import { Firestore } from 'firebase-admin/firestore';
import { Problem } from '../problem';
import { localProjectId, type Project } from '../project';

export interface Database {
  db: Firestore;
  projectId: string;
  /** For people to read. */
  name: string;
}

/** The local stack, unless a project is named. Then the SDK's own settings apply. */
export async function openDatabase(
  project: Project,
  projectId: string | undefined,
): Promise<Database> {
  if (projectId !== undefined && !/^[a-z][a-z\d.:-]*$/.test(projectId)) {
    throw new Problem(`--project: ${JSON.stringify(projectId)} is not a project id.`);
  }
  const id = projectId ?? localProjectId;
  const { host, port } = project.emulators.firestore;
  // A `demo-` project exists only in the emulator.
  if (projectId === undefined) process.env.FIRESTORE_EMULATOR_HOST = `${host}:${port}`;
  else if (id.startsWith('demo-')) process.env.FIRESTORE_EMULATOR_HOST ??= `${host}:${port}`;

  const emulator = process.env.FIRESTORE_EMULATOR_HOST;
  if (emulator) {
    process.env.METADATA_SERVER_DETECTION = 'none';
    await requireListening(emulator);
  }
  const name = emulator ? `${id} in the emulator at ${emulator}` : id;
  return { db: new Firestore({ projectId: id }), projectId: id, name };
}

/** The SDK would keep trying for minutes. */
async function requireListening(address: string): Promise<void> {
  const { hostname, port } = new URL(`http://${address}`);
  const socket = connect(Number(port), hostname.replace(/^\[|\]$/g, ''));
  try {
    await once(socket, 'connect');
  } catch (cause) {
    const advice = 'Run "npm start" first, or name a deployed project with --project.';
    throw new Problem(`No Firestore emulator answers at ${address}. ${advice}`, { cause });
  } finally {
    socket.destroy();
  }
}
