import * as z from 'zod';
import { operation } from '../../platform/contract';
import { defineError } from '../../platform/errors';
import { id, storedObject, time, withDefault } from '../../platform/fields';
import { metadata } from '../../platform/metadata';
import { nameShapes } from '../../platform/schema-notes';
import { activityKinds } from '../../settings';
import { comment } from '../comments/contract';
import { post, postNotFound } from '../posts/contract';
import { person } from '../profiles/contract';

export const activityNotFound = defineError(
  'not-found',
  'activity-not-found',
  'You have recorded no such activity.',
);

/** A group, an event, a question, a list or a thing of the app's. A title that is withheld is empty. */
export const actionSubject = z.object({ type: z.string(), id: z.string(), title: z.string() });

/** Something that someone did. The last five say to what, as far as its type has them. */
export const activity = z.object({
  id: z.string(),
  /** Not the enum: what was recorded stays when the app drops its kind. */
  type: z.string(),
  actor: person,
  createdAt: time,
  post: post.nullable(),
  comment: comment.nullable(),
  subject: actionSubject.nullable(),
  user: person.nullable(),
  metadata: storedObject.nullable(),
});

export type Activity = z.output<typeof activity>;
export type ActionSubject = z.output<typeof actionSubject>;

nameShapes({ Activity: activity, ActionSubject: actionSubject });

export const activityContract = {
  record: operation(() => ({
    summary: 'Records that I did something that the app defines, for my followers and friends.',
    input: z.strictObject({
      type: z.enum(activityKinds),
      postId: withDefault(id, null),
      metadata: withDefault(metadata, {}),
    }),
    output: z.object({ id: z.string() }),
    errors: [postNotFound],
  })),
  remove: operation(() => ({
    summary: 'Removes an activity that I have recorded.',
    input: z.strictObject({ activityId: id }),
    output: z.object({}),
    errors: [activityNotFound],
  })),
};
