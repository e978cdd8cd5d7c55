// A stream is a list that actions belong to, named by a key.
import type { Action, Notice } from '../../offers/actions';
import { digest } from '../../platform/digest';

/** All of an actor's activity, or a part of it. */
export function streamOf(actorId: string, part: { type: string } | 'media' | 'all'): string {
  return digest([actorId, part]);
}

/** Also the id of that notification. */
export function streamOfNotice({ userId, type, about }: Notice): string {
  return digest({ userId, type, about });
}

export function streamsOf({ type, actorId, hasMedia, notices }: Action): string[] {
  const told = notices.map(streamOfNotice);
  if (actorId === null) return told;
  return [
    ...(type === null ? [] : [streamOf(actorId, 'all'), streamOf(actorId, { type })]),
    ...(hasMedia ? [streamOf(actorId, 'media')] : []),
    ...told,
  ];
}
