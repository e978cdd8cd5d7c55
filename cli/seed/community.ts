// A sample community: a neighbourhood garden. None of these people exist.
import type { LikeKind, PatchOperation, Report, Visibility } from '../../client';
import type { SampleAccount } from '../demo';
import type { PictureName } from './pictures';

export const samplePassword = 'sample-password';

export const people = {
  ana: { name: 'Ana', bio: 'Keeps the seed library.', interests: ['gardening', 'baking'] },
  ben: { name: 'Ben', bio: 'Fixes bikes and wheelbarrows.', interests: ['cycling', 'repair'] },
  chika: { name: 'Chika', bio: 'ベランダ菜園、三年目。', interests: ['gardening', 'photography'] },
  dev: { name: 'Dev', bio: 'Cooks whatever there is too much of.', interests: ['cooking'] },
  elif: { name: 'Elif', bio: 'Two hives behind the shed.', interests: ['bees', 'gardening'] },
  farah: { name: 'Farah', bio: 'New here, on plot twelve.', interests: ['baking', 'cycling'] },
};

export type Handle = keyof typeof people;

export const handles = Object.keys(people) as Handle[];

export function emailOf(handle: Handle): string {
  return `${handle}@example.com`;
}

export function displayNameOf(handle: Handle): string {
  return `${people[handle].name} Sample`;
}

const sampleAccounts: SampleAccount[] = handles.map((handle) => ({
  handle,
  displayName: displayNameOf(handle),
  bio: people[handle].bio,
  email: emailOf(handle),
  password: samplePassword,
}));

/** Stands apart from the rest, so that no case concerns them. */
export const moderatorAccount: SampleAccount = {
  handle: 'morgan',
  displayName: 'Morgan Sample',
  bio: 'The moderator. Has reports to look at.',
  email: 'morgan@example.com',
  password: samplePassword,
};

export function accountsFor(features: string[]): SampleAccount[] {
  return features.includes('moderation') ? [...sampleAccounts, moderatorAccount] : sampleAccounts;
}

export const follows: Record<Handle, Handle[]> = {
  ana: ['ben', 'chika', 'dev', 'elif'],
  ben: ['ana', 'dev'],
  chika: ['ana', 'elif'],
  dev: ['ana', 'ben', 'chika'],
  elif: ['ana', 'farah'],
  farah: ['elif'],
};

export interface SamplePost {
  by: Handle;
  text: string;
  visibility?: Visibility;
  pictures?: PictureName[];
  poll?: { options: string[] };
  /** Each by the index of an option. */
  votes?: [Handle, number][];
  likes?: [Handle, LikeKind][];
  /** A comment, then replies, each to the one before. */
  thread?: [Handle, string][];
  /** Each with its reason and note. */
  reports?: [Handle, Report['reason'], string][];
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
  {
    by: 'chika',
    text: '今朝、最初のトマトが赤くなりました 🍅 #家庭菜園 #garden',
    pictures: ['tomato'],
  },
  {
    by: 'elif',
    text: 'Eleven jars from the first hive. Planting list for bees: https://example.com/bees #honey',
    pictures: ['honey', 'hive'],
    likes: [
      ['ana', 'wow'],
      ['chika', 'love'],
    ],
    thread: [['ana', 'Save one for the raffle?']],
  },
  {
    by: 'dev',
    text: 'Courgette, day nine. Today it is a cake. And tomorrow? #cooking',
    poll: { options: ['Fritters', 'Soup', 'Leave it on a doorstep and run'] },
    votes: [
      ['ben', 2],
      ['chika', 0],
      ['elif', 2],
    ],
    likes: [['ben', 'sad']],
    reports: [
      ['ben', 'spam', 'A sample report: nine days of courgettes is enough.'],
      ['elif', 'other', 'A sample report: one was left on my doorstep.'],
    ],
  },
  {
    by: 'ana',
    text: 'The shed has a new lock. Ask me or @ben for a key.',
    visibility: 'followers',
  },
  { by: 'ana', text: 'Note to self: order garlic before October.', visibility: 'private' },
  { by: 'farah', text: '', pictures: ['plot'] },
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

const bring = (id: string, value: number): PatchOperation => ({
  op: 'offset',
  path: ['items', { id }, 'brought'],
  value,
});

export const listEdits: [Handle, PatchOperation][] = [
  ['ben', bring('tables', 2)],
  ['ana', bring('envelopes', 60)],
  [
    'ben',
    {
      op: 'add',
      path: '/items/-',
      value: { id: 'pencils', name: 'Pencils', needed: 12, brought: 5 },
    },
  ],
  ['ana', bring('tea', 2)],
];

/** Each is from the one, to the other. */
export const messages: [Handle, Handle, string][] = [
  ['ben', 'ana', 'Is there still room on Saturday for a repair stand?'],
  ['ana', 'ben', 'Of course. Next to the water butt?'],
  ['ben', 'ana', 'Perfect. I will bring the pump and the big spanner.'],
];

/** Likes in the deck that are not yet returned, so that returning one makes a match. */
export const swipes: [Handle, Handle][] = [
  ['farah', 'ana'],
  ['elif', 'ana'],
  ['dev', 'ben'],
];
