// One post or profile is cached many times over: in feeds, quotes, threads and listeners.
// Those copies are kept as the server gave them, each with the time that it was loaded.

export type Node = Record<string, unknown>;

/** What a query or a listener holds. */
export interface Source {
  /** Such as `comments.list` or `watchComments`. */
  name: string;
  input: Node;
  value: unknown;
}

export interface Loaded {
  /** When it was asked for, or when Firestore sent it. */
  at: number;
  /** It shows every write that was answered before this. */
  coversUntil: number;
}

/** So many of the latest changes of a kind are kept, even if no copy needs them yet. */
export const alwaysKept = 200;

const loadTimes = new WeakMap<object, Loaded>();
const neverLoaded: Loaded = { at: 0, coversUntil: 0 };

/** These hold an app's own JSON, which may look like anything. */
export const opaque = new Set(['data', 'metadata', 'patch']);

export function isNode(value: unknown): value is Node {
  return typeof value === 'object' && value !== null;
}

/** What identifies a thing. A relation has no id, and neither have a poll's results. */
export function idOf(node: Node, parent?: Node, input: Node = {}): string | undefined {
  if ('followRequestSent' in node) return `relation:${String(node.userId)}`;
  if ('choices' in node && 'totals' in node && !input.from && !input.to)
    return `results:${String(read(parent, 'post.id') ?? input.postId)}`;
  return typeof node.id === 'string' ? node.id : undefined;
}

export function visit(
  value: unknown,
  see: (node: Node, parent?: Node) => void,
  parent?: Node,
): void {
  if (!isNode(value)) return;
  see(value, parent);
  for (const [field, child] of Object.entries(value))
    if (!opaque.has(field)) visit(child, see, value);
}

/** A listener may give the same objects again, which are no newer for that. */
export function markLoaded(value: unknown, loaded: Loaded, { again = false } = {}): void {
  visit(value, (node) => {
    if (again || !loadTimes.has(node)) loadTimes.set(node, loaded);
  });
}

export function loadedOf(value: unknown): Loaded {
  return (isNode(value) ? loadTimes.get(value) : undefined) ?? neverLoaded;
}

/** The latest copy that passes the test. */
export function findLatest(
  sources: Source[],
  test: (node: Node, id: string | undefined) => boolean,
): Node | undefined {
  let latest: Node | undefined;
  for (const { value, input } of sources) {
    visit(value, (node, parent) => {
      const isLater = !latest || loadedOf(node).at > loadedOf(latest).at;
      if (isLater && test(node, idOf(node, parent, input))) latest = node;
    });
  }
  return latest;
}

interface Reaction {
  emoji: string;
  count: number;
}

/** By a path such as `counts.likes`. Reactions are a list, but are addressed as `reactions.EMOJI`. */
export function read(node: unknown, path: string): unknown {
  const [field = '', ...rest] = path.split('.');
  const child = isNode(node) ? node[field] : undefined;
  if (rest.length === 0) return child;
  if (field !== 'reactions' || !Array.isArray(child)) return read(child, rest.join('.'));
  return (child as Reaction[]).find(({ emoji }) => emoji === rest[0])?.count ?? 0;
}

/** A copy with another value at a path that it has. */
export function written(node: Node, path: string, value: unknown): Node {
  const [field = '', ...rest] = path.split('.');
  const child = node[field];
  let changed = value;
  if (field === 'reactions' && rest[0]) {
    const others = (child as Reaction[]).filter(({ emoji }) => emoji !== rest[0]);
    changed = [...others, { emoji: rest[0], count: value as number }]
      .filter(({ count }) => count > 0)
      .sort((a, b) => b.count - a.count || (a.emoji < b.emoji ? -1 : 1));
  } else if (rest.length > 0) changed = written(child as Node, rest.join('.'), value);
  return Object.assign(Array.isArray(node) ? [] : {}, node, { [field]: changed });
}
