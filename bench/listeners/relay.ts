// Stands between the web SDK and the Firestore emulator, to learn which listeners the SDK opens.
import { on } from 'node:events';
import { promisify } from 'node:util';
import protos from '@google-cloud/firestore/build/protos/v1.json';
import { credentials, loadPackageDefinition, Server, ServerCredentials } from '@grpc/grpc-js';
import { fromJSON } from '@grpc/proto-loader';
import { pathOf } from '../../functions/src/testing/tap';

const { Firestore } = loadPackageDefinition(fromJSON(protos, { longs: String, enums: String }))
  .google.firestore.v1;

/** A listen to this document is no listener: it only waits for all that was sent before it. */
export const barrierPath = 'meter/barrier';

/** Passes every message on. `listeners` has each that was ever opened, in order. */
export async function startRelay() {
  const emulator = new Firestore(process.env.FIRESTORE_EMULATOR_HOST, credentials.createInsecure());
  const listeners = [];

  function listen(client) {
    const { metadata } = client;
    const upstream = emulator.listen(metadata);
    const byId = new Map();
    const end = (id) => byId.has(id) && (byId.get(id).isOpen = false);

    client.on('data', (request) => {
      const { addTarget, removeTarget } = request;
      if (addTarget && !addTarget.documents?.documents[0].endsWith(barrierPath)) {
        const listener = { request, metadata, userId: userIdOf(metadata), isOpen: true };
        byId.set(addTarget.targetId, listener);
        listeners.push(listener);
      }
      end(removeTarget);
      upstream.write(request);
    });
    upstream.on('data', (response) => {
      const { targetChangeType, targetIds } = response.targetChange ?? {};
      if (targetChangeType === 'REMOVE') targetIds.forEach(end);
      client.write(response);
    });
    client.on('end', () => upstream.end());
    client.on('close', () => [...byId.keys()].forEach(end));
    upstream.on('end', () => client.end());
    upstream.on('error', (error) => client.emit('error', error));
  }

  /** Opens a listener again, alone and as its user. Returns the paths of its results. */
  async function replay({ request, metadata }) {
    const { targetId, documents, query } = request.addTarget;
    const stream = emulator.listen(metadata);
    stream.write({ database: request.database, addTarget: { targetId, documents, query } });
    const paths = [];
    for await (const [{ documentChange, targetChange }] of on(stream, 'data')) {
      if (documentChange) paths.push(pathOf(documentChange.document.name));
      if (['CURRENT', 'REMOVE'].includes(targetChange?.targetChangeType)) break;
    }
    stream.end();
    return paths;
  }

  const server = new Server();
  server.addService({ listen: Firestore.service.Listen }, { listen });
  const bind = promisify(server.bindAsync.bind(server));
  const port = await bind('127.0.0.1:0', ServerCredentials.createInsecure());
  server.start();

  async function stop() {
    await promisify(server.tryShutdown.bind(server))();
    emulator.close();
  }
  return { port, listeners, replay, stop };
}

const userIdOf = (metadata) => subjectOf(metadata.get('authorization')[0]);

export const subjectOf = (token) => JSON.parse(Buffer.from(token.split('.')[1], 'base64url')).sub;
