import { mutingOf } from '../../offers/muting';
import type { Viewer } from '../../platform/feature-set';
import { readHandler, writeHandler, type WriteContext } from '../../platform/handler';
import type { Offering } from '../../platform/offer';
import type { Documents } from '../../platform/reader';
import type { PreferenceType } from '../offered.generated';
import { defaultSettings, notificationSettings, type NotificationSettings } from './collections';
import { notificationsContract, preferenceTypesIn, type NotificationPreferences } from './contract';
import type { Recipient } from './notification-view';

export async function loadRecipient(
  docs: Documents,
  { userId, features }: Viewer,
): Promise<Recipient> {
  return recipientWith(await docs.get(notificationSettings.doc({ userId })), { userId, features });
}

export function recipientWith(
  settings: NotificationSettings = defaultSettings,
  { userId, features }: Viewer,
): Recipient {
  return { ...settings, userId, features, muting: mutingOf(settings.mutedWords ?? []) };
}

export async function changeSettings(
  { tx, userId }: WriteContext,
  change: (settings: NotificationSettings) => Partial<NotificationSettings>,
): Promise<NotificationSettings> {
  const doc = notificationSettings.doc({ userId });
  const before = (await tx.peek(doc)) ?? defaultSettings;
  const settings = { ...before, ...change(before) };
  tx.set(doc, settings);
  return settings;
}

export const getPreferences = readHandler(notificationsContract.preferences, async (context) =>
  presentPreferences(context.features, (await loadRecipient(context.store, context)).off),
);

export const setPreferences = writeHandler(
  notificationsContract.setPreferences,
  async (context, switches) => {
    const { off } = await changeSettings(context, (settings) => {
      // What is stored for a feature that is off stays.
      const types = new Set([...preferenceTypesIn(context.features), ...settings.off]);
      return {
        off: [...types].filter((type) => !(switches[type] ?? !settings.off.includes(type))),
      };
    });
    return presentPreferences(context.features, off);
  },
);

function presentPreferences(features: Offering, off: PreferenceType[]): NotificationPreferences {
  const switches = preferenceTypesIn(features).map((type) => [type, !off.includes(type)]);
  return Object.fromEntries(switches) as NotificationPreferences;
}
