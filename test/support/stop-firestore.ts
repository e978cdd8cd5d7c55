export default function stopFirestore() {
  return globalThis.stopFirestore();
}
