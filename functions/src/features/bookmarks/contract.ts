import * as z from 'zod';
import { operation, pageInput, pageOf } from '../../platform/contract';
import { id } from '../../platform/fields';
import { mark, post, postNotFound } from '../posts/contract';

const change = { input: z.strictObject({ postId: id }), errors: [postNotFound] };

export const bookmarksContract = {
  set: operation(() => ({
    summary: 'Bookmarks a post. Nobody else can tell.',
    ...change,
    output: mark,
  })),
  clear: operation(() => ({
    summary: 'Removes my bookmark.',
    ...change,
    output: mark.extend({ createdAt: z.null() }),
  })),
  list: operation(() => ({
    summary: 'Lists my bookmarks, with the posts that I may still see, the latest first.',
    input: z.strictObject(pageInput),
    output: pageOf(mark.extend({ post })),
    errors: [],
  })),
};
