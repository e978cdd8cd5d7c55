import type { Person, Relation } from 'hearth/client';
import { useHearthMutation, useHearthQuery } from 'hearth/react';
import { Ban, Mail, VolumeX } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, useNavigate } from 'react-router';
import { hearth, isOn } from '../backend';
import { ReportButton } from '../moderation/report-button';
import { pathTo } from '../paths';
import { Call } from '../ui/action';
import { Loaded } from '../ui/loaded';
import { Menu } from '../ui/menu';
import { Failure } from '../ui/states';
import { FriendButton } from './friends';

export function RelationActions({ person }: { person: Person }): ReactNode {
  const message = isOn('messages') && (
    <Link className="button" to={pathTo.messageTo(person.handle)}>
      <Mail /> Message
    </Link>
  );
  const report = <ReportButton target={{ type: 'user', userId: person.id }} />;
  const relation = useHearthQuery(
    hearth.graph.relation,
    { userId: person.id },
    { enabled: isOn('graph') },
  );
  if (!isOn('graph')) {
    return (
      <>
        {message}
        {report}
      </>
    );
  }
  return (
    <Loaded from={relation}>
      {(now) => (
        <>
          <FollowButton relation={now} />
          {isOn('friends') && <FriendButton relation={now} />}
          {message}
          {now.followedBy && <span className="chip">Follows you</span>}
          {now.muting && <span className="chip">Muted</span>}
          <div className="at-end">
            <Menu label="More about this person">
              <MuteAndBlock person={person} isMuted={now.muting} />
              {report}
            </Menu>
          </div>
        </>
      )}
    </Loaded>
  );
}

function FollowButton({ relation }: { relation: Relation }): ReactNode {
  const { userId, following, followRequestSent } = relation;
  // Some of their posts may be for followers only.
  const refresh = [hearth.posts.list, hearth.posts.pinned];
  const follow = useHearthMutation(hearth.graph.follow, { refresh });
  const unfollow = useHearthMutation(hearth.graph.unfollow, { refresh });
  const isAsked = following || followRequestSent;
  const latest = follow.submittedAt > unfollow.submittedAt ? follow : unfollow;
  return (
    <>
      <button
        type="button"
        className={isAsked ? undefined : 'primary'}
        onClick={() => {
          (isAsked ? unfollow : follow).mutate({ userId });
        }}
      >
        {following ? 'Unfollow' : followRequestSent ? 'Withdraw request' : 'Follow'}
      </button>
      <Failure error={latest.error} />
    </>
  );
}

function MuteAndBlock({ person, isMuted }: { person: Person; isMuted: boolean }): ReactNode {
  const navigate = useNavigate();
  const input = { userId: person.id };
  return (
    <>
      <Call operation={isMuted ? hearth.graph.unmute : hearth.graph.mute} input={input}>
        <VolumeX /> {isMuted ? 'Unmute' : 'Mute'}
      </Call>
      <Call
        className="danger"
        operation={hearth.graph.block}
        input={input}
        confirm={`Block @${person.handle}? You will no longer see or follow each other.`}
        onDone={() => navigate('/settings/privacy')}
      >
        <Ban /> Block
      </Call>
    </>
  );
}
