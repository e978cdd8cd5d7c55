import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { hasCode, Problem } from '../problem';
import type { Address, EmulatorConfig } from '../project';

/** Asks the system for ports that nothing uses, all different. */
export async function freePorts(count: number): Promise<number[]> {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => (server.address() as AddressInfo).port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

/** The same emulators on free ports of loopback, to run beside `hearth dev`. */
export async function onFreePorts(emulators: EmulatorConfig): Promise<EmulatorConfig> {
  const names = Object.keys(emulators);
  const [websocketPort = 0, ...ports] = await freePorts(names.length + 1);
  const free = Object.fromEntries(
    names.map((name, at): [string, Address] => [name, { host: '127.0.0.1', port: ports[at] ?? 0 }]),
  );
  return { ...free, firestore: { ...free.firestore, websocketPort } } as EmulatorConfig;
}

export async function requireFreePorts(
  { storage, ...others }: EmulatorConfig,
  { withStorage = false }: { withStorage?: boolean } = {},
): Promise<void> {
  const emulators = { ...others, ...(withStorage && { storage }) };
  const { host, websocketPort } = emulators.firestore;
  const wanted = [
    ...Object.entries(emulators).map(([name, at]) => ({ ...at, setting: `${name}.port` })),
    { host, port: websocketPort, setting: 'firestore.websocketPort' },
  ];

  const lines: string[] = [];
  for (const { host, port, setting } of wanted) {
    if (await isBusy(host, port)) lines.push(`Port ${port} (emulators.${setting}) is in use.`);
  }
  if (lines.length === 0) return;
  throw new Problem(
    `${lines.join('\n')}\nStop the program that uses it, perhaps another "hearth dev", ` +
      'or choose another port in firebase.json.',
  );
}

async function isBusy(host: string, port: number): Promise<boolean> {
  const server = createServer().listen(port, host);
  try {
    await once(server, 'listening');
  } catch (error) {
    if (hasCode(error, 'EADDRINUSE')) return true;
    throw new Problem(`Cannot listen on ${host}:${port}, as firebase.json asks: ${String(error)}`);
  }
  await once(server.close(), 'close');
  return false;
}
