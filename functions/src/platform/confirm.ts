// Firestore bills one read for counting up to 1,000 documents. So a count that equals the number
// asked about proves a condition for all of them, at the price of one.

/** Counts those of these paths that meet the condition. All its answers must be of one moment. */
type Count = (paths: string[]) => Promise<number>;

/** With more than this share of exceptions, finding them takes about as many reads as reading all. */
const mostExceptions = 0.25;

/** The paths that are proven to meet the condition. Others may meet it too. */
export async function confirmAll(paths: string[], count: Count): Promise<string[]> {
  return narrow(paths, await count(paths), count);
}

/** Splits them in three, and counts two parts: the third has the rest. */
async function narrow(paths: string[], met: number, count: Count): Promise<string[]> {
  if (met === paths.length) return paths;
  if (met === 0 || paths.length - met > Math.max(1, mostExceptions * paths.length)) return [];
  if (paths.length <= 3) return [];

  const size = Math.floor(paths.length / 3);
  const [first, second] = [paths.slice(0, size), paths.slice(size, 2 * size)];
  const [inFirst, inSecond] = await Promise.all([count(first), count(second)]);
  const proven = await Promise.all([
    narrow(first, inFirst, count),
    narrow(second, inSecond, count),
    narrow(paths.slice(2 * size), met - inFirst - inSecond, count),
  ]);
  return proven.flat();
}
