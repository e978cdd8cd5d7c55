import * as z from 'zod';
import { operation, pageInput, pageOf } from '../../platform/contract';
import { defineError } from '../../platform/errors';
import { id, label, storedLabel, time } from '../../platform/fields';
import { nameShapes } from '../../platform/schema-notes';
import { groupErrors, inGroup } from '../groups/contract';
import { person } from '../profiles/contract';
import { checklistLimits } from './limits';

export const requirementNotFound = defineError(
  'not-found',
  'requirement-not-found',
  'No such requirement.',
);
export const checklistFull = defineError(
  'failed-precondition',
  'checklist-full',
  `A checklist takes ${checklistLimits.requirements} requirements.`,
);

const requirement = z.object({ id: z.string(), title: storedLabel });

/** The group's list, with my progress. */
const checklist = z.object({
  requirements: z.array(requirement.extend({ doneAt: time.nullable() })),
});
const progress = z.object({ user: person, doneIds: z.array(z.string()) });

export type ChecklistRequirement = z.output<typeof requirement>;
export type Checklist = z.output<typeof checklist>;
export type ChecklistProgress = z.output<typeof progress>;

nameShapes({
  ChecklistRequirement: requirement,
  Checklist: checklist,
  ChecklistProgress: progress,
});

const title = label(checklistLimits.titleLength);
const ofRequirement = inGroup.extend({ requirementId: id });
const errors = [...groupErrors, requirementNotFound];

export const checklistsContract = {
  get: operation(() => ({
    summary: "Gets a group's checklist, with my progress.",
    input: inGroup,
    output: checklist,
    errors: groupErrors,
  })),
  tick: operation(() => ({
    summary: 'Says whether I have met a requirement.',
    input: ofRequirement.extend({ done: z.boolean() }),
    output: checklist,
    errors,
  })),
  add: operation(() => ({
    summary: 'Adds a requirement for all members.',
    input: inGroup.extend({ title }),
    output: requirement,
    errors: [...groupErrors, checklistFull],
  })),
  rename: operation(() => ({
    summary: "Renames a requirement. Everyone's progress stays.",
    input: ofRequirement.extend({ title }),
    output: requirement,
    errors,
  })),
  remove: operation(() => ({
    summary: 'Removes a requirement.',
    input: ofRequirement,
    output: z.object({}),
    errors,
  })),
  progress: operation(() => ({
    summary: "Lists the members with each one's progress, for the group's admins.",
    input: inGroup.extend(pageInput),
    output: pageOf(progress),
    errors: groupErrors,
  })),
};
