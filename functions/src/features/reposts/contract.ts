import * as z from 'zod';
import { mutingPageInput, operation, pageOf } from '../../platform/contract';
import { id } from '../../platform/fields';
import { mark, notShareable, postNotFound } from '../posts/contract';
import { person } from '../profiles/contract';

const input = z.strictObject({ postId: id });

export const repostsContract = {
  set: operation(() => ({
    summary: 'Passes a post on to my followers and friends.',
    input,
    output: mark,
    errors: [postNotFound, notShareable],
  })),
  clear: operation(() => ({
    summary: 'Takes my repost back.',
    input,
    output: mark.extend({ createdAt: z.null() }),
    errors: [postNotFound],
  })),
  list: operation(() => ({
    summary: 'Lists who reposted a post, the latest first.',
    input: input.extend(mutingPageInput),
    output: pageOf(mark.extend({ user: person })),
    errors: [postNotFound],
  })),
};
