// A sample community: a neighbourhood garden. None of these people exist.
import type { LikeKind, Visibility } from '../../client';

export const samplePassword = 'sample-password';

export const people = {
  ana: { name: 'Ana', bio: 'Keeps the seed library.', interests: ['gardening', 'baking'] },
  ben: { name: 'Ben', bio: 'Fixes bikes and wheelbarrows.', interests: ['cycling', 'repair'] },
  chika: { name: 'Chika', bio: 'ベランダ菜園、三年目。', interests: ['gardening', 'photography'] },
  dev: { name: 'Dev', bio: 'Cooks whatever there is too much of.', interests: ['cooking'] },
  elif: { name: 'Elif', bio: 'Two hives behind the shed.', interests: ['bees', 'gardening'] },
};

export type Handle = keyof typeof people;

export const handles = Object.keys(people) as Handle[];

export function emailOf(handle: Handle): string {
  return `${handle}@example.com`;
}

export const follows: Record<Handle, Handle[]> = {
  ana: ['ben', 'chika', 'dev', 'elif'],
  ben: ['ana', 'dev'],
  chika: ['ana', 'elif'],
  dev: ['ana', 'ben', 'chika'],
  elif: ['ana'],
};

export interface SamplePost {
  by: Handle;
  text: string;
  visibility?: Visibility;
  likes?: [Handle, LikeKind][];
  /** A comment, then replies, each to the one before. */
  thread?: [Handle, string][];
}

export const posts: SamplePost[] = [
  {
    by: 'ana',
    text: 'Seed swap on Saturday at ten, by the shed. Bring envelopes! #garden #seedswap',
    likes: [
      ['chika', 'love'],
      ['elif', 'like'],
      ['dev', 'like'],
    ],
    thread: [
      ['chika', 'I have far too much shiso. Any takers?'],
      ['dev', 'All of it, please.'],
    ],
  },
  {
    by: 'ben',
    text: 'The blue wheelbarrow rolls again. @ana it no longer pulls to the left. #repair',
    likes: [['ana', 'laugh']],
  },
  { by: 'chika', text: '今朝、最初のトマトが赤くなりました 🍅 #家庭菜園 #garden' },
  {
    by: 'elif',
    text: 'Eleven jars from the first hive. Planting list for bees: https://example.com/bees #honey',
    likes: [
      ['ana', 'wow'],
      ['chika', 'love'],
    ],
    thread: [['ana', 'Save one for the raffle?']],
  },
  { by: 'dev', text: 'Courgette, day nine. Today it is a cake. #cooking', likes: [['ben', 'sad']] },
  {
    by: 'ana',
    text: 'The shed has a new lock. Ask me or @ben for a key.',
    visibility: 'followers',
  },
  { by: 'ana', text: 'Note to self: order garlic before October.', visibility: 'private' },
];

export const sharedList = {
  title: 'For the seed swap',
  data: {
    items: [
      { id: 'envelopes', name: 'Envelopes', needed: 100, brought: 0 },
      { id: 'tables', name: 'Folding tables', needed: 3, brought: 0 },
      { id: 'tea', name: 'Flasks of tea', needed: 4, brought: 1 },
    ],
  },
};
