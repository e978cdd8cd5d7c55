/** In the order that the SDK reads them. */
export function storageEmulatorUrl(): string | undefined {
  const { STORAGE_EMULATOR_HOST: url, FIREBASE_STORAGE_EMULATOR_HOST: host } = process.env;
  if (url) return url.replace(/\/+$/, '');
  return host ? `http://${host}` : undefined;
}

/** Otherwise an audit would take every file for one that nothing refers to, and delete it. */
export function requireSameWorld(): void {
  const isFirestoreLocal = Boolean(process.env.FIRESTORE_EMULATOR_HOST);
  if (isFirestoreLocal === (storageEmulatorUrl() !== undefined)) return;
  throw new Error(
    isFirestoreLocal
      ? 'Firestore is emulated, but Cloud Storage is not. Use "hearth dev" or "hearth test" with the feature "media" on, or set FIREBASE_STORAGE_EMULATOR_HOST.'
      : 'Cloud Storage is emulated, but Firestore is not. Unset FIREBASE_STORAGE_EMULATOR_HOST and STORAGE_EMULATOR_HOST.',
  );
}
