import { onRead } from '../../platform/handler';
import { likes, listMarksOfPost, listOwnMarks } from '../posts';
import { likesContract } from './contract';
import { presentLike } from './present';

export const listLikes = onRead(likesContract.list, (context, input) =>
  listMarksOfPost(context, likes, input, presentLike),
);

export const listMyLikes = onRead(likesContract.mine, (context, page) =>
  listOwnMarks(context, likes, page, presentLike),
);
