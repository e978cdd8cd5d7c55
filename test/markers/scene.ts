// Ana and Cy write every kind of text, each with a marker. Vic, the viewer, is as close to them as
// can be, and touches all that he sees. A text whose label has `secret` is never for him.
import { journalSettings } from '../../functions/src/features/journal/limits';
import { soon } from '../support/community';
import { screening } from '../support/screening';
import { image, upload } from '../support/uploads';
import { befriend, createWorld } from '../support/world';
import { marker } from './marker';
import {
  cardBy,
  eventBy,
  facets,
  groupBy,
  phone,
  pollBy,
  postBy,
  profileBy,
  prose,
  questionBy,
} from './texts';

export const castOf = (world) =>
  Object.fromEntries(['ana', 'cy', 'vic', 'mod'].map((name) => [name, world.caller(`${name}-id`)]));

/** Returns the ids of all that it makes, by name. The walk hands each to every operation that takes it. */
export async function plantMarkers(world) {
  const cast = castOf(world);
  const { ana, vic, mod } = cast;
  await ana.profiles.create({
    handle: marker('ana profile person handle'),
    ...profileBy('ana profile'),
  });
  await world.people('cy', 'vic', 'mod');
  await vic.profiles.update({ patch: { interests: ['herons'] } });
  world.claims.set(mod.id, { moderator: true, admin: true });

  const things = {};
  const make = async (name, idField, call, parent = {}) => {
    const made = await call;
    return (things[name] = { ...parent, [idField]: made[idField] ?? made.id });
  };
  for (const plant of [inTies, inPosts, inGroups, inEvents, inMessages, inLists, inModeration])
    await plant(cast, make, things);
  await inReview(world, make, things);
  await inMedia(world, make, things);
  await inFormulas(cast);
  await inLogs(cast, make, things);
  await world.settle();
  return things;
}

async function inTies({ ana, cy, vic, mod }, make) {
  for (const [other, label] of [
    [vic, 'ana'],
    [cy, 'ana secret'],
  ]) {
    await befriend(ana, other);
    await other.graph.follow({ userId: ana.id });
    await ana.graph.follow({ userId: other.id });
    await ana.friends.patch({ userId: other.id, patch: { met: marker(`${label} friendship`) } });
    const coins = { currency: 'coins', amount: 5 };
    await mod.points.grant({ userId: ana.id, ...coins, note: marker('mod grant') });
    await ana.points.transfer({ userId: other.id, ...coins, note: marker(`${label} points`) });
  }
  await vic.graph.follow({ userId: cy.id });
  await ana.discovery.swipe({ userId: vic.id, like: true });
  await vic.discovery.swipe({ userId: ana.id, like: true });
  await ana.push.register({ token: marker('ana secret device') });
  await ana.notifications.muteWords({ words: [marker('ana secret muted word')] });
  await vic.feeds.followTag({ tag: 'heron' });
  await vic.push.register({ token: 'device-of-vic' });
  await ana.activity.record({ type: 'downloaded', metadata: { file: marker('ana activity') } });
  await make('ownActivity', 'activityId', vic.activity.record({ type: 'downloaded' }));
  await mod.vocabulary.setValues({
    values: [
      { facet: 'city', value: facets.city, label: facets.city, aliases: [`${facets.city}s`] },
      { facet: 'city', value: 'lisbon' },
    ],
  });
  await mod.vocabulary.setSynonyms({ phrases: ['egret', marker('mod synonym')] });
}

