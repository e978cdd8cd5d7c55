import * as z from 'zod';
import { reportables } from '../../offers/reportable';
import { errorsOf, targetOf, type AppTarget } from '../../offers/targets';
import { operation, pageInput, pageOf, type Operation } from '../../platform/contract';
import { defineError } from '../../platform/errors';
import {
  chosenTime,
  id,
  optional,
  storedUrl,
  text,
  time,
  withDefault,
} from '../../platform/fields';
import type { Offering } from '../../platform/offer';
import { nameShapes, noted } from '../../platform/schema-notes';
import type { HideableTarget, ReportTarget } from '../offered.generated';
import { person, suspensionTerms, userNotFound } from '../profiles/contract';
import { moderationLimits } from './limits';

export const notModerator = defineError(
  'permission-denied',
  'not-moderator',
  'Only moderators may do this.',
);
export const ownCase = defineError(
  'permission-denied',
  'own-case',
  'Another moderator must handle what concerns you.',
);
export const caseNotFound = defineError('not-found', 'case-not-found', 'No such case.');

/** In a result. It may be of a feature that has since been turned off. */
const target = noted(z.custom<ReportTarget>(), { $ref: '#/$defs/ReportTarget' });

const reason = z.enum(['spam', 'harassment', 'hate', 'violence', 'sexual', 'illegal', 'other']);
const note = withDefault(text(moderationLimits.noteLength), '');

/** The target as its reporter saw it. `media` are the URLs or paths of attachments and photos. */
const evidence = z.object({ text: z.string(), media: z.array(storedUrl) });

/** All reports of one target. `reason` and `evidence` are those of the report that opened it. */
const moderationCase = z.object({
  id: z.string(),
  target,
  owner: person.nullable(),
  reason,
  /** The hook's reason, if the target waits for review. `evidence` is then what was held. */
  heldFor: z.string().nullable(),
  evidence,
  counts: z.object({ reports: z.int() }),
  createdAt: time,
});

/** `owner` wrote what the reporter saw. */
const report = z.object({
  reporter: person.nullable(),
  owner: person.nullable(),
  reason,
  note: z.string(),
  evidence,
  createdAt: time,
});

/** People and a target are `null` once their account is deleted. */
const logEntry = z.object({
  id: z.string(),
  action: z.enum(['hide', 'unhide', 'suspend', 'unsuspend', 'dismiss', 'grant']),
  target: target.nullable(),
  /** `null` if nobody has reported the target. */
  caseId: z.string().nullable(),
  owner: person.nullable(),
  moderator: person.nullable(),
  note: z.string(),
  /** The hook's reason, if this approved (`unhide`) or rejected (`hide`) something held. */
  heldFor: z.string().nullable(),
  /** What the user was told, if a suspension had a reason or an end. */
  suspension: suspensionTerms.nullable(),
  createdAt: time,
});

/** @internal */
export type Evidence = z.output<typeof evidence>;
export type ModerationCase = z.output<typeof moderationCase>;
export type Report = z.output<typeof report>;
export type ModerationLogEntry = z.output<typeof logEntry>;

nameShapes({ ModerationCase: moderationCase, Report: report, ModerationLogEntry: logEntry });

const done = z.object({});

type Hideable = HideableTarget | AppTarget;

type HidingInput = z.ZodObject<
  { target: z.ZodType<Hideable, Hideable>; note: typeof note },
  z.core.$strict
>;

function onContent(
  features: Offering,
): Omit<Operation<HidingInput, typeof done, 'not-moderator' | 'own-case'>, 'summary'> {
  const kinds = reportables.in(features).filter(({ setHidden }) => setHidden);
  return {
    input: z.strictObject({ target: targetOf<Hideable>(kinds), note }),
    output: done,
    errors: [notModerator, ownCase, ...errorsOf(kinds)],
  };
}

const onUser = {
  input: z.strictObject({ userId: id, note }),
  output: done,
  errors: [notModerator, ownCase, userNotFound],
};

export const moderationContract = {
  report: operation((features) => ({
    summary: 'Reports a user, a group, or something that a user wrote, to the moderators.',
    input: z.strictObject({
      target: noted(targetOf<ReportTarget | AppTarget>(reportables.in(features)), {
        id: 'ReportTarget',
      }),
      reason,
      note,
    }),
    output: done,
    errors: errorsOf(reportables.in(features)),
  })),
  queue: operation(() => ({
    summary: 'Lists the open cases about other people, oldest first.',
    input: z.strictObject(pageInput),
    output: pageOf(moderationCase),
    errors: [notModerator],
  })),
  reports: operation(() => ({
    summary: "Lists a case's reports, the latest first.",
    input: z.strictObject({ caseId: id, ...pageInput }),
    output: pageOf(report),
    errors: [notModerator, caseNotFound, ownCase],
  })),
  hide: operation((features) => ({
    summary: 'Hides something, and closes its case. It rejects what is held for review.',
    ...onContent(features),
  })),
  unhide: operation((features) => ({
    summary: 'Shows it again. It approves what is held for review.',
    ...onContent(features),
  })),
  suspend: operation(() => ({
    summary: 'Locks a user out, hides all that they wrote, and closes their case.',
    ...onUser,
    input: onUser.input.extend({
      until: optional(chosenTime),
      // Unlike the note, the user sees it.
      reason: optional(text(moderationLimits.reasonLength)),
    }),
  })),
  unsuspend: operation(() => ({ summary: 'Lets them back in.', ...onUser })),
  dismiss: operation(() => ({
    summary: 'Closes a case, having found nothing wrong. It approves what is held for review.',
    input: z.strictObject({ caseId: id, note }),
    output: done,
    errors: [notModerator, caseNotFound, ownCase],
  })),
  log: operation(() => ({
    summary: 'Lists what moderators have done about other people, the latest first.',
    input: z.strictObject(pageInput),
    output: pageOf(logEntry),
    errors: [notModerator],
  })),
};
