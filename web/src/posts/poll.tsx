import type { Poll } from 'hearth/client';
import { useHearthMutation, useHearthQuery } from 'hearth/react';
import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import { hearth } from '../backend';
import { counted } from '../ui/counted';
import { Failure } from '../ui/states';

/** The totals come with the post. Only my own choices take a call. */
export function PollView({ postId, poll }: { postId: string; poll: Poll }): ReactNode {
  const results = useHearthQuery(hearth.polls.results, { postId });
  const vote = useHearthMutation(hearth.polls.vote);
  const { choices: chosen = [], closed = false } = results.data ?? {};

  function toggle(option: number): void {
    const others = poll.multiple ? chosen.filter((one) => one !== option) : [];
    vote.mutate({ postId, choices: chosen.includes(option) ? others : [...others, option] });
  }

  return (
    <div className="poll" role="group" aria-label="Poll">
      {poll.options.map((option, index) => {
        const share = Math.round((100 * (poll.totals[index] ?? 0)) / Math.max(1, poll.voters));
        return (
          <button
            key={option}
            type="button"
            // A vote replaces my earlier choices, so those must be known first.
            disabled={!results.data || closed}
            aria-pressed={chosen.includes(index)}
            style={{ backgroundSize: `${share}% 100%` }}
            onClick={() => {
              toggle(index);
            }}
          >
            <bdi>{option}</bdi>
            {chosen.includes(index) && <Check />}
            <span className="at-end">{share}%</span>
          </button>
        );
      })}
      <p className="muted dotted">
        <span>{counted(poll.voters, 'vote')}</span>
        {closed && <span>Closed</span>}
      </p>
      <Failure error={vote.error} />
      <Failure error={results.error} onRetry={results.refetch} />
    </div>
  );
}
