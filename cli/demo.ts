// Serves the demo app, as `npm run build:web` left it beside the CLI.
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer, type RequestListener, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import sirv from 'sirv';
import type { EmulatorAddresses } from '../client';
import { hasCode } from './problem';

export interface SampleAccount {
  handle: string;
  displayName: string;
  bio: string;
  email: string;
  password: string;
}

/** What the app reads as /stack.json. */
export interface DemoStack {
  projectId: string;
  region: string;
  database: string;
  emulators: EmulatorAddresses;
  /** Where uploads go and their links lead, if there are any. */
  storageUrl?: string;
  /** Whom the app offers to sign in as. Without any, it only offers to sign up. */
  accounts: SampleAccount[];
  /** Those of Hearth's that are on. The app leaves out what belongs to the rest. */
  features: string[];
}

export interface Demo {
  /** To show the user: the app's address or, if it has not been built, how to build it. */
  whereToFind: string;
  stop: () => Promise<void>;
}

const host = '127.0.0.1';

export async function serveDemo(
  stack: DemoStack,
  { dir = join(__dirname, 'web'), port = 5180 } = {},
): Promise<Demo> {
  if (!existsSync(join(dir, 'index.html'))) {
    return {
      whereToFind: 'not built: run "npm run build:web" in Hearth\'s checkout, and start again',
      stop: () => Promise.resolve(),
    };
  }

  const server = createServer(respondWith(stack, dir));
  await listen(server, port);
  return {
    whereToFind: `http://${host}:${(server.address() as AddressInfo).port}`,
    async stop() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}

function respondWith(stack: DemoStack, dir: string): RequestListener {
  // `dev` looks files up at each request, so that a rebuild needs no restart.
  const serveFile = sirv(dir, { dev: true, etag: true });
  const policy = contentPolicy(stack);
  return (request, response) => {
    response.setHeader('Content-Security-Policy', policy);
    if (request.url !== '/stack.json') {
      serveFile(request, response);
      return;
    }
    response.writeHead(200, { 'Content-Type': 'application/json', 'Cache-Control': 'no-store' });
    response.end(JSON.stringify(stack));
  };
}

/** Keeps the page on this machine. Firestore's SDK would probe google.com when a connection drops. */
function contentPolicy({ emulators: addresses, storageUrl }: DemoStack): string {
  const { host, authPort, functionsPort, firestorePort } = addresses;
  const emulators = [authPort, functionsPort, firestorePort].map(
    (port) => `http://${host}:${port}`,
  );
  const policy = `default-src 'self'; connect-src 'self' ${emulators.join(' ')}`;
  if (storageUrl === undefined) return policy;
  // A placeholder is a data: URL, and the preview of a chosen file a blob: one.
  const sources = `'self' blob: ${storageUrl}`;
  return `${policy} ${storageUrl}; img-src ${sources} data:; media-src ${sources}`;
}

/** On any free port, if that one is taken. */
async function listen(server: Server, port: number): Promise<void> {
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    if (!hasCode(error, 'EADDRINUSE')) throw error;
    await once(server.listen(0, host), 'listening');
  }
}
