import * as z from 'zod';
import { operation } from '../../platform/contract';
import { optional } from '../../platform/fields';
import { languageTag } from '../../platform/language';
import { pushSettings } from './limits';

const token = z
  .string()
  .max(pushSettings.tokenLength, `must be at most ${pushSettings.tokenLength} characters`)
  .regex(/^[!-~]+$/, 'must be a registration token of Firebase Cloud Messaging');

const change = { input: z.strictObject({ token }), output: z.object({}), errors: [] };

export const pushContract = {
  register: operation(() => ({
    summary:
      "Sends my pushes to this device, and no one else's. They are in its language, or else in English.",
    ...change,
    input: change.input.extend({ language: optional(languageTag) }),
  })),
  unregister: operation(() => ({ summary: 'Stops my pushes to this device.', ...change })),
};
