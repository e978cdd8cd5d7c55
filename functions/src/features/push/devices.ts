import { writeHandler } from '../../platform/handler';
import type { Reader, Row } from '../../platform/reader';
import { deviceOf, devices, type DeviceDoc } from './collections';
import { pushContract } from './contract';
import { pushSettings } from './limits';

/** The one registered last comes first. */
export function findDevices(
  docs: Reader,
  userId: string,
  limit = pushSettings.devices,
): Promise<Row<DeviceDoc>[]> {
  return docs.find(devices.all(['userId', '==', userId]), {
    orderBy: ['createdAt', 'desc'],
    limit,
  });
}

export const register = writeHandler(
  pushContract.register,
  async ({ store, tx, userId, now }, { token, language }) => {
    const doc = deviceOf(token);
    // Twice the limit, since registrations at the same moment can each have added one.
    const known = await findDevices(store, userId, 2 * pushSettings.devices);
    const others = known.filter(({ path }) => path !== doc.path);
    for (const old of others.slice(pushSettings.devices - 1)) tx.delete(old);
    tx.set(doc, { userId, token, ...(language && { language }), createdAt: now });
    return {};
  },
);

export const unregister = writeHandler(
  pushContract.unregister,
  async ({ tx, userId }, { token }) => {
    if ((await tx.peek(deviceOf(token)))?.userId === userId) tx.delete(deviceOf(token));
    return {};
  },
  { allowsSuspended: true },
);
