import { isoTime } from '../../platform/time';
import type { LikeDoc } from '../posts';
import type { Like } from './contract';

export function presentLike({ postId, userId, kind, createdAt }: LikeDoc): Like {
  return { postId, userId, kind, createdAt: isoTime(createdAt) };
}
