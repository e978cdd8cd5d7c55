import type { ReactNode } from 'react';
import { isOn } from '../../backend';
import { audiences } from '../audiences';
import type { Writing } from './writing';

interface Props {
  writing: Writing;
  change: (fields: Partial<Writing>) => void;
}

/** Who can see a post, and who may reply. A group decides the first for its posts. */
export function AudienceFields({ writing, change }: Props): ReactNode {
  const { visibility, replies } = writing;
  return (
    <>
      {visibility !== 'group' && (
        <select
          aria-label="Who can see it"
          value={visibility}
          onChange={({ target }) => {
            change({ visibility: target.value as Writing['visibility'] });
          }}
        >
          <option value="public">{audiences.public}</option>
          {isOn('graph') && <option value="followers">{audiences.followers}</option>}
          {isOn('friends') && <option value="friends">{audiences.friends}</option>}
          <option value="private">{audiences.private}</option>
        </select>
      )}
      {isOn('comments') && (
        <select
          aria-label="Who may reply"
          value={replies}
          onChange={({ target }) => {
            change({ replies: target.value as Writing['replies'] });
          }}
        >
          <option value="everyone">Anyone replies</option>
          {isOn('graph') && <option value="following">People I follow</option>}
          <option value="mentioned">People I mention</option>
          <option value="nobody">No replies</option>
        </select>
      )}
    </>
  );
}
