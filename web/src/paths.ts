import { useParams } from 'react-router';

const under =
  (section: string, tab = '') =>
  (id: string): string =>
    `/${section}/${encodeURIComponent(id)}${tab}`;

export const pathTo = {
  post: under('posts'),
  tag: under('tags'),
  person: under('people'),
  user: under('users'),
  followers: under('people', '/followers'),
  following: under('people', '/following'),
  friends: under('people', '/friends'),
  conversation: under('messages'),
  messageTo: under('messages/to'),
  group: under('groups'),
  groupMembers: under('groups', '/members'),
  event: under('events'),
  question: under('questions'),
  list: under('lists'),
};

/** The last part of one of those paths, decoded. */
export function useRouteId(): string {
  const { id } = useParams();
  if (id === undefined) throw new Error('This route has no :id.');
  return id;
}
