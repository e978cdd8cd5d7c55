// What a notification says, and where it leads.
import type { Notification, Person } from 'hearth/client';
import { pathTo } from '../paths';

type Type = Notification['type'];

/** `{who}` stands for the actors. Some news names nobody. */
const sentences: Record<Type, string> = {
  like: '{who} liked your post.',
  comment: '{who} commented on your post.',
  reply: '{who} replied to your comment.',
  'comment-like': '{who} liked your comment.',
  mention: '{who} mentioned you.',
  repost: '{who} reposted your post.',
  quote: '{who} quoted your post.',
  follow: '{who} followed you.',
  'follow-request': '{who} asked to follow you.',
  'follow-accepted': '{who} let you follow them.',
  'friend-request': '{who} asked to be friends with you.',
  'friend-accepted': '{who} accepted your friend request.',
  match: '{who} matched with you.',
  'list-shared': '{who} shared a list with you.',
  answer: '{who} answered your question.',
  'answer-accepted': '{who} accepted your answer.',
  'group-invite': '{who} invited you to a group.',
  'group-request': '{who} asked to join your group.',
  'group-approved': 'Your request to join a group was approved.',
  'event-invite': '{who} invited you to an event.',
  'event-changed': 'The time or place of an event has changed.',
  'event-cancelled': 'An event was cancelled.',
  'event-seat': 'A seat came free at an event, and it is yours.',
};

/** For these, `count` is of comments or answers, and one person may have written several. */
const countsTexts: Type[] = ['comment', 'reply', 'answer'];

interface Sentence {
  names: Person[];
  /** How many more did it than are named. */
  others: number;
  rest: string;
}

export function sentenceOf({ type, actors, count }: Notification): Sentence {
  // The backend may have types of its own.
  const sentence =
    type in sentences ? sentences[type] : `{who} sent you news of the type “${type}”.`;
  const rest = sentence.replace('{who}', '');
  if (rest === sentence) return { names: [], others: 0, rest };
  const others = countsTexts.includes(type) ? 0 : Math.max(count - actors.length, 0);
  return { names: actors, others, rest };
}

interface Destination {
  label: string;
  to: string;
}

const subjectPaths: Partial<Record<string, (id: string) => string>> = {
  group: pathTo.group,
  event: pathTo.event,
  question: pathTo.question,
  list: pathTo.list,
};

export function destinationOf(notification: Notification, me: Person): Destination | undefined {
  const { type, post, comment, subject } = notification;
  if (post) {
    const label = (comment?.text ?? post.warning ?? post.text) || 'See the post';
    return { label, to: pathTo.post(post.id) };
  }
  if (subject) {
    const label = subject.title || `See the ${subject.type}`;
    const to = subjectPaths[subject.type]?.(subject.id);
    if (to === undefined || type === 'event-cancelled') return undefined;
    return { label, to: type === 'group-request' ? pathTo.groupMembers(subject.id) : to };
  }
  const places: Partial<Record<Type, Destination>> = {
    follow: { label: 'See your followers', to: pathTo.followers(me.handle) },
    'follow-request': { label: 'See the requests', to: pathTo.followers(me.handle) },
    'follow-accepted': { label: 'See whom you follow', to: pathTo.following(me.handle) },
    'friend-request': { label: 'See the requests', to: '/friends' },
    'friend-accepted': { label: 'See your friends', to: '/friends' },
    match: { label: 'See your matches', to: '/deck' },
  };
  return places[type];
}
