// Every setting, limit and threshold. Lengths count graphemes unless the name says bytes.

/** Where the functions run. Choose the region of your Firestore database. */
export const region = 'us-central1';

export const textLimits = {
  /** The longest emoji takes 35 bytes. Without a byte cap, one grapheme could be any size. */
  bytesPerGrapheme: 40,
  /** What browsers and CDNs reliably accept, and room for a signed Storage URL. */
  urlBytes: 2048,
  /** Cloud Storage's own limit. */
  storagePathBytes: 1024,
  /** The longest Auth uid. Generated ids are shorter. */
  idLength: 128,
};

export const profileLimits = {
  /** As on Mastodon. */
  handleLength: 30,
  displayNameLength: 50,
  bioLength: 500,
  interests: 30,
  interestLength: 50,
  /** A profile has a trigger, so it must stay far below the 512 KB of an event. */
  metadataBytes: 16_000,
  /** Depth times key size stays under Firestore's 1,500 bytes for a field path. */
  metadataDepth: 10,
  metadataKeyBytes: 128,
};

export const postLimits = {
  textLength: 500,
  attachments: 4,
  /** As on Mastodon. */
  altTextLength: 1500,
  /** Each tag costs a counter write and each mention a read. Instagram stops at 30 and 20. */
  tags: 50,
  mentions: 50,
  /** A tag becomes a document id, which holds 1,500 bytes. */
  tagBytes: 400,
};

export const commentLimits = { textLength: 500 };

/**
 * An index on time alone takes 500 writes a second. Posts are spread over lanes, and the list of
 * all public posts merges them in one query. Raise it freely up to 30; never lower it.
 */
export const postLanes = 8;

/** How many of an author's newest posts a new follower receives: a few screens. */
export const feedBackfill = 50;

export const listLimits = {
  titleLength: 200,
  /** A snapshot or a patch is one document, which holds 1 MiB. */
  dataBytes: 950_000,
  patchBytes: 950_000,
  /** Far beyond real data, and far from what overflows a recursive JSON encoder. */
  depth: 64,
  operationsPerPatch: 1000,
  /** Opening a list reads one snapshot and fewer patches than this. */
  patchesPerSnapshot: 20,
};

/** Refused before any parsing. Leaves room for the envelope around the deepest list. */
export const inputDepth = listLimits.depth + 8;

export const paging = {
  defaultLimit: 20,
  maxLimit: 100,
  /** A page that lost rows to privacy is topped up, with this many queries in all. */
  queriesPerPage: 3,
};

/** Rows per page of a job: enough for most authors' fan-out, and a short transaction. */
export const jobPageSize = 500;

/** How long a repeated `requestId` returns its first result. */
export const requestMemoryMs = 24 * 60 * 60 * 1000;

/** Retrying a lost race. The waits add up to about 10 s, well inside the client's 70 s. */
export const raceRetries = { attempts: 30, firstDelayMs: 10, maxDelayMs: 800 };
