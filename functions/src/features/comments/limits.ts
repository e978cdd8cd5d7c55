import { chosenLimits } from '../../settings';

export const commentLimits = { textLength: chosenLimits.commentLength };
