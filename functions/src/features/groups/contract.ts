import * as z from 'zod';
import { photoInput, photoPatch, shownPhoto } from '../../offers/attachments';
import { keepers } from '../../offers/media';
import { errorsOf } from '../../offers/targets';
import { operation, pageInput, pageOf } from '../../platform/contract';
import { defineError } from '../../platform/errors';
import { id, label, optional, storedLabel, text, time, withDefault } from '../../platform/fields';
import { nameShapes } from '../../platform/schema-notes';
import { person, userNotFound } from '../profiles/contract';
import { facets, facetsPatch, unknownFacetValue } from '../vocabulary/contract';
import { language } from './language';
import { groupSettings } from './limits';

export { canonicalLanguage, language } from './language';

export const groupNotFound = defineError('not-found', 'group-not-found', 'No such group.');
export const notMember = defineError('permission-denied', 'not-member', 'Join the group first.');
export const roleTooLow = defineError(
  'permission-denied',
  'role-too-low',
  'Your role in the group does not allow this.',
);
export const banned = defineError('permission-denied', 'banned', 'You are banned from this group.');
export const groupHidden = defineError(
  'failed-precondition',
  'group-hidden',
  'A moderator has hidden this group, so nothing and nobody can be added to it.',
);
export const lastOwner = defineError(
  'failed-precondition',
  'last-owner',
  'A group needs an owner. Name another one first, or delete the group.',
);
export const wrongStatus = defineError(
  'failed-precondition',
  'wrong-status',
  'Their status in the group does not allow this.',
);
export const roleNotFound = defineError(
  'not-found',
  'role-not-found',
  'The group has no such named role.',
);
export const roleNameTaken = defineError(
  'already-exists',
  'role-name-taken',
  'The group has a role of this name already.',
);
export const roleLimit = defineError(
  'failed-precondition',
  'role-limit',
  `A group takes ${groupSettings.namedRoles} named roles.`,
);

/** What any operation within a group may answer. */
export const groupErrors = [groupNotFound, notMember, banned, roleTooLow, groupHidden];

/** From the lowest. */
export const groupRole = z.enum(['member', 'moderator', 'admin', 'owner']);
const access = z.enum(['open', 'approval', 'private']);
const status = z.enum(['member', 'requested', 'invited', 'banned']);

const membershipState = z.object({ status: status.nullable(), role: groupRole.nullable() });
const membership = membershipState.extend({ groupId: z.string(), userId: z.string() });

/** The name is cached on what belongs to the group. */
export const groupName = z.object({ id: z.string(), name: storedLabel });

export const group = groupName.extend({
  description: z.string(),
  cover: shownPhoto,
  access,
  language: z.string(),
  facets: z.record(z.string(), z.string()),
  counts: z.object({ members: z.int() }),
  /** By a moderator. Only its owners and admins still see it. */
  hidden: z.boolean().default(false),
  viewer: membershipState,
  createdAt: time,
});

/** A role of the group's own, such as "Treasurer". It allows nothing: the rank in `role` does. */
const namedRole = z.object({ id: z.string(), name: z.string() });

const member = z.object({
  user: person,
  status,
  role: groupRole.nullable(),
  namedRoles: z.array(namedRole),
  createdAt: time,
});

export type Group = z.output<typeof group>;
/** @internal */
export type GroupName = z.output<typeof groupName>;
export type GroupRole = z.output<typeof groupRole>;
export type GroupStatus = z.output<typeof status>;
export type GroupMember = z.output<typeof member>;
export type GroupMembership = z.output<typeof membership>;
export type NamedRole = z.output<typeof namedRole>;

nameShapes({
  Group: group,
  GroupMember: member,
  GroupMembership: membership,
  NamedRole: namedRole,
});

const name = label(groupSettings.nameLength);
const description = text(groupSettings.descriptionLength);
export const inGroup = z.strictObject({ groupId: id });
const onSelf = { input: inGroup, output: membership };
const onOther = {
  input: inGroup.extend({ userId: id }),
  output: membership,
  errors: [...groupErrors, userNotFound, wrongStatus, lastOwner],
};
const roleName = label(groupSettings.roleNameLength);
const ofRole = inGroup.extend({ roleId: id });
const roleErrors = [...groupErrors, roleNotFound];

