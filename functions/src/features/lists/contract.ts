import * as z from 'zod';
import { listLimits } from '../../patching/limits';
import type { PatchOperation, Path } from '../../patching/operations';
import { operation, pageInput, pageOf } from '../../platform/contract';
import { defineError, staleVersion } from '../../platform/errors';
import { id, label, optional, storedLabel, time, typedTime, version } from '../../platform/fields';
import type { Json } from '../../platform/json';
import { nameShapes, noted } from '../../platform/schema-notes';
import { person, userNotFound } from '../profiles/contract';
import { data, patch, path, paths } from './patch-schema';

export const listNotFound = defineError('not-found', 'list-not-found', 'No such list.');
export const versionNotFound = defineError('not-found', 'version-not-found', 'No such version.');
export const pathNotFound = defineError('not-found', 'path-not-found', 'path: nothing is there.');
export const pathAmbiguous = defineError(
  'failed-precondition',
  'path-ambiguous',
  'path: several elements have that key.',
);
export const memberNotFound = defineError(
  'not-found',
  'member-not-found',
  'userId: is not a member. Share the list with them first.',
);
export const notEditor = defineError(
  'permission-denied',
  'not-editor',
  'You may view this list, but not change it.',
);
export const notOwner = defineError(
  'permission-denied',
  'not-owner',
  "Only the list's owner may do this.",
);
export const pathReadOnly = defineError(
  'permission-denied',
  'path-read-only',
  'You may not change that.',
);
export const tooManyPaths = defineError(
  'failed-precondition',
  'too-many-paths',
  `Up to ${listLimits.membersWithPaths} members of a list can have paths of their own, of ${listLimits.memberPathBytes} bytes in all.`,
);
export const ownerRoleFixed = defineError(
  'invalid-argument',
  'owner-role-fixed',
  "userId: is the list's owner. Use transfer to change that.",
);
export const ownerCannotLeave = defineError(
  'failed-precondition',
  'owner-cannot-leave',
  'Transfer the list first, or delete it.',
);
export const patchFailed = defineError(
  'failed-precondition',
  'patch-failed',
  'The patch does not apply.',
);
export const undoConflict = defineError(
  'failed-precondition',
  'undo-conflict',
  'It has changed since.',
);
export const alreadyUndone = defineError(
  'failed-precondition',
  'already-undone',
  'It has been undone.',
);
export const needsJsonText = defineError(
  'failed-precondition',
  'needs-json-text',
  'The callable protocol cannot carry this result. Call again with jsonText: true.',
);
export const listTooLarge = defineError(
  'invalid-argument',
  'list-too-large',
  'patch: would take the list past a limit',
);

const role = z.enum(['owner', 'editor', 'viewer']);
const title = label(listLimits.titleLength);
const storedPatch = noted(z.custom<PatchOperation[]>(), {
  type: 'array',
  items: { $ref: '#/$defs/PatchOperation' },
});

const storedPaths = z.array(z.custom<Path>());

const listInfo = z.object({
  id: z.string(),
  title: storedLabel,
  ownerId: z.string(),
  /** The caller's. */
  role,
  /** What editors may not change, and then the caller's own read-only paths. */
  readOnly: storedPaths,
  /** The caller's exceptions from those, if they have any. */
  writable: storedPaths.optional(),
  createdAt: time,
});

const list = listInfo.extend({
  version: z.int(),
  /** When this version was made. */
  updatedAt: time,
  data: z.custom<Json>(),
});

const change = z.object({
  version: z.int(),
  /** `null` if the account is gone. */
  author: person.nullable(),
  patch: storedPatch,
  restores: z.int().nullable(),
  undoes: z.int().nullable(),
  undoneBy: z.int().nullable(),
  createdAt: time,
});

const member = z.object({
  user: person,
  role,
  /** Both are there if the member has paths of their own. */
  readOnly: storedPaths.optional(),
  writable: storedPaths.optional(),
  createdAt: time,
});

export type ListInfo = z.output<typeof listInfo>;
export type List = z.output<typeof list>;
export type ListChange = z.output<typeof change>;
export type ListMember = z.output<typeof member>;
export type Role = z.output<typeof role>;

nameShapes({ ListInfo: listInfo, List: list, ListChange: change, ListMember: member });

const editing = { listId: id, ifVersion: optional(version) };
const versioned = z.object({ version: z.int() });
const editingErrors = [listNotFound, notEditor, staleVersion, pathReadOnly, listTooLarge] as const;

