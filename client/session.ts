/** What the hooks need of a client, besides its public methods. */
export interface Session {
  currentUserId: () => string | undefined;
  newRequestId: () => string;
  /** Also calls once, when it is known who is signed in. */
  onUserChange: (listener: () => void) => () => void;
}

/** A registered symbol, because the hooks may be bundled apart from the client. */
export const sessionKey = Symbol.for('hearth.session');
