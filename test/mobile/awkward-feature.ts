// An app's feature with the names and shapes that are hardest to write in Dart and Kotlin.
import { defineError, defineFeature, nameShapes, operation, readHandler, z } from 'hearth/server';
import { postType, profileType } from 'hearth/server';

const words = `class in is default val fun object when int bool hashCode toString toJson fromJson
  override required get set late dynamic operator await caller json copy fields value type it
  first-name firstName first_name 2fa _hidden $cost größe 名前 Read String`.split(/\s+/);
const everyWord = (schema) => Object.fromEntries(words.map((word) => [word, schema]));

const tree = z.object({
  label: z.string(),
  get children() {
    return z.array(tree);
  },
});
const string = z.object({ size: z.int().default(1) });
nameShapes({ String: string, Change: tree });

const shape = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('circle'), radius: z.number() }),
  z.object({ kind: z.literal('unknown') }),
]);
const mood = z.enum(['in', 'a-b', 'a_b', 'aB', 'values', '1st', '', '$x "y" \\f \f\n', '🙂']);
const errors = [defineError('not-found', 'app-no-such-thing', 'There is none.')];

const declare = (input, output) =>
  operation(() => ({ summary: 'Ends */ or starts /* a\ncomment, for $5.', input, output, errors }));

const things = z.object({
  ...everyWord(z.int().optional()),
  note: z.string().nullish(),
  mood: mood.optional(),
  shape: shape.optional(),
  tree: tree.optional(),
  string: string.optional(),
  at: z.iso.datetime().optional(),
  anything: z.json().optional(),
});
const oddities = z.object({
  pair: z.tuple([z.string(), z.int()]),
  grid: z.array(z.array(z.number().nullable())),
  byName: z.record(z.string(), shape),
  either: z.union([z.object({ a: z.string() }), z.object({ a: z.int() })]),
  outcome: z.discriminatedUnion('ok', [
    z.object({ ok: z.literal(true), level: z.literal([1, 2]) }),
    z.object({ ok: z.literal(false) }),
  ]),
  both: z.intersection(z.object({ a: z.string() }), z.object({ b: z.string() })),
});

const contract = {
  ...everyWord(declare(z.object({}), z.null())),
  echo: declare(things, things),
  draw: declare(shape, z.array(shape).nullable()),
  odd: declare(oddities, oddities),
};

export const awkward = defineFeature(contract, {
  requires: ['posts'],
  handlers: Object.fromEntries(
    Object.entries(contract).map(([op, one]) => [op, readHandler(one, async (_, input) => input)]),
  ),
  offers: [
    postType('run', z.object({ km: z.number(), laps: z.int().default(1) })),
    profileType('coach', z.object({ licence: z.string() })),
  ],
});
