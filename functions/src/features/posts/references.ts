// What a post is about. A reference is written, shown and followed only by those who may see its target.
import { referables, type Referable } from '../../offers/referable';
import { requireFeature, type FeatureSet, type Viewer } from '../../platform/feature-set';
import { isId } from '../../platform/ids';
import type { Documents } from '../../platform/reader';
import type { StoredReference } from './collections';
import type { PostReference } from './contract';

/** While their features are off, these types must not pass for an app's own. */
const featureOfType = new Map([
  ['group', 'groups'],
  ['event', 'events'],
  ['question', 'questions'],
]);

export function isSameThing(one: PostReference, other: PostReference): boolean {
  return one.type === other.type && one.id === other.id;
}

function isSameReference(one: PostReference, other: PostReference): boolean {
  return isSameThing(one, other) && one.name === other.name;
}

function kindNamed(features: FeatureSet, type: string): Referable | undefined {
  return referables.in(features).find((kind) => kind.type === type);
}

/** Throws unless the viewer may see it. Any id will do for a type that no feature offers. */
export async function requireReferable(
  docs: Documents,
  { userId, features }: Viewer,
  { type, id }: PostReference,
): Promise<Referable | undefined> {
  const feature = featureOfType.get(type);
  if (feature) requireFeature(features, feature);
  const kind = kindNamed(features, type);
  const isVisible = !kind || (isId(id) && (await kind.isVisible(docs, userId, id)));
  if (!isVisible) throw kind.notFound(undefined, { type, id });
  return kind;
}

/** What to store. What the post was about `before` may stay, even if its writer no longer sees it. */
export function checkedReferences(
  docs: Documents,
  writer: Viewer,
  wanted: PostReference[],
  before: StoredReference[] = [],
): Promise<StoredReference[]> {
  const distinct = wanted.filter(
    (one, at) => wanted.findIndex((other) => isSameReference(one, other)) === at,
  );
  return Promise.all(
    distinct.map(async (one) => {
      const kept = before.find((other) => isSameReference(one, other));
      const isGuarded = kept?.isGuarded ?? Boolean(await requireReferable(docs, writer, one));
      return { ...presentReference(one), isGuarded };
    }),
  );
}

/** Its author gets them all: they are their own words, and an edit sends the whole list back. */
export async function visibleReferences(
  docs: Documents,
  { userId, features }: Viewer,
  { authorId, about = [] }: { authorId: string; about?: StoredReference[] },
): Promise<StoredReference[]> {
  if (authorId === userId) return about;
  const isShown = await Promise.all(
    about.map(async ({ type, id, isGuarded }) => {
      const kind = kindNamed(features, type);
      return kind ? isId(id) && kind.isVisible(docs, userId, id) : !isGuarded;
    }),
  );
  return about.filter((_, at) => isShown[at]);
}

export function presentReference({ type, id, name }: PostReference): PostReference {
  return name === undefined ? { type, id } : { type, id, name };
}
