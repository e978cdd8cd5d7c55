// What the composer holds, and how that becomes a post or a change to one.
import type { Attachment, Post, Visibility } from 'hearth/client';
import type { hearth } from '../../backend';
import type { Attached } from '../../media/uploads';

type NewPost = NonNullable<Parameters<typeof hearth.posts.create>[0]>;
type Edit = Parameters<typeof hearth.posts.edit>[0];

export interface Writing {
  text: string;
  visibility: Visibility;
  replies: Post['replies'];
  /** Each of these three is `null` while its field is closed. */
  warning: string | null;
  pollOptions: string[] | null;
  /** In local time, as its input has it. */
  publishAt: string | null;
  /** Those that the post already has. */
  attachments: Attachment[];
  /** The post as it was when this edit began. */
  original?: Post;
}

export const blank: Writing = {
  text: '',
  visibility: 'public',
  replies: 'everyone',
  warning: null,
  pollOptions: null,
  publishAt: null,
  attachments: [],
};

export function writingOf(post: Post): Writing {
  const { text, visibility, replies, warning, poll, publishAt, attachments } = post;
  return {
    text,
    visibility,
    replies,
    warning,
    pollOptions: post.draft && poll ? poll.options : null,
    publishAt: publishAt && asLocalTime(publishAt),
    attachments,
    original: post,
  };
}

export function asNewPost(writing: Writing, attachments: Attached[]): NewPost {
  const { text, visibility, replies, warning, publishAt } = writing;
  return {
    text,
    visibility,
    replies,
    attachments,
    warning: warning ?? undefined,
    poll: pollOf(writing) ?? undefined,
    publishAt: publishAt ? new Date(publishAt).toISOString() : undefined,
  };
}

export function asEdit(post: Post, writing: Writing, added: Attached[]): Edit {
  const { text, visibility, replies, warning, publishAt } = writing;
  const attachments = [...writing.attachments.map(asInput), ...added];
  // Both are fixed once a post is published.
  const ofDraft = {
    poll: pollOf(writing),
    publishAt: publishAt && new Date(publishAt).toISOString(),
  };
  return {
    postId: post.id,
    // So that an edit from another device is not overwritten.
    ifVersion: (writing.original ?? post).version,
    patch: { text, visibility, replies, warning, attachments, ...(post.draft && ofDraft) },
  };
}

function pollOf({ pollOptions }: Writing): { options: string[] } | null {
  return pollOptions && { options: pollOptions.filter((option) => option.trim() !== '') };
}

type AttachmentInput = NonNullable<NewPost['attachments']>[number];

function asInput(attachment: Attachment): AttachmentInput {
  const { type, mediaId, url, path, alt, title, description } = attachment;
  if (type === 'link') return { type, mediaId, url, alt, title, description };
  return mediaId === undefined ? { type, url, path, alt } : { type, mediaId, alt };
}

function asLocalTime(time: string): string {
  const date = new Date(time);
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 16);
}
