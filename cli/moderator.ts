import { deleteApp, initializeApp } from 'firebase-admin/app';
import { getAuth } from 'firebase-admin/auth';
import { Problem } from './problem';
import type { Project } from './project';
import { chooseTarget } from './target';

export interface ModeratorChange {
  userId: string;
  isModerator: boolean;
  project?: string;
}

/** Sets or removes the `moderator` claim, and keeps the user's other claims. */
export async function setModerator(project: Project, change: ModeratorChange): Promise<void> {
  const { userId, isModerator } = change;
  const { projectId, name } = await chooseTarget(project, 'auth', change.project);
  const app = initializeApp({ projectId });
  const user = JSON.stringify(userId);
  try {
    const claims = { ...(await getAuth(app).getUser(userId)).customClaims };
    if (isModerator) claims.moderator = true;
    else delete claims.moderator;
    await getAuth(app).setCustomUserClaims(userId, claims);
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw new Problem(`Cannot change the user ${user} of ${name}: ${reason}`, { cause });
  } finally {
    await deleteApp(app);
  }
  console.log(
    isModerator
      ? `${user} is a moderator of ${name}, from their next sign-in or token refresh.`
      : `${user} is not a moderator of ${name}.`,
  );
}
