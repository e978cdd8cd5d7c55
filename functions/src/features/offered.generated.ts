// Made from the catalog by `npm run generate`. Edit the features, not this file.
import type { Post } from './posts/contract';
import type { QuestionSummary } from './questions/contract';

export type NotificationType =
  | 'follow'
  | 'follow-request'
  | 'follow-accepted'
  | 'friend-request'
  | 'friend-accepted'
  | 'mention'
  | 'quote'
  | 'like'
  | 'repost'
  | 'comment'
  | 'reply'
  | 'list-shared'
  | 'group-invite'
  | 'group-request'
  | 'group-approved'
  | 'answer'
  | 'answer-accepted'
  | 'event-invite'
  | 'event-cancelled'
  | 'event-changed'
  | 'event-seat'
  | 'match'
  | 'comment-like';

export type PreferenceType =
  | NotificationType
  | 'message';

export type ReportTarget =
  | { type: 'user'; userId: string }
  | { type: 'post'; postId: string }
  | { type: 'comment'; postId: string; commentId: string }
  | { type: 'message'; conversationId: string; messageId: string }
  | { type: 'group'; groupId: string }
  | { type: 'question'; questionId: string }
  | { type: 'answer'; questionId: string; answerId: string }
  | { type: 'event'; eventId: string };

export type HideableTarget =
  | { type: 'post'; postId: string }
  | { type: 'comment'; postId: string; commentId: string }
  | { type: 'message'; conversationId: string; messageId: string }
  | { type: 'group'; groupId: string }
  | { type: 'question'; questionId: string }
  | { type: 'answer'; questionId: string; answerId: string }
  | { type: 'event'; eventId: string };

export type RatingTarget =
  | { type: 'group'; groupId: string }
  | { type: 'event'; eventId: string };

export type SearchResult =
  | { type: 'post'; post: Post }
  | { type: 'question'; question: QuestionSummary };
