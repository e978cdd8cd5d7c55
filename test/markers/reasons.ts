// Each reason for which Vic may not see a text. `hides` has patterns of labels: see `fits`.
// `except` has what docs/privacy.md lists as not hidden, by the operation that shows it.
import { marker } from './marker';

const secrets = ['secret', 'report own-case'];
export const alwaysHidden = [...secrets, 'report', 'grant', 'held'];

/** A block removes nobody from a shared list. */
const acrossBlock = ['ana !list', 'later list title', 'under-ana'];
/** A moderator can still refuse a request to join that was made before. */
const inRequests = { 'groups.members': ['ana person'] };
const insideGroups = ['group private', 'group open !details'];

const cutTies = async ({ ana, vic }) => {
  await ana.friends.remove({ userId: vic.id });
  await ana.graph.removeFollower({ userId: vic.id });
};
const pick = (things, names) => names.split(' ').map((name) => things[name]);
const ofAna = {
  post: 'publicPost followersPost friendsPost openGroupPost privateGroupPost',
  comment: 'ownQuoteComment cysQuoteComment',
  message: 'directMessage togetherMessage',
  answer: 'answer',
  question: 'openQuestion privateQuestion',
};
const eachOfAna = async (things, act) => {
  for (const [type, names] of Object.entries(ofAna))
    for (const ids of pick(things, names)) await act(type, ids);
};
const writingsOfAna = [...Object.keys(ofAna).map((type) => `ana ${type} !later`), 'under-ana'];

export const reasons = {
  'Ana blocks Vic': {
    apply: ({ ana, vic }) => ana.graph.block({ userId: vic.id }),
    hides: acrossBlock,
    except: inRequests,
  },
  'Vic blocks Ana': {
    apply: ({ ana, vic }) => vic.graph.block({ userId: ana.id }),
    hides: acrossBlock,
    except: { ...inRequests, 'graph.blocked': ['ana person'] },
  },
  'Ana is suspended': {
    apply: ({ ana, mod }) =>
      mod.moderation.suspend({ userId: ana.id, reason: marker('mod report suspension') }),
    // A list's data is all its members'.
    hides: ['ana !list', 'list title', 'under-ana'],
  },
  'Ana deletes her account': {
    apply: ({ ana }) => ana.account.delete(),
    hides: ['ana !list', 'under-ana'],
  },
  'Ana is no longer followed, nor a friend': {
    apply: cutTies,
    hides: ['post followers', 'post friends', 'under-followers', 'under-friends', 'friendship'],
  },
  "Ana's account goes private": {
    async apply(cast) {
      await cast.ana.profiles.update({ patch: { private: true } });
      await cutTies(cast);
    },
    hides: ['ana post !group', 'under-ana', 'activity', 'formula'],
  },
  'Ana narrows her posts and her event': {
    async apply({ ana, vic }, things) {
      const patch = { visibility: 'private' };
      for (const ids of pick(things, 'publicPost followersPost friendsPost'))
        await ana.posts.edit({ ...ids, patch });
      await ana.events.update({ ...things.publicEvent, patch });
      await ana.events.uninvite({ ...things.publicEvent, userId: vic.id });
    },
    hides: ['ana post !group !new', 'under-ana', 'public-event'],
  },
  'Ana deletes what she wrote': {
    async apply({ ana }, things) {
      await eachOfAna(things, (type, ids) =>
        ana[type === 'answer' ? 'questions' : `${type}s`].delete(ids),
      );
      for (const ids of pick(things, 'publicEvent privateEvent openGroupEvent privateGroupEvent'))
        await ana.events.delete(ids);
      await ana.groups.delete(things.invitingGroup);
      await ana.lists.delete(things.sharedList);
    },
    hides: [...writingsOfAna, 'ana event', 'invitation', 'ana list'],
    // Vic was going, and is told which event is cancelled.
    except: Object.fromEntries(
      ['notifications.list', 'a push'].map((source) => [source, ['event title !private-event']]),
    ),
  },
  'a moderator hides what Ana wrote': {
    apply: ({ mod }, things) =>
      eachOfAna(things, (type, ids) => mod.moderation.hide({ target: { type, ...ids } })),
    hides: writingsOfAna,
  },
  'a moderator hides the groups and the events': {
    async apply({ mod }, things) {
      for (const ids of pick(things, 'openGroup privateGroup invitingGroup'))
        await mod.moderation.hide({ target: { type: 'group', ...ids } });
      for (const ids of pick(things, 'publicEvent privateEvent'))
        await mod.moderation.hide({ target: { type: 'event', ...ids } });
    },
    hides: ['group', 'invitation', 'public-event', 'private-event'],
  },
  'Vic is banned from the groups': {
    async apply({ cy, vic }, things) {
      for (const ids of pick(things, 'openGroup privateGroup'))
        await cy.groups.ban({ ...ids, userId: vic.id });
    },
    hides: insideGroups,
  },
  'Vic leaves, or is shown out': {
    async apply({ ana, cy, vic }, things) {
      for (const ids of pick(things, 'openGroup privateGroup invitingGroup'))
        await vic.groups.leave(ids);
      await cy.groups.update({ ...things.openGroup, patch: { access: 'approval' } });
      await vic.messages.leave(things.togetherConversation);
      await vic.lists.leave(things.sharedList);
      await ana.events.uninvite({ ...things.privateEvent, userId: vic.id });
    },
    hides: [...insideGroups, 'invitation', 'together', 'ana list', 'private-event'],
  },
  'the groups are deleted': {
    async apply({ cy }, things) {
      for (const ids of pick(things, 'openGroup privateGroup')) await cy.groups.delete(ids);
    },
    hides: ['group'],
  },
  'Vic takes messages from nobody': {
    apply: ({ vic }) => vic.messages.setSettings({ allowFrom: 'nobody' }),
    hides: ['later direct'],
  },
  'Vic is suspended': {
    apply: ({ vic, mod }) => mod.moderation.suspend({ userId: vic.id }),
    hides: ['ana', 'cy', 'mod'],
    // What he shares with others is his to export too, and he is still in the groups of his posts.
    except: { 'account.export': ['friendship', 'ana points', 'group details name', 'group role'] },
  },
};

/** Moderators see others' cases, with their evidence, but not their own. */
export const hiddenFromModerators = secrets;
