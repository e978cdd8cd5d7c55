import * as z from 'zod';
import { mutingPageInput, operation, pageInput, pageOf } from '../../platform/contract';
import { id, withDefault } from '../../platform/fields';
import { nameShapes } from '../../platform/schema-notes';
import {
  firstLikeKind,
  likeKind,
  mark,
  post,
  postNotFound,
  storedLikeKind,
} from '../posts/contract';
import { person } from '../profiles/contract';

const like = mark.extend({ kind: storedLikeKind });

export type Like = z.output<typeof like>;

nameShapes({ Like: like });

export const likesContract = {
  set: operation(() => ({
    summary: 'Likes a post, or changes the kind of my like.',
    input: z.strictObject({ postId: id, kind: withDefault(likeKind, firstLikeKind) }),
    output: like,
    errors: [postNotFound],
  })),
  clear: operation(() => ({
    summary: 'Takes my like back.',
    input: z.strictObject({ postId: id }),
    output: like.extend({ kind: z.null(), createdAt: z.null() }),
    errors: [postNotFound],
  })),
  list: operation(() => ({
    summary: 'Lists who liked a post, the latest first.',
    input: z.strictObject({ postId: id, ...mutingPageInput }),
    output: pageOf(like.extend({ user: person })),
    errors: [postNotFound],
  })),
  mine: operation(() => ({
    summary: 'Lists my likes, with the posts that I may still see, the latest first.',
    input: z.strictObject(pageInput),
    output: pageOf(like.extend({ post })),
    errors: [],
  })),
};
