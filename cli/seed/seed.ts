// Fills the local stack through the real operations, as each sample person's own app would.
import { deleteApp, initializeApp, type FirebaseApp } from 'firebase/app';
import { createUserWithEmailAndPassword, getAuth } from 'firebase/auth';
import { createHearth, type EmulatorAddresses, type HearthOptions } from '../../client';
import { localProjectId } from '../project';
import * as community from './community';
import { startGroup } from './group';
import type { IsOn, Member, Members } from './members';
import { appointModerator, reportProfile } from './moderation';
import { uploadPictures, type Uploaded } from './uploads';

export interface SeededBackend {
  region: string;
  database: string;
  /** Those that are on. What belongs to any other is left out. */
  features: string[];
}

/** Yields what it has done after each step, where it may be stopped. */
export async function* seed(
  emulators: EmulatorAddresses,
  { features, ...backend }: SeededBackend,
  likeKinds?: string[],
): AsyncGenerator<string> {
  const isOn: IsOn = (feature) => features.includes(feature);
  const apps = community.handles.map((handle) => ({
    handle,
    app: initializeApp({ projectId: localProjectId, apiKey: 'local' }, `seed-${handle}`),
  }));
  try {
    const joined = await Promise.all(
      apps.map(async ({ handle, app }) => [
        handle,
        await join(app, { emulators, ...backend }, handle),
      ]),
    );
    const members = Object.fromEntries(joined) as Members;
    yield `${joined.length} people`;
    if (isOn('moderation')) {
      await appointModerator(emulators, backend);
      await reportProfile(members);
      yield '1 moderator';
    }
    // Before the rest, whose triggers the processing would have to queue behind.
    const uploaded = isOn('media') && isOn('posts') ? await uploadPictures(members) : undefined;
    if (uploaded) yield `${uploaded.size} pictures`;
    if (isOn('graph')) yield `${await follow(members)} follows`;
    if (isOn('posts')) {
      const posts = community.posts.filter(
        ({ text, visibility }) =>
          (text !== '' || isOn('media')) && (visibility !== 'followers' || isOn('graph')),
      );
      for (const post of posts) await publish(members, post, { isOn, likeKinds, uploaded });
      yield `${posts.length} posts`;
    }
    if (isOn('lists')) {
      await shareList(members);
      yield '1 shared list';
    }
    if (isOn('groups')) {
      await startGroup(members, isOn);
      yield '1 group';
    }
    if (isOn('messages')) {
      await converse(members);
      yield '1 conversation';
    }
    if (isOn('discovery')) {
      await swipe(members);
      yield `${community.swipes.length} likes in the deck`;
    }
  } finally {
    await Promise.all(apps.map(({ app }) => deleteApp(app)));
  }
}

async function join(
  app: FirebaseApp,
  options: HearthOptions,
  handle: community.Handle,
): Promise<Member> {
  const hearth = createHearth(app, options);
  const email = community.emailOf(handle);
  await createUserWithEmailAndPassword(getAuth(app), email, community.samplePassword);
  const { bio, interests } = community.people[handle];
  const { id } = await hearth.profiles.create({
    handle,
    displayName: community.displayNameOf(handle),
    bio,
    interests,
  });
  return { id, hearth };
}

async function follow(members: Members): Promise<number> {
  const pairs = community.handles.flatMap((follower) =>
    community.follows[follower].map((followed) => ({ follower, followed })),
  );
  for (const { follower, followed } of pairs) {
    await members[follower].hearth.graph.follow({ userId: members[followed].id });
  }
  return pairs.length;
}

async function publish(
  members: Members,
  sample: community.SamplePost,
  {
    isOn,
    likeKinds,
    uploaded,
  }: { isOn: IsOn; likeKinds: string[] | undefined; uploaded: Uploaded | undefined },
): Promise<void> {
  const { by, text, visibility, poll } = sample;
  const { likes = [], votes = [], thread = [], reports = [], pictures = [] } = sample;
  const { id: postId } = await members[by].hearth.posts.create({
    text,
    visibility,
    attachments: pictures.flatMap((name) => uploaded?.get(name) ?? []),
    poll: isOn('polls') ? poll : undefined,
  });
  for (const [handle, kind] of isOn('likes') ? likes : [])
    await members[handle].hearth.likes.set({
      postId,
      kind: likeKinds?.includes(kind) === false ? null : kind,
    });
  for (const [handle, choice] of isOn('polls') ? votes : []) {
    await members[handle].hearth.polls.vote({ postId, choices: [choice] });
  }
  for (const [handle, reason, note] of isOn('moderation') ? reports : []) {
    const target = { type: 'post', postId } as const;
    await members[handle].hearth.moderation.report({ target, reason, note });
  }

  let parentId: string | undefined;
  for (const [handle, text] of isOn('comments') ? thread : []) {
    parentId = (await members[handle].hearth.comments.create({ postId, parentId, text })).id;
  }
}

async function shareList(members: Members): Promise<void> {
  const { ana, ben, chika } = members;
  const { id: listId } = await ana.hearth.lists.create(community.sharedList);
  await ana.hearth.lists.share({ listId, userId: ben.id, role: 'editor' });
  await ana.hearth.lists.share({ listId, userId: chika.id, role: 'viewer' });
  for (const [handle, edit] of community.listEdits) {
    await members[handle].hearth.lists.patch({ listId, patch: [edit] });
  }
}

async function converse(members: Members): Promise<void> {
  for (const [from, to, text] of community.messages) {
    await members[from].hearth.messages.send({ userId: members[to].id, text });
  }
}

async function swipe(members: Members): Promise<void> {
  for (const [from, to] of community.swipes) {
    await members[from].hearth.discovery.swipe({ userId: members[to].id, like: true });
  }
}
