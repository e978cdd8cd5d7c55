// What an app may change in its settings.json, with the defaults. The build checks that file.
import chosen from '../settings.json';
import { hourMs } from './platform/limits';

export interface Settings {
  features?: string[];
  retiredFeatures?: string[];
  callables?: 'one' | 'all';
  database?: string;
  region?: string;
  enforceAppCheck?: boolean;
  maxInstances?: number;
  minInstances?: number;
  busyTriggers?: string[];
  activityKinds?: string[];
  reservedHandles?: string[];
  handleHoldDays?: number;
  communityNotifications?: boolean;
  searchLanguages?: string[];
  likeKinds?: string[];
  ratable?: string[];
  limits?: Partial<typeof usualLimits>;
  media?: Partial<typeof usualMedia> & { bucket?: string };
  journalStates?: string[];
  funnels?: { keepDays?: number; named?: Record<string, { steps: string[]; page?: string }> };
  pushTexts?: Record<string, Record<string, string>>;
  externalPackages?: string[];
  rateLimits?: Record<string, RateLimit>;
  readLimits?: Record<string, ReadLimit> | false;
  nightly?: { schedule?: string; readBudget?: number; repair?: boolean };
}

const own: Settings = chosen;

/** What settings.json says, without the defaults. */
export const settings: Readonly<Settings> = own;

/** Without this setting, those of the first release are on. */
export const chosenFeatures = own.features;

/** These are off, but keep their indexes, to export and erase what they have stored. */
export const retiredFeatures = own.retiredFeatures ?? [];

/** `one` deploys the callable `hearth` alone, without those of single features. */
export const callables = own.callables ?? 'all';

export const defaultDatabase = '(default)';

/** The id of the Firestore database that holds all of Hearth's data. */
export const database = own.database ?? defaultDatabase;

export const defaultRegion = 'us-central1';

/** Where the functions run: the region of the Firestore database. */
export const region = own.region ?? defaultRegion;

/** Refuses deployed calls without a valid App Check token. */
export const enforceAppCheck = own.enforceAppCheck ?? false;

/** Of each function. It bounds the bill, and a new project's quota may allow no more. */
export const maxInstances = own.maxInstances ?? 10;

/** Of the callable `hearth`. They spare the first calls a cold start, and are billed while idle. */
export const minInstances = own.minInstances ?? 0;

/** These get a whole processor, though most apps seldom fire them. The build puts them in lower case. */
export const busyTriggers = own.busyTriggers ?? [];

/** Whether groups, events, questions and lists notify people. In the first release they don't. */
export const communitiesNotify = own.communityNotifications ?? false;

/** What the app records with `activity.record`. */
export const activityKinds = own.activityKinds ?? ['downloaded'];

export const handleRules = {
  /** Nobody may take these. The build puts them in lower case, without "@". */
  reserved: own.reservedHandles ?? [],
  /** For this long, only its last holder may take a handle that was given up. */
  holdDays: own.handleHoldDays ?? 0,
};

export const searchSettings = {
  /** Search finds the other forms of a word in these. The build puts them in lower case. */
  languages: own.searchLanguages ?? ['english'],
};

/** The first is that of a like which names none. */
export const likeKinds = own.likeKinds ?? ['like', 'love', 'laugh', 'wow', 'sad', 'angry'];

export const ratingSettings = {
  /** `posts` and `users` take stars only if they are listed: each needs an index, and a query at each deletion. */
  ratable: own.ratable ?? [],
};

export const usualLimits = {
  postLength: 500,
  commentLength: 500,
  bioLength: 500,
  attachments: 4,
  /** With more followers than this, an author's post is merged into feeds as they are read. */
  feedBroadcastAbove: 10_000,
  /** How many of an author's newest posts a new follower receives: a few screens. */
  feedBackfill: 50,
  /** Delivered entries that a trim leaves in a feed. Mastodon keeps 800. */
  feedCap: 800,
  /** After this long without a visit, a reader gets no more deliveries until the next one. */
  feedDormantAfterDays: 30,
};

/** The build checks them against the platform's: see cli/limit-settings.ts. */
export const chosenLimits = { ...usualLimits, ...own.limits };

const megabyte = 1024 * 1024;

const usualMedia = {
  /** A 48-megapixel JPEG has up to about 25 MB. */
  photoBytes: 50 * megabyte,
  /** Of a video, audio or any other file. */
  fileBytes: 100 * megabyte,
  /** What one user may upload. It comes back evenly over a day. */
  bytesPerDay: 2048 * megabyte,
};

/** Without a `bucket`, files go to the project's default one. */
export const mediaSettings = { ...usualMedia, ...own.media };

/** Each database has its own in the bucket, or one's audit would remove the other's files. */
export const filesFolderOf = (id: string): string =>
  id === defaultDatabase ? 'hearth/' : `hearth-${id}/`;

export const filesFolder = filesFolderOf(database);

/** By language in lower case, and then by type of notification. */
export const pushTexts = own.pushTexts ?? {};

export interface RateLimit {
  /** This many at once. They come back evenly over `perMs`. */
  calls: number;
  perMs: number;
}

/**
 * Per user and writing operation. Each operation has its own allowance, so that someone who has
 * posted too much can still delete. One that is named here overrides its feature's own limit.
 */
export const rateLimits: Record<string, RateLimit> & { default: RateLimit } = {
  default: { calls: 3000, perMs: hourMs },
  ...own.rateLimits,
};

interface ReadLimit {
  /** This many at once. They come back evenly over `perMs`. */
  documents: number;
  perMs: number;
}

export type ReadLimits = Record<string, ReadLimit> & { default: ReadLimit };

/** Three pages of the home feed a second, without end. */
const usualReads = { documents: 200_000, perMs: hourMs / 6 };

/** Per user and instance. An operation that is named has an allowance apart from all the others. */
export const readLimits: ReadLimits | false = own.readLimits !== false && {
  default: usualReads,
  /** A whole export is read at full speed, but seldom. */
  'account.export': { documents: 2_000_000, perMs: 2 * hourMs },
  // Listeners call these up to once a second, for as long as news keeps coming.
  'messages.conversations': { documents: 200_000, perMs: hourMs / 12 },
  'messages.unread': { documents: 200_000, perMs: hourMs / 12 },
  'notifications.list': usualReads,
  'notifications.unread': { documents: 200_000, perMs: hourMs / 12 },
  ...own.readLimits,
};

export const nightly = {
  /** In UTC. */
  schedule: 'every day 03:00',
  /** About 30 cents a night. The next night goes on where this one stopped. */
  readBudget: 1_000_000,
  /** A page can't be resumed, so a dearer one is left to `hearth audit`. Minutes of reading. */
  readsPerPage: 200_000,
  /** A scheduled function may run for 30 minutes. */
  timeBudgetMs: 25 * 60 * 1000,
  /** Whether to mend the drift that it finds, as well as log it. */
  repair: false,
  ...own.nightly,
};
