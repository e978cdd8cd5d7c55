// What is wrong with the hooks, types and secrets of one of an app's features, if anything.
import type { z } from 'zod';
import type { AppFeatures } from './features/app-features';
import type { Feature } from './features/feature';
import { postTypes, profileTypes, schemaOfField, type ContentType } from './offers/content-types';
import { isReadHandler } from './platform/handler';
import { hooksOn, type Hook } from './platform/hooks';
import { hookLimits } from './platform/limits';

export function hookProblem({ hooks = [] }: Feature, features: AppFeatures): string | undefined {
  if (!Array.isArray(hooks) || hooks.some((hook?: Partial<Hook>) => !hook?.operations)) {
    return 'must list its hooks, each made with before() or after().';
  }
  for (const name of hooks.flatMap(({ operations }) => operations)) {
    const [owner = '', op = ''] = name.split('.');
    if (features.offNames.includes(owner)) {
      return `has a hook on ${name}, whose feature is off. Give it requires: ['${owner}'].`;
    }
    const { handlers = {} } = features.all.find((one) => one.name === owner) ?? {};
    const handler =
      name === `${owner}.${op}` && Object.hasOwn(handlers, op) ? handlers[op] : undefined;
    if (!handler) return `has a hook on ${name}, which is no operation.`;
    if (isReadHandler(handler)) return `has a hook on ${name}, which only reads.`;
    // A run that is owed names its hook by these two, so that it outlasts a deploy.
    if (hooksOn([{ name, hooks }], name).after.length > 1) {
      return `has two hooks after ${name}. Join them, or move one to another feature.`;
    }
    const limits = hooksOn(features.all, name).before.map(({ timeoutMs }) => timeoutMs);
    if (
      !limits.every((ms) => ms > 0) ||
      limits.reduce((sum, ms) => sum + ms, 0) > hookLimits.totalTimeoutMs
    ) {
      return `needs a positive timeoutMs in its hook before ${name}, and at most ${hookLimits.totalTimeoutMs} in all of them: a call ends after 60 s.`;
    }
  }
  return undefined;
}

export function typeProblem({ offers = [] }: Feature, features: AppFeatures): string | undefined {
  return [postTypes, profileTypes]
    .flatMap((kind) => kind.in({ offers }).map((type) => problemOfType(type, kind.in(features))))
    .find(Boolean);
}

function problemOfType(type: ContentType, all: ContentType[]): string | undefined {
  const { kind, name, schema, filterBy, sortBy } = type;
  const what = `the ${kind} ${JSON.stringify(name)}`;
  if (!/^[a-z][a-zA-Z\d-]{0,31}$/.test(name)) {
    return `must name ${what} with up to 32 letters, digits and "-", starting with one of a-z.`;
  }
  if (all.filter((other) => other.name === name).length > 1)
    return `offers ${what}, which is offered twice.`;
  if (!('_zod' in Object(schema)))
    return `needs a schema of zod 4 for ${what}, such as z.object({}).`;
  if (type.check?.constructor.name === 'AsyncFunction')
    return `has an async check for ${what}. Use a before hook to wait.`;
  const isSound = (field: string): boolean =>
    /^[a-zA-Z]\w*$/.test(field) && (!('shape' in schema) || isPlain(schemaOfField(type, field)));
  const odd = [...filterBy, ...sortBy].find((field) => !isSound(field));
  return odd === undefined
    ? undefined
    : `cannot filter or sort ${what} by "${odd}". Name a field of its that holds a number, a text or a boolean.`;
}

function isPlain(field: z.ZodType | undefined): boolean {
  if (!field) return false;
  const { type, innerType } = field.def as { type: string; innerType?: z.ZodType };
  return innerType ? isPlain(innerType) : !['array', 'tuple', 'object', 'record'].includes(type);
}

export function secretProblem(feature: Feature): string | undefined {
  const { secrets = [] } = feature;
  const isSound =
    Array.isArray(secrets) &&
    secrets.every((one) => /^[A-Z][A-Z\d_]*$/.test(typeof one === 'string' ? one : one.name));
  return isSound ? undefined : "must list its secrets by names like ['MODERATION_KEY'].";
}
