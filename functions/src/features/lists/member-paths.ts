// The paths that bind each member: those of all editors, and their own.
import { inspection, type Finding } from '../../derive';
import type { Path } from '../../patching/operations';
import { unprotected, type Protection } from '../../patching/protection';
import type { Doc } from '../../platform/collection';
import type { Documents } from '../../platform/reader';
import type { Transaction } from '../../platform/transaction';
import {
  lists,
  listTexts,
  members,
  pathTexts,
  type ListDoc,
  type MemberDoc,
  type MemberPaths,
} from './collections';

function belongsTo(member: MemberDoc | undefined, { userId, joinedAt }: MemberPaths): boolean {
  return member?.userId === userId && member.createdAt.isEqual(joinedAt);
}

/** They rest while the member owns the list. */
function ownPathsOf(list: ListDoc, member: MemberDoc): MemberPaths | undefined {
  if (member.role === 'owner') return undefined;
  return list.memberPaths?.find((paths) => belongsTo(member, paths));
}

function parsePaths(text: string): Path[] {
  return JSON.parse(text) as Path[];
}

function parseOwn({ readOnly, writable }: MemberPaths): Protection {
  return { readOnly: parsePaths(readOnly), writable: parsePaths(writable) };
}

/** Those of all editors, with the member's own. */
export function pathsFor(list: ListDoc, member: MemberDoc): Protection {
  const own = ownPathsOf(list, member);
  const { readOnly, writable } = own ? parseOwn(own) : unprotected;
  return { readOnly: [...parsePaths(list.readOnly), ...readOnly], writable };
}

/** The list as a member may see it, with no other member's paths. */
export async function listSeenBy(
  docs: Documents,
  list: ListDoc,
  member: MemberDoc,
): Promise<ListDoc> {
  const own = ownPathsOf(list, member);
  const [seen, paths] = await Promise.all([
    listTexts.asSeenBy(docs, member.userId, list),
    own && pathTexts.asSeenBy(docs, member.userId, own),
  ]);
  return { ...seen, memberPaths: paths && [paths] };
}

/** A member's own paths, as another member may see them. */
export async function loadOwnPaths(
  docs: Documents,
  viewerId: string,
  { list, member }: { list: ListDoc; member: MemberDoc },
): Promise<Protection | undefined> {
  const own = ownPathsOf(list, member);
  return own && parseOwn(await pathTexts.asSeenBy(docs, viewerId, own));
}

export function pathsOfOthers(list: ListDoc, userId: string): MemberPaths[] {
  return (list.memberPaths ?? []).filter((paths) => paths.userId !== userId);
}

export function storeMemberPaths(
  tx: Transaction,
  doc: Doc<ListDoc>,
  memberPaths: MemberPaths[],
): void {
  const ids = memberPaths.flatMap(({ userId, writer }) => [userId, writer.userId ?? userId]);
  tx.update(doc, { memberPaths, namedIds: [...new Set(ids)] });
}

/** For a list that the transaction has locked. */
export function dropPathsOf(tx: Transaction, listId: string, list: ListDoc, userId: string): void {
  if (list.memberPaths?.some((paths) => paths.userId === userId)) {
    storeMemberPaths(tx, lists.doc({ listId }), pathsOfOthers(list, userId));
  }
}

/** The paths that they set for others stay in force, without their id. */
export async function eraseFromPaths(
  tx: Transaction,
  doc: Doc<ListDoc>,
  userId: string,
): Promise<void> {
  const list = await tx.peek(doc);
  if (!list) return;
  const kept = pathsOfOthers(list, userId).map(({ writer, ...paths }) => ({
    ...paths,
    writer: writer.userId === userId ? { ...writer, userId: null } : writer,
  }));
  storeMemberPaths(tx, doc, kept);
}

async function pathsInUse(docs: Documents, listId: string, list: ListDoc): Promise<MemberPaths[]> {
  const all = list.memberPaths ?? [];
  const found = await Promise.all(
    all.map(({ userId }) => docs.get(members.doc({ listId, userId }))),
  );
  return all.filter((paths, at) => belongsTo(found[at], paths));
}

export const inspectMemberPaths = inspection(
  'member paths',
  lists,
  async function* ({ docs }, { path, data }): AsyncGenerator<Finding> {
    const { listId } = lists.idsOf(path);
    if ((await pathsInUse(docs, listId, data)).length === (data.memberPaths?.length ?? 0)) return;
    yield {
      kind: 'wrong',
      path,
      field: 'memberPaths',
      detail: 'it has the paths of a member who has left',
      mend: ({ store }) =>
        store.transact(async (tx) => {
          const list = await tx.get(lists.doc({ listId }));
          if (list) storeMemberPaths(tx, { path }, await pathsInUse(tx, listId, list));
        }),
    };
  },
);
