import type { Answer, Question } from 'hearth/client';
import { useHearthMutation } from 'hearth/react';
import { ArrowBigDown, ArrowBigUp } from 'lucide-react';
import type { ReactNode } from 'react';
import { hearth } from '../backend';
import { useSession } from '../session/session';
import { counted } from '../ui/counted';
import { Failure } from '../ui/states';

interface Props {
  on: Question | Answer;
  target: { questionId: string; answerId?: string };
}

export function Votes({ on: { author, counts, viewer }, target }: Props): ReactNode {
  const { me } = useSession();
  const vote = useHearthMutation(hearth.questions.vote);
  const arrow = (value: 1 | -1, label: string, icon: ReactNode): ReactNode =>
    author.id !== me.id && (
      <button
        type="button"
        className="icon"
        aria-label={label}
        aria-pressed={viewer.vote === value}
        onClick={() => {
          vote.mutate({ ...target, value: viewer.vote === value ? 0 : value });
        }}
      >
        {icon}
      </button>
    );

  return (
    <>
      {arrow(1, 'Vote up', <ArrowBigUp />)}
      <span className="muted">{counted(counts.score, 'point')}</span>
      {arrow(-1, 'Vote down', <ArrowBigDown />)}
      <Failure error={vote.error} />
    </>
  );
}
