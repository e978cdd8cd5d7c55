import type { App } from 'firebase-admin/app';
import type { Auth } from 'firebase-admin/auth';
import { isObject } from './json';
import type { Accounts } from './services';

export function firebaseAccounts(app: App): Accounts {
  async function ifUserExists<Result>(
    call: (auth: Auth) => Promise<Result>,
  ): Promise<Result | undefined> {
    const { getAuth } = await import('firebase-admin/auth');
    try {
      return await call(getAuth(app));
    } catch (error) {
      if (isObject(error) && error.code === 'auth/user-not-found') return undefined;
      throw error;
    }
  }

  return {
    remove: (userId) => ifUserExists((auth) => auth.deleteUser(userId)),
    claimsOf: async (userId) =>
      (await ifUserExists((auth) => auth.getUser(userId)))?.customClaims ?? {},
    phoneOf: async (userId) => (await ifUserExists((auth) => auth.getUser(userId)))?.phoneNumber,
    holderOfPhone: async (phone) =>
      (await ifUserExists((auth) => auth.getUserByPhoneNumber(phone)))?.uid,
  };
}