export const groupsContract = {
  create: operation((features) => ({
    summary: 'Starts a group, with me as its owner.',
    input: z.strictObject({
      name,
      description: withDefault(description, ''),
      cover: optional(photoInput),
      access: withDefault(access, 'open'),
      language: withDefault(language, 'en'),
      facets: withDefault(facets, {}),
    }),
    output: group,
    errors: [unknownFacetValue, ...errorsOf(keepers.in(features))],
  })),
  get: operation(() => ({
    summary: 'Gets a group.',
    input: inGroup,
    output: group,
    errors: [groupNotFound],
  })),
  update: operation((features) => ({
    summary: "Changes a group's details by a JSON Merge Patch.",
    input: inGroup.extend({
      patch: z.strictObject({
        name: name.optional(),
        description: description.nullish(),
        cover: photoPatch.nullish(),
        access: access.optional(),
        language: language.optional(),
        facets: facetsPatch.nullish(),
      }),
    }),
    output: group,
    errors: [...groupErrors, unknownFacetValue, ...errorsOf(keepers.in(features))],
  })),
  delete: operation(() => ({
    summary: 'Deletes a group with all that belongs to it.',
    input: inGroup,
    output: z.object({}),
    errors: groupErrors,
  })),
  join: operation(() => ({
    summary: 'Joins a group, asks to, or accepts an invitation.',
    ...onSelf,
    errors: [groupNotFound, banned, groupHidden],
  })),
  leave: operation(() => ({
    summary: 'Leaves a group, withdraws my request, or declines an invitation.',
    ...onSelf,
    errors: [groupNotFound, lastOwner],
  })),
  invite: operation(() => ({
    summary: 'Invites someone, or lets them in if they have asked.',
    ...onOther,
  })),
  approve: operation(() => ({ summary: 'Lets in someone who has asked.', ...onOther })),
  remove: operation(() => ({
    summary: 'Removes a member, rejects a request, or withdraws an invitation.',
    ...onOther,
  })),
  ban: operation(() => ({ summary: 'Removes someone, and keeps them out.', ...onOther })),
  unban: operation(() => ({
    summary: 'Lifts a ban. It does not make them a member again.',
    ...onOther,
  })),
  setRole: operation(() => ({
    summary: "Changes a member's role. An owner accepts the role by giving it to themselves.",
    ...onOther,
    input: onOther.input.extend({ role: groupRole }),
  })),
  defineRole: operation(() => ({
    summary: "Adds a named role of the group's own. A member can hold several, beside their rank.",
    input: inGroup.extend({ name: roleName }),
    output: namedRole,
    errors: [...groupErrors, roleNameTaken, roleLimit],
  })),
  renameRole: operation(() => ({
    summary: 'Renames a named role, for all who hold it.',
    input: ofRole.extend({ name: roleName }),
    output: namedRole,
    errors: [...roleErrors, roleNameTaken],
  })),
  removeRole: operation(() => ({
    summary: 'Removes a named role from the group, and so from all who hold it.',
    input: ofRole,
    output: z.object({}),
    errors: roleErrors,
  })),
  giveRole: operation(() => ({
    summary: 'Gives a member a named role, beside those that they have.',
    input: ofRole.extend({ userId: id }),
    output: z.object({}),
    errors: [...roleErrors, userNotFound, wrongStatus],
  })),
  takeRole: operation(() => ({
    summary: 'Takes a named role from a member. Anyone may give up their own.',
    input: ofRole.extend({ userId: id }),
    output: z.object({}),
    errors: roleErrors,
  })),
  roles: operation(() => ({
    summary: "Gets a group's named roles, and says which of them I hold.",
    input: inGroup,
    output: z.object({
      namedRoles: z.array(namedRole),
      viewer: z.object({ roleIds: z.array(z.string()) }),
    }),
    errors: groupErrors,
  })),
  members: operation(() => ({
    summary:
      "Lists a group's members, or those of a rank, a named role or both. Its moderators may ask for another status.",
    input: inGroup.extend({
      role: optional(groupRole),
      roleId: optional(id),
      status: withDefault(status, 'member'),
      ...pageInput,
    }),
    output: pageOf(member),
    errors: roleErrors,
  })),
  mine: operation(() => ({
    summary: 'Lists my groups, or those where I am invited or have asked to join.',
    input: z.strictObject({
      status: withDefault(status.exclude(['banned']), 'member'),
      ...pageInput,
    }),
    output: pageOf(group),
    errors: [],
  })),
};
