// How Vic calls each operation. Its input is built from its schema, by the names of its fields.
import schema from '../../docs/reference/schema.json';
import { soon } from '../support/community';
import { link, location, phone } from './texts';

const people = ['ana-id', 'cy-id'];

/** What to try in a field, by `operation.field` or else by `field`. */
const values = {
  userId: people,
  authorId: people,
  userIds: [people],
  ...Object.fromEntries(
    ['text', 'title', 'name', 'displayName', 'handle', 'token', 'tag', 'query'].map((field) => [
      field,
      ['heron'],
    ]),
  ),
  prefix: ['zq', 'sample'],
  slug: ['lisbon'],
  url: [link],
  location: [location],
  radiusKm: [5],
  startsAt: [soon],
  currency: ['coins'],
  amount: [1],
  contentType: ['image/png'],
  bytes: [1],
  stars: [4],
  choices: [[0]],
  version: [1],
  from: [0],
  data: [{}],
  patch: [{}],
  names: [{ en: 'Heron' }],
  phrases: [['heron', 'crane']],
  values: [[{ facet: 'city', value: 'porto' }]],
  words: [['egret']],
  setId: ['none'],
  states: [['happy']],
  timeZone: ['UTC'],
  ...Object.fromEntries(
    ['day', 'journal.days.from', 'journal.days.to', 'journal.totals.from', 'journal.totals.to'].map(
      (field) => [field, ['2030-01-01']],
    ),
  ),
  emoji: ['👍'],
  expression: ['1'],
  sessionId: ['visit'],
  actions: [[{ name: 'open' }]],
  phone: [phone],
  'lists.patch.patch': [
    [{ op: 'add', path: '/mine', value: 1 }],
    [{ op: 'test', path: '/note', value: 1 }],
  ],
  'vocabulary.removeValue.value': ['lisbon'],
};

/** Optional fields that are worth a try, though they are neither ids nor a reader's choices. */
const extras = {
  'discovery.groups': [{}, { prefix: 'zq' }],
  'profiles.get': [{ userId: 'ana-id' }],
  'posts.create': [{ text: 'Hi' }, { text: 'Hi', draft: true }],
  'comments.create': [{ text: 'Hi' }],
  'funnels.count': [{ steps: ['open'] }, { funnel: 'first-post' }],
  'messages.send': [{ text: 'Hi' }, { text: 'Hi', once: true }],
  'posts.list': [{}, { link }, { about: { type: 'bird', id: 'heron' } }, { tag: 'heron' }],
  'questions.list': [{}, { tag: 'heron' }],
  'topics.create': [{ names: values.names[0] }],
  'topics.rename': [{ names: values.names[0] }],
  'questions.vote': [{ value: 1 }],
  'lists.protect': [{ readOnly: [] }, { readOnly: ['/note'] }],
  'lists.get': [{}, { version: 0 }, { path: '/note' }],
};

const resolved = (part) => (part.$ref ? schema.$defs[part.$ref.split('/').pop()] : part);
const variantsOf = (part) => {
  const { anyOf, oneOf } = resolved(part);
  return (anyOf ?? oneOf)?.flatMap(variantsOf) ?? [resolved(part)];
};
const choicesOf = (part) =>
  variantsOf(part)
    .flatMap(
      (one) => one.enum ?? one.const ?? ([one.type].flat()[0] === 'boolean' ? [true, false] : []),
    )
    .filter((choice) => choice !== null);
const crossed = (inputs, more) =>
  inputs.flatMap((input) => more.map((one) => ({ ...input, ...one })));

/** Fields that take the id of something else than their name says. */
const otherNames = { quoteOf: 'postId', parentId: 'commentId' };

/** Every input to try. It throws if it can't fill a required field. */
export function inputsFor(operation, things, { isRead }) {
  const input = schema.$defs[`${operation}.input`];
  if (!input) throw new Error(`The marker test has no schema of ${operation}: npm run generate.`);
  return crossed(fill(operation, resolved(input), things, isRead), extras[operation] ?? [{}]);
}

function fill(operation, { properties, required = [] }, things, isRead) {
  const known = new Set(Object.values(things).flatMap(Object.keys));
  const idFields = Object.keys(properties).filter((field) => known.has(otherNames[field] ?? field));
  let inputs = idsFor(idFields, required, things);

  for (const [field, part] of Object.entries(properties)) {
    if (field === 'op' || idFields.includes(field)) continue;
    const given = values[`${operation}.${field}`] ?? values[field];
    const choices = choicesOf(part);
    const as = (options) => options.map((option) => ({ [field]: option }));
    if (field === 'target') {
      inputs = crossed(inputs, as(variantsOf(part).flatMap((one) => fill(operation, one, things))));
    } else if (required.includes(field)) {
      const options = choices.length > 0 ? choices.slice(0, isRead ? undefined : 1) : given;
      if (!options) {
        throw new Error(
          `The marker test can't call ${operation}. Give "${field}" a value in test/markers/calls.ts, or make one in scene.ts.`,
        );
      }
      inputs = crossed(inputs, as(options));
    } else if (given === people) inputs = crossed(inputs, [{}, ...as(people)]);
    else if (isRead && choices.length > 0) {
      inputs = [...inputs, ...crossed(inputs, as(choices.filter((one) => one !== part.default)))];
    }
  }
  return inputs;
}

/** Each thing whose ids fit these fields, and none at all if that is allowed. */
function idsFor(idFields, required, things) {
  const fieldFor = (name) => idFields.find((field) => (otherNames[field] ?? field) === name);
  const fitting = Object.values(things)
    .filter((ids) => Object.keys(ids).every(fieldFor))
    .map((ids) =>
      Object.fromEntries(Object.entries(ids).map(([name, id]) => [fieldFor(name), id])),
    );
  return [{}, ...fitting].filter((ids) =>
    idFields.every((field) => field in ids || !required.includes(field)),
  );
}

/** The fields of an input that take a text or a URL, such as `text` and `alt`. */
export function textFieldsOf(operation) {
  const within = (part, name) =>
    variantsOf(part).flatMap(
      ({ description = '', properties = {}, items, additionalProperties }) => [
        ...(/^Up to \d+ characters|https URL/.test(description) ? [name] : []),
        ...Object.entries(properties).flatMap(([field, inner]) => within(inner, field)),
        ...[items, additionalProperties].flatMap((inner) => (inner ? within(inner, name) : [])),
      ],
    );
  return within(schema.$defs[`${operation}.input`]);
}
