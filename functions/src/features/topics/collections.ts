import type { TallyDoc } from '../../derive';
import { collection } from '../../platform/collection';

export const topicCounts = collection('groups/{groupId}/topicCounts/{topicId}').of<TallyDoc>({
  derived: 'tallies',
});