export const listsContract = {
  create: operation(() => ({
    summary: 'Creates a list that holds any JSON value, at version 0.',
    input: z.strictObject({ title, data }),
    output: list,
    errors: [],
  })),
  get: operation(() => ({
    summary:
      'Gets a list as it is now, or at a version or a time. With a path, `data` is only what is there.',
    input: z
      .strictObject({
        listId: id,
        version: optional(version),
        at: optional(typedTime),
        path: optional(path),
      })
      .refine((input) => input.version === undefined || input.at === undefined, {
        path: ['at'],
        error: 'cannot be given together with version',
      }),
    output: list,
    errors: [listNotFound, versionNotFound, pathNotFound, pathAmbiguous, needsJsonText],
  })),
  mine: operation(() => ({
    summary: 'Lists the lists that I can open, without their data.',
    input: z.strictObject(pageInput),
    output: pageOf(listInfo),
    errors: [needsJsonText],
  })),

  patch: operation(() => ({
    summary:
      'Applies a JSON Patch, with keyed paths and further operations: all of it, or nothing.',
    input: z.strictObject({ ...editing, patch }),
    output: versioned,
    errors: [...editingErrors, patchFailed],
  })),
  merge: operation(() => ({
    summary: 'Applies a JSON Merge Patch.',
    input: z.strictObject({ ...editing, patch: data }),
    output: versioned,
    errors: editingErrors,
  })),

  history: operation(() => ({
    summary: 'Lists who changed what.',
    input: z.strictObject({ listId: id, ...pageInput }),
    output: pageOf(change),
    errors: [listNotFound, needsJsonText],
  })),
  diff: operation(() => ({
    summary: 'Gives a patch that leads from one version to another, by default the newest.',
    input: z.strictObject({ listId: id, from: version, to: optional(version) }),
    output: z.object({ from: z.int(), to: z.int(), patch: storedPatch }),
    errors: [listNotFound, versionNotFound, needsJsonText],
  })),
  restore: operation(() => ({
    summary: 'Makes a new version with the data of an earlier one.',
    input: z.strictObject({ ...editing, version }),
    output: versioned,
    errors: [...editingErrors, versionNotFound],
  })),
  undo: operation(() => ({
    summary: 'Takes back the patch that made a version, and keeps later changes.',
    input: z.strictObject({ ...editing, version }),
    output: versioned,
    errors: [...editingErrors, versionNotFound, undoConflict, alreadyUndone],
  })),

  share: operation(() => ({
    summary: 'Gives a user a role on my list, or takes it away with `null`.',
    input: z.strictObject({ listId: id, userId: id, role: role.exclude(['owner']).nullable() }),
    output: versioned,
    errors: [listNotFound, notOwner, ownerRoleFixed, userNotFound],
  })),
  members: operation(() => ({
    summary: "Lists a list's members, oldest first.",
    input: z.strictObject({ listId: id, ...pageInput }),
    output: pageOf(member),
    errors: [listNotFound, needsJsonText],
  })),
  leave: operation(() => ({
    summary:
      "Gives up my role on someone else's list, or on one that was handed to me and not accepted.",
    input: z.strictObject({ listId: id }),
    output: z.object({}),
    errors: [ownerCannotLeave],
  })),
  transfer: operation(() => ({
    summary:
      'Makes another member the owner of my list, and me an editor. With my own id, accepts it.',
    input: z.strictObject({ listId: id, userId: id }),
    output: z.object({}),
    errors: [listNotFound, notOwner, memberNotFound],
  })),
  protect: operation(() => ({
    summary:
      'Sets the paths of my list that editors, or one member, may not change. `writable` gives a member exceptions.',
    input: z
      .strictObject({
        listId: id,
        role: optional(
          z.enum(['editor'], 'must be editor: viewers change nothing, and the owner anything'),
        ),
        userId: optional(id),
        readOnly: optional(paths),
        writable: optional(paths),
      })
      .refine((input) => input.role === undefined || input.userId === undefined, {
        path: ['role'],
        error: 'cannot be given together with userId',
      })
      .refine((input) => input.writable === undefined || input.userId !== undefined, {
        path: ['writable'],
        error: 'needs the userId of a member',
      })
      .refine((input) => (input.readOnly ?? input.writable) !== undefined, {
        path: ['readOnly'],
        error: 'is required',
      }),
    output: z.object({}),
    errors: [listNotFound, notOwner, memberNotFound, tooManyPaths],
  })),
  rename: operation(() => ({
    summary: 'Changes the title of my list.',
    input: z.strictObject({ listId: id, title }),
    output: z.object({}),
    errors: [listNotFound, notOwner],
  })),
  delete: operation(() => ({
    summary: 'Deletes my list with its history.',
    input: z.strictObject({ listId: id }),
    output: z.object({}),
    errors: [listNotFound, notOwner],
  })),
};
