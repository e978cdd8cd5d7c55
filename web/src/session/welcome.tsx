import { signInAnonymously, signInWithEmailAndPassword } from 'firebase/auth';
import type { ReactNode } from 'react';
import { auth, hearth, sampleAccounts, type SampleAccount } from '../backend';
import { queries } from '../data/queries';
import { Action } from '../ui/action';
import { Field, Form } from '../ui/form';
import { Avatar } from '../ui/person';
import { Section } from '../ui/screen';

async function signIn({
  email,
  password,
}: Pick<SampleAccount, 'email' | 'password'>): Promise<void> {
  await signInWithEmailAndPassword(auth, email, password);
}

async function signUp(field: (name: string) => string): Promise<void> {
  // After a refused handle there is an account already, without a profile.
  if (!auth.currentUser) await signInAnonymously(auth);
  await hearth.profiles.create({ handle: field('handle'), displayName: field('displayName') });
  // The answer that there is no profile may still be on its way.
  await queries.resetQueries();
}

export function Welcome(): ReactNode {
  return (
    <main className="welcome">
      <header>
        <img src="/icon.svg" alt="" width={56} height={56} />
        <h1>Welcome to Hearth</h1>
        <p className="muted">
          A small social app, running on your own machine. Open it in a second tab as someone else,
          and watch the two keep up with each other.
        </p>
      </header>

      {sampleAccounts.length > 0 && (
        <Section title="Be a sample person">
          <div className="accounts">
            {sampleAccounts.map((account) => (
              <Action key={account.handle} className="card account" run={() => signIn(account)}>
                <Avatar of={account} />
                <span className="grow">
                  <strong>{account.displayName}</strong>
                  <span className="muted">{account.bio}</span>
                </span>
              </Action>
            ))}
          </div>
        </Section>
      )}

      <Section title="Be someone new">
        <Form className="card inline-form" action="Sign up" onSubmit={signUp}>
          <Field label="Name" name="displayName" />
          <Field label="Handle" name="handle" autoCapitalize="none" spellCheck={false} />
        </Form>
        <p className="muted">
          A new account has no password. It is yours until you sign out or close the tab.
        </p>
      </Section>

      <Section title="Have an account?">
        <Form
          className="card inline-form"
          action="Sign in"
          onSubmit={(field) => signIn({ email: field('email'), password: field('password') })}
        >
          <Field label="Email" name="email" type="email" autoComplete="email" />
          <Field label="Password" name="password" type="password" autoComplete="current-password" />
        </Form>
      </Section>
    </main>
  );
}
