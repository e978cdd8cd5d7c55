import type { Auth } from 'firebase/auth';
import { FunctionsError, httpsCallable, type Functions } from 'firebase/functions';
import { callerOf, type Caller } from '../functions/src/api/methods';
import { asJsonText, encode, fromJsonText } from './encode';
import { fromFunctionsError } from './errors';
import { featureNames } from '../functions/src/features/names.generated';
import { withRetries } from './retry';

export interface Transport {
  auth: Auth;
  functions: Functions;
  retries: number;
  newRequestId: () => string;
}

export function createApi({ auth, functions, retries, newRequestId }: Transport): Caller {
  const callable = httpsCallable(functions, 'hearth');

  /** Every attempt carries the same request id, so a write lands once however many get through. */
  async function call(op: string, input: { requestId?: string | null }): Promise<unknown> {
    const requestId = input.requestId ?? newRequestId();
    const message = encode({ ...input, op, requestId });
    const isOfLists = op.startsWith('lists.');
    const data = isOfLists ? asJsonText(message) : message;
    await auth.authStateReady();
    // A retry goes out as whoever is signed in by then.
    const callerId = auth.currentUser?.uid;
    const isStillWanted = (): boolean => auth.currentUser?.uid === callerId;

    return withRetries({ retries, isStillWanted }, async () => {
      try {
        const { data: result } = await callable(data);
        return isOfLists ? fromJsonText(result) : result;
      } catch (error) {
        throw error instanceof FunctionsError ? fromFunctionsError(error, requestId) : error;
      }
    });
  }

  return callerOf(featureNames, call);
}
