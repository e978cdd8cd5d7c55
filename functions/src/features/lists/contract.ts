import * as z from 'zod';
import { listLimits } from '../../config';
import { operation } from '../../platform/contract';
import { defineError, staleVersion } from '../../platform/errors';
import { arrayOf, id, json, label, optional, version } from '../../platform/fields';
import { jsonBytes, keyProblem, type Json } from '../../platform/json';
import { userNotFound } from '../profiles/contract';

export const listNotFound = defineError('not-found', 'list-not-found', 'No such list.');
export const versionNotFound = defineError('not-found', 'version-not-found', 'No such version.');
export const notEditor = defineError(
  'permission-denied',
  'not-editor',
  'You may view this list, but not change it.',
);
export const notOwner = defineError(
  'permission-denied',
  'not-owner',
  'Only its owner may share a list.',
);
export const ownerRoleFixed = defineError(
  'invalid-argument',
  'owner-role-fixed',
  "userId: is the list's owner, whose role cannot change",
);
export const patchFailed = defineError(
  'failed-precondition',
  'patch-failed',
  'The patch does not apply.',
);
export const listTooLarge = defineError(
  'invalid-argument',
  'list-too-large',
  'patch: would take the list past a limit',
);

const data = json({ maxBytes: listLimits.dataBytes, maxDepth: listLimits.depth });

const pointer = z
  .string()
  .refine(
    (path) => path === '' || (path.startsWith('/') && !/~(?![01])/.test(path)),
    'must be a JSON Pointer, such as /items/0',
  )
  .superRefine((path, context) => {
    const key = path.split('/').find(keyProblem);
    if (key !== undefined) context.addIssue(`has a part that ${keyProblem(key)}`);
  });

// Not strict: RFC 6902 says to ignore other members of an operation.
const patchOperation = z.discriminatedUnion('op', [
  z.object({ op: z.enum(['add', 'replace', 'test']), path: pointer, value: data }),
  z.object({ op: z.literal('remove'), path: pointer }),
  z.object({ op: z.enum(['move', 'copy']), path: pointer, from: pointer }),
  z.object({ op: z.literal('offset'), path: pointer, value: z.number() }),
]);

const patch = arrayOf(patchOperation, listLimits.operationsPerPatch).refine(
  (operations) => jsonBytes(operations) <= listLimits.patchBytes,
  `must be at most ${listLimits.patchBytes} bytes as JSON`,
);

const role = z.enum(['owner', 'editor', 'viewer']);

const list = z.object({
  id: z.string(),
  title: z.string(),
  ownerId: z.string(),
  /** The caller's. */
  role,
  version: z.int(),
  data: z.custom<Json>(),
});

export type List = z.output<typeof list>;
export type Role = z.output<typeof role>;
export type PatchOperation = z.output<typeof patchOperation>;

export const listsContract = {
  create: operation({
    summary: 'Creates a list that holds any JSON value, at version 0.',
    input: z.strictObject({ title: label(listLimits.titleLength), data }),
    output: list,
    errors: [],
  }),
  get: operation({
    summary: 'Gets a list as it is now, or as it was at a version.',
    input: z.strictObject({ listId: id, version: optional(version) }),
    output: list,
    errors: [listNotFound, versionNotFound],
  }),
  patch: operation({
    summary: 'Applies a JSON Patch, which may also `offset` numbers: all of it, or nothing.',
    input: z.strictObject({ listId: id, patch, ifVersion: optional(version) }),
    output: z.object({ version: z.int() }),
    errors: [listNotFound, notEditor, staleVersion, patchFailed, listTooLarge],
  }),
  share: operation({
    summary: 'Gives a user a role on my list, or takes it away with `null`.',
    input: z.strictObject({ listId: id, userId: id, role: role.exclude(['owner']).nullable() }),
    output: z.object({ version: z.int() }),
    errors: [listNotFound, notOwner, ownerRoleFixed, userNotFound],
  }),
};
