import type { Question } from 'hearth/client';
import { useHearthMutation, useHearthPages, useHearthQuery } from 'hearth/react';
import type { ReactNode } from 'react';
import { hearth } from '../backend';
import { ReportButton } from '../moderation/report-button';
import { useRouteId } from '../paths';
import { useSession } from '../session/session';
import { Call } from '../ui/action';
import { Form, TextArea } from '../ui/form';
import { Loaded, Paged } from '../ui/loaded';
import { Byline } from '../ui/person';
import { Screen, Section } from '../ui/screen';
import { UserText } from '../ui/user-text';
import { GroupLink } from './group-link';
import { MembersOnly } from './members-only';
import { Votes } from './votes';

export function QuestionScreen(): ReactNode {
  const questionId = useRouteId();
  const { me } = useSession();
  const source = useHearthQuery(hearth.questions.get, { questionId });
  return (
    <Screen
      title={source.data?.title ?? 'Question'}
      lead={source.data && <GroupLink {...source.data.group} />}
    >
      <Loaded from={source}>
        {(question) => (
          <>
            <article className="card stack">
              <Byline of={question.author} at={question.createdAt}>
                {question.author.id !== me.id && (
                  <ReportButton asIcon target={{ type: 'question', questionId }} />
                )}
              </Byline>
              <UserText text={question.text} />
              <div className="row wrap">
                <Votes on={question} target={{ questionId }} />
              </div>
            </article>
            <Answers question={question} />
            <MembersOnly of={question.group} to="answer and vote">
              <AnswerForm questionId={questionId} />
            </MembersOnly>
          </>
        )}
      </Loaded>
    </Screen>
  );
}

function Answers({ question: { id: questionId, author } }: { question: Question }): ReactNode {
  const { me } = useSession();
  const answers = useHearthPages(hearth.questions.answers, { questionId, excludeMuted: true });
  return (
    <Section title="Answers">
      <Paged from={answers} empty="No answers yet.">
        {(answer) => (
          <article key={answer.id} className="card stack">
            <Byline of={answer.author} at={answer.createdAt}>
              {answer.accepted && <span className="chip good">Accepted</span>}
              {answer.author.id !== me.id && (
                <ReportButton asIcon target={{ type: 'answer', questionId, answerId: answer.id }} />
              )}
            </Byline>
            <UserText text={answer.text} />
            <div className="row wrap">
              <Votes on={answer} target={{ questionId, answerId: answer.id }} />
              {author.id === me.id && !answer.accepted && (
                <Call
                  className="at-end"
                  operation={hearth.questions.accept}
                  input={{ questionId, answerId: answer.id }}
                >
                  Accept
                </Call>
              )}
            </div>
          </article>
        )}
      </Paged>
    </Section>
  );
}

function AnswerForm({ questionId }: { questionId: string }): ReactNode {
  const answer = useHearthMutation(hearth.questions.answer);
  return (
    <Form
      action="Answer"
      draft={`answer:${questionId}`}
      onSubmit={(field) => answer.mutateAsync({ questionId, text: field('text') })}
    >
      <TextArea label="Your answer" name="text" />
    </Form>
  );
}
