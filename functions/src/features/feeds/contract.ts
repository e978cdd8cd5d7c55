import * as z from 'zod';
import { operation, pageInput, pageOf } from '../../platform/contract';
import { post } from '../posts/contract';

const feedItem = z.object({ post });

export type FeedItem = z.output<typeof feedItem>;

export const feedsContract = {
  home: operation({
    summary: 'Lists my own posts and those of the people I follow.',
    input: z.strictObject(pageInput),
    output: pageOf(feedItem),
    errors: [],
  }),
};
