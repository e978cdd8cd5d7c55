import * as z from 'zod';
import { photoInput, photoPatch, shownPhoto } from '../../offers/attachments';
import { keepers } from '../../offers/media';
import { errorsOf } from '../../offers/targets';
import { operation, pageInput, pageOf } from '../../platform/contract';
import { defineError } from '../../platform/errors';
import {
  chosenTime,
  id,
  label,
  optional,
  phoneNumber,
  storedLabel,
  text,
  time,
  timeZone,
  withDefault,
} from '../../platform/fields';
import { location } from '../../platform/location';
import { nameShapes } from '../../platform/schema-notes';
import { groupErrors, groupName, inGroup } from '../groups/contract';
import { person, userNotFound } from '../profiles/contract';
import { facets, facetsPatch, unknownFacetValue } from '../vocabulary/contract';
import { eventLimits } from './limits';

export const eventNotFound = defineError('not-found', 'event-not-found', 'No such event.');
export const notHost = defineError(
  'permission-denied',
  'not-host',
  "Only the event's hosts may do this.",
);
export const eventHidden = defineError(
  'failed-precondition',
  'event-hidden',
  'A moderator has hidden this event, so nobody can be added to it.',
);
export const notAttending = defineError(
  'failed-precondition',
  'not-attending',
  'They are not going to the event.',
);
export const hostLimit = defineError(
  'failed-precondition',
  'host-limit',
  `An event has from 1 to ${eventLimits.hosts} hosts.`,
);
export const capacityTooLow = defineError(
  'failed-precondition',
  'capacity-too-low',
  'More people than that are going already.',
);
export const eventOver = defineError('failed-precondition', 'event-over', 'The event has ended.');
export const waitlistFull = defineError(
  'failed-precondition',
  'waitlist-full',
  `The event is full, and ${eventLimits.waitlist} people are waiting.`,
);

const visibility = z.enum(['public', 'private', 'group']);
const status = z.enum(['invited', 'going', 'maybe', 'declined', 'waitlisted']);

export const event = z.object({
  id: z.string(),
  title: storedLabel,
  description: z.string(),
  cover: shownPhoto,
  startsAt: time,
  endsAt: time.nullable(),
  timeZone: z.string(),
  place: storedLabel.nullable(),
  location: location.nullable(),
  facets: z.record(z.string(), z.string()),
  visibility,
  group: groupName.nullable(),
  hosts: z.array(person),
  capacity: z.int().nullable(),
  counts: z.object({ going: z.int(), maybe: z.int(), waitlisted: z.int() }),
  /** By a moderator. Only its hosts still see it. */
  hidden: z.boolean().default(false),
  viewer: z.object({ status: status.nullable(), isHost: z.boolean() }),
  createdAt: time,
});

/** `updatedAt` is when they were invited, or last changed their answer. */
const attendee = z.object({ user: person, status, updatedAt: time });

export type CalendarEvent = z.output<typeof event>;
export type Attendee = z.output<typeof attendee>;
export type GuestStatus = z.output<typeof status>;

nameShapes({ CalendarEvent: event, Attendee: attendee });

const title = label(eventLimits.titleLength);
const description = text(eventLimits.descriptionLength);
const place = label(eventLimits.placeLength);
const capacity = z.int().positive();

const ofEvent = z.strictObject({ eventId: id });
const invitee = ofEvent
  .extend({ userId: optional(id), phone: optional(phoneNumber) })
  .refine((input) => (input.userId === undefined) !== (input.phone === undefined), {
    path: ['userId'],
    error: 'or phone is required, but not both',
  });
const comingInput = { includeOngoing: withDefault(z.boolean(), false), ...pageInput };
const done = z.object({});
const hostErrors = [eventNotFound, notHost, ...groupErrors];

export const eventsContract = {
  create: operation((features) => ({
    summary: 'Announces an event, with me as its host.',
    input: z.strictObject({
      title,
      description: withDefault(description, ''),
      cover: optional(photoInput),
      startsAt: chosenTime,
      endsAt: withDefault(chosenTime, null),
      timeZone: withDefault(timeZone, 'UTC'),
      place: withDefault(place, null),
      location: withDefault(location, null),
      facets: withDefault(facets, {}),
      visibility: optional(visibility),
      groupId: withDefault(id, null),
      capacity: withDefault(capacity, null),
    }),
    output: event,
    errors: [...groupErrors, unknownFacetValue, ...errorsOf(keepers.in(features))],
  })),
  get: operation(() => ({
    summary: 'Gets an event.',
    input: ofEvent,
    output: event,
    errors: [eventNotFound],
  })),
  update: operation((features) => ({
    summary: "Changes an event's details by a JSON Merge Patch.",
    input: ofEvent.extend({
      patch: z.strictObject({
        title: title.optional(),
        description: description.nullish(),
        cover: photoPatch.nullish(),
        startsAt: chosenTime.optional(),
        endsAt: chosenTime.nullish(),
        timeZone: timeZone.optional(),
        place: place.nullish(),
        location: location.partial().nullish(),
        facets: facetsPatch.nullish(),
        visibility: visibility.optional(),
        capacity: capacity.nullish(),
      }),
    }),
    output: event,
    errors: [...hostErrors, capacityTooLow, unknownFacetValue, ...errorsOf(keepers.in(features))],
  })),
  delete: operation(() => ({
    summary: 'Deletes an event that I host, or one in a group that I moderate.',
    input: ofEvent,
    output: done,
    errors: hostErrors,
  })),
  rsvp: operation(() => ({
    summary: 'Says whether I am going. If the event is full, I am waitlisted.',
    input: ofEvent.extend({ status: status.extract(['going', 'maybe', 'declined']) }),
    output: z.object({ status }),
    errors: [eventNotFound, eventHidden, eventOver, waitlistFull, ...groupErrors],
  })),
  invite: operation(() => ({
    summary: 'Invites a user, or whoever has or gets an account with a phone number.',
    input: invitee,
    output: done,
    errors: [...hostErrors, eventHidden, userNotFound],
  })),
  uninvite: operation(() => ({
    summary: "Withdraws an invitation, and with a userId also the guest's answer and seat.",
    input: invitee,
    output: done,
    errors: [...hostErrors, hostLimit],
  })),
  claim: operation(() => ({
    summary:
      'Collects the invitations to a phone number that I have added since making my profile.',
    input: z.strictObject({}),
    output: done,
    errors: [],
  })),
  setHost: operation(() => ({
    summary:
      'Makes someone who is going a host, or a host a plain guest. A host accepts by naming themselves.',
    input: ofEvent.extend({ userId: id, isHost: z.boolean() }),
    output: done,
    errors: [...hostErrors, eventHidden, notAttending, hostLimit],
  })),
  attendees: operation(() => ({
    summary: 'Lists the guests with one status, the earliest first.',
    input: ofEvent.extend({ status: withDefault(status, 'going'), ...pageInput }),
    output: pageOf(attendee),
    errors: hostErrors,
  })),
  upcoming: operation(() => ({
    summary: 'Lists the coming events that I host, am invited to or may attend, the soonest first.',
    input: z.strictObject(comingInput),
    output: pageOf(event),
    errors: [],
  })),
  list: operation(() => ({
    summary: "Lists a group's coming events, the soonest first.",
    input: inGroup.extend(comingInput),
    output: pageOf(event),
    errors: groupErrors,
  })),
};
