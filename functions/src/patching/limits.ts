export const listLimits = {
  titleLength: 200,
  /** A snapshot or a patch is one document, which holds 1 MiB. */
  dataBytes: 950_000,
  patchBytes: 950_000,
  /** Far beyond real data, and far from what overflows a recursive JSON encoder. */
  depth: 64,
  /** Enough to reset a few fields of each of 1,000 items. */
  operationsPerPatch: 5000,
  /** Elements that one patch may search or shift: 5,000 look-ups among 5,000 items. */
  stepsPerPatch: 25_000_000,
  /** They are read with every commit. */
  readOnlyPaths: 100,
  readOnlyBytes: 16_000,
  /** Members with paths of their own. All of those are in the list's document, which has a trigger. */
  membersWithPaths: 100,
  memberPathBytes: 32_000,
};