async function inPosts({ ana, cy, vic }, make, things) {
  for (const visibility of ['public', 'followers', 'friends', 'private']) {
    const label = `ana post ${visibility === 'private' ? 'secret' : visibility}`;
    const first = { text: prose(`${label} earlier`), visibility, ...pollBy(label) };
    const ids = await make(`${visibility}Post`, 'postId', ana.posts.create(first));
    await ana.posts.edit({ ...ids, patch: postBy(label) });
    await ana.posts.pin(ids);
    if (visibility === 'private') continue;
    await cy.comments.create({ ...ids, text: prose(`cy comment under-ana under-${visibility}`) });
    for (const marks of [vic.likes, vic.bookmarks, cy.likes]) await marks.set(ids);
    await vic.polls.vote({ ...ids, choices: [0] });
    await make(
      `${visibility}Comment`,
      'commentId',
      vic.comments.create({ ...ids, text: 'Hi' }),
      ids,
    );
  }
  await make('draft', 'postId', ana.posts.create({ ...postBy('ana secret draft'), draft: true }));

  const publishAt = '2999-01-01T00:00:00Z';
  await ana.posts.create({ ...postBy('ana secret scheduled'), publishAt });

  const { postId: quoteOf } = things.publicPost;
  for (const person of [vic, cy]) await person.reposts.set(things.publicPost);
  await make('ownDraft', 'postId', vic.posts.create({ text: 'Soon', quoteOf, draft: true }));
  for (const [name, author] of Object.entries({ own: vic, cys: cy })) {
    const ids = await make(`${name}Quote`, 'postId', author.posts.create({ text: 'See', quoteOf }));
    const comment = ana.comments.create({
      ...ids,
      text: prose('ana comment'),
      attachments: [cardBy('ana comment')],
    });
    const made = await make(`${name}QuoteComment`, 'commentId', comment, ids);
    await ana.comments.edit({ ...made, text: `${prose('ana comment')}, edited` });
    await cy.comments.like(made);
    const { id: commentId } = await ana.comments.create({ ...ids, text: 'Regretted' });
    await cy.comments.create({ ...ids, parentId: commentId, text: 'Kept' });
    await ana.comments.delete({ ...ids, commentId, keepReplies: true });
    await ana.likes.set(ids);
  }
}

async function inGroups({ ana, cy, vic }, make) {
  for (const name of ['open', 'private', 'secret']) {
    const place = `group ${name}`;
    const access = name === 'open' ? 'open' : 'private';
    const group = cy.groups.create({ ...groupBy(`cy ${place} details`), access });
    const ids = await make(`${name}Group`, 'groupId', group);
    for (const member of name === 'secret' ? [ana] : [ana, vic]) {
      await cy.groups.invite({ ...ids, userId: member.id });
      await member.groups.join(ids);
    }
    const topic = cy.topics.create({ ...ids, names: { en: marker(`cy ${place} topic`) } });
    const { topicId } = await make(`${name}Topic`, 'topicId', topic, ids);
    const requirement = cy.checklists.add({ ...ids, title: marker(`cy ${place} requirement`) });
    const ofChecklist = await make(`${name}Requirement`, 'requirementId', requirement, ids);

    const label = `ana ${place}`;
    const post = ana.posts.create({
      ...ids,
      ...postBy(`${label} post`),
      ...pollBy(`${label} post`),
    });
    const ofPost = await make(`${name}GroupPost`, 'postId', post);
    await cy.posts.pin(ofPost);
    await cy.polls.addToSurvey(await make(`${name}SurveyPoll`, 'postId', ofPost, ids));
    const role = cy.groups.defineRole({ ...ids, name: marker(`cy ${place} role`) });
    const ofRole = await make(`${name}Role`, 'roleId', role, ids);
    for (const { id: userId } of name === 'secret' ? [ana] : [ana, vic])
      await cy.groups.giveRole({ ...ofRole, userId });
    const filed = { ...ids, topicIds: [topicId] };
    const question = ana.questions.ask({ ...filed, ...questionBy(`${label} question`) });
    const ofQuestion = await make(`${name}Question`, 'questionId', question);
    const event = ana.events.create({ ...ids, ...eventBy(`${label} event`) });
    const ofEvent = await make(`${name}GroupEvent`, 'eventId', event);
    await ana.checklists.tick({ ...ofChecklist, done: true });
    if (name === 'secret') continue;

    await vic.bookmarks.set(ofPost);
    await vic.events.rsvp({ ...ofEvent, status: 'going' });
    await vic.checklists.tick({ ...ofChecklist, done: true });
    await vic.ratings.set({ target: { type: 'group', ...ids }, stars: 5 });
    const ownAnswer = vic.questions.answer({ ...ofQuestion, text: 'So.' });
    await ana.questions.accept(await make(`${name}OwnAnswer`, 'answerId', ownAnswer, ofQuestion));
    if (name === 'open') continue;

    // His own texts stay his, but carry copies of the group's.
    await make('ownGroupPost', 'postId', vic.posts.create({ ...ids, text: 'Mine' }));
    await make('ownGroupDraft', 'postId', vic.posts.create({ ...ids, text: 'Soon', draft: true }));
    await make(
      'ownGroupEvent',
      'eventId',
      vic.events.create({ ...ids, title: 'Mine', startsAt: soon }),
    );
    const own = vic.questions.ask({ ...filed, title: 'How?', text: 'So?' });
    const ofOwn = await make('ownQuestion', 'questionId', own);
    const answer = ana.questions.answer({ ...ofOwn, text: prose(`${label} answer`) });
    await vic.questions.accept(await make('answer', 'answerId', answer, ofOwn));
  }

  const inviting = ana.groups.create({ ...groupBy('ana invitation'), access: 'private' });
  await ana.groups.invite({
    ...(await make('invitingGroup', 'groupId', inviting)),
    userId: vic.id,
  });
  const ids = await make(
    'ownGroup',
    'groupId',
    vic.groups.create({ name: 'Mine', access: 'approval' }),
  );
  await ana.groups.join(ids);
  await vic.groups.invite({ ...ids, userId: cy.id });
  await cy.groups.join(ids);
  await make('ownRole', 'roleId', vic.groups.defineRole({ ...ids, name: 'Mine' }), ids);
  const poll = vic.posts.create({ ...ids, text: 'Mine', poll: { options: ['Yes', 'No'] } });
  await vic.polls.addToSurvey(await make('ownSurveyPoll', 'postId', poll, ids));
  await make('ownTopic', 'topicId', vic.topics.create({ ...ids, names: { en: 'Mine' } }), ids);
  await make('ownRequirement', 'requirementId', vic.checklists.add({ ...ids, title: 'Mine' }), ids);
}

