import type { Group } from 'hearth/client';
import { useHearthMutation, useHearthPages } from 'hearth/react';
import type { ReactNode } from 'react';
import { useNavigate, useOutletContext } from 'react-router';
import { hearth } from '../backend';
import { pathTo } from '../paths';
import { Field, Form, TextArea } from '../ui/form';
import { Paged } from '../ui/loaded';
import { Section } from '../ui/screen';
import { QuestionRow } from './question-row';
import { isAtLeast } from './roles';

export function Questions(): ReactNode {
  const group = useOutletContext<Group>();
  const groupId = group.id;
  const navigate = useNavigate();
  const questions = useHearthPages(hearth.questions.list, { groupId, excludeMuted: true });
  const ask = useHearthMutation(hearth.questions.ask);

  async function submit(field: (name: string) => string): Promise<void> {
    const { id } = await ask.mutateAsync({ groupId, title: field('title'), text: field('text') });
    await navigate(pathTo.question(id));
  }

  return (
    <Section title="Questions">
      {isAtLeast('member', group) && (
        <details>
          <summary>Ask a question</summary>
          <Form className="card stack" action="Ask" draft={`question:${groupId}`} onSubmit={submit}>
            <Field label="Your question" name="title" />
            <TextArea label="Details" name="text" />
          </Form>
        </details>
      )}
      <Paged from={questions} empty="Nobody has asked anything yet.">
        {(question) => <QuestionRow key={question.id} question={question} />}
      </Paged>
    </Section>
  );
}