async function inEvents({ ana, vic }, make, things) {
  for (const name of ['public', 'private', 'secret']) {
    const visibility = name === 'public' ? name : 'private';
    const event = ana.events.create({ ...eventBy(`ana event ${name}-event ${name}`), visibility });
    await make(`${name}Event`, 'eventId', event);
  }
  await vic.events.rsvp({ ...things.publicEvent, status: 'going' });
  await ana.events.invite({ ...things.privateEvent, userId: vic.id });
  await ana.events.invite({ ...things.privateEvent, phone });
  await ana.events.rsvp({ ...things.ownGroupEvent, status: 'going' });
}

async function inMessages({ ana, cy, vic }, make) {
  const together = await ana.messages.createGroup({
    userIds: [vic.id, cy.id],
    title: marker('ana conversation together title'),
  });
  for (const [name, to] of Object.entries({
    direct: { userId: vic.id },
    secret: { userId: cy.id },
    together,
  })) {
    const text = marker(`ana conversation ${name} message`);
    const attachments = [cardBy(`ana conversation ${name} message`)];
    const { conversationId, id } = await ana.messages.send({ ...to, text, attachments });
    const ids = await make(`${name}Conversation`, 'conversationId', { conversationId });
    await make(`${name}Message`, 'messageId', { id }, ids);
  }
  // Cy's reply must not carry Ana's words past a block.
  const [quoted] = (await cy.messages.list(together)).items;
  await cy.messages.send({ ...together, text: 'Yes', replyTo: quoted.id });
  await cy.messages.react({ ...together, messageId: quoted.id, emoji: '👍' });
  await make('ownMessage', 'messageId', vic.messages.send({ ...together, text: 'Hi' }), together);
}

async function inLists({ ana, cy, vic }, make) {
  for (const [name, member] of Object.entries({ shared: vic, secret: cy })) {
    const label = `ana list ${name}`;
    const list = ana.lists.create({
      title: marker(`${label} title`),
      data: { note: marker(`${label} data`) },
    });
    const ids = await make(`${name}List`, 'listId', list);
    await ana.lists.share({ ...ids, userId: member.id, role: 'editor' });
    // Paths are withheld whenever the title is.
    const readOnly = [[marker(`${label} title paths`)]];
    await ana.lists.protect({ ...ids, userId: member.id, readOnly });
    await ana.lists.merge({ ...ids, patch: { more: marker(`${label} patch`) } });
  }
  const ids = await make('ownList', 'listId', vic.lists.create({ title: 'Mine', data: {} }));
  await vic.lists.share({ ...ids, userId: ana.id, role: 'editor' });
}

async function inModeration({ ana, cy, vic, mod }, make, things) {
  await vic.events.setHost({ ...things.ownGroupEvent, userId: ana.id, isHost: true });
  await ana.events.setHost({ ...things.publicEvent, userId: vic.id, isHost: true });
  await ana.events.setHost({ ...things.publicEvent, userId: vic.id, isHost: false });
  const targets = {
    'own-case user': { type: 'user', userId: vic.id },
    'own-case post': { type: 'post', ...things.ownQuote },
    'own-case event': { type: 'event', ...things.ownGroupEvent },
    'other-case': { type: 'post', ...things.cysQuote },
  };
  for (const [label, target] of Object.entries(targets))
    await cy.moderation.report({ target, reason: 'other', note: marker(`cy report ${label}`) });
  for (const { id, target } of (await mod.moderation.queue()).items)
    await make(`case-${Object.values(target).join()}`, 'caseId', { id });

  await mod.moderation.suspend({ userId: cy.id, reason: marker('mod report suspension lifted') });
  await mod.moderation.unsuspend({ userId: cy.id });

  const target = { type: 'comment', ...things.friendsComment };
  await mod.moderation.hide({ target, note: marker('mod report own-case note') });
  await vic.moderation.report({ target: { type: 'post', ...things.publicPost }, reason: 'spam' });
}

/** Only an app's hook can hold something, so an app with one writes these into the same database. */
async function inReview(world, make, things) {
  const own = screening(marker('mod held reason'));
  const screened = createWorld({ projectId: world.projectId, own });
  screened.clock.micros = world.clock.micros;
  const { ana } = castOf(screened);
  await make('heldPost', 'postId', ana.posts.create({ text: `pills ${prose('ana held post')}` }));
  const text = `pills ${prose('ana held comment')}`;
  const { ownQuote } = things;
  await make('heldComment', 'commentId', ana.comments.create({ ...ownQuote, text }), ownQuote);
  await screened.settle();
  world.writes.push(...screened.writes);
  world.clock.micros = screened.clock.micros;
}

async function inMedia(world, make, things) {
  const { ana, cy, vic } = castOf(world);
  await make('ownUpload', 'mediaId', upload(world, vic));
  const named = (label) => upload(world, ana, undefined, { name: marker(label) });
  await make('secretUpload', 'mediaId', named('ana secret upload'));
  const attachments = [image(await named('ana post friends upload'))];
  await ana.posts.edit({ ...things.friendsPost, patch: { attachments } });

  const photoBy = async (person, label) => ({
    mediaId: (await upload(world, person)).id,
    alt: marker(label),
  });
  await cy.profiles.update({ patch: { photo: await photoBy(cy, 'cy profile alt') } });
  const ofGroup = await photoBy(cy, 'cy group private details cover');
  await cy.groups.update({ ...things.privateGroup, patch: { cover: ofGroup } });
  const ofEvent = await photoBy(ana, 'ana event private-event cover');
  await ana.events.update({ ...things.privateEvent, patch: { cover: ofEvent } });
}

/** In a formula, a marker can only name an input, which is never secret. */
async function inFormulas({ ana, vic }) {
  await ana.formulas.set({ name: 'heron', expression: marker('ana formula input') });
  await ana.formulas.set({ name: marker('ana formula name'), expression: '1', readable: true });
  await vic.formulas.set({ name: 'heron', expression: '1' });
}

async function inLogs({ ana, vic }, make, things) {
  for (const name of ['open', 'private', 'secret', null]) {
    // Everyone may know the states that the settings list, so these are listed only for a moment.
    const states = [marker(name ? `ana group ${name} journal` : 'ana secret journal')];
    const listed = jest.replaceProperty(journalSettings, 'states', states);
    await make(`${name}Entry`, 'entryId', ana.journal.add({ states, ...things[`${name}Group`] }));
    listed.restore();
  }
  await make('ownEntry', 'entryId', vic.journal.add({ states: ['happy'], ...things.privateGroup }));

  const [sessionId, page, name] = ['id', 'page', 'action'].map((field) =>
    marker(`ana secret session ${field}`),
  );
  await ana.funnels.track({ sessionId, page, actions: [{ name: 'open' }, { name }] });
}
