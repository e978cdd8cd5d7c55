import { missingCompilers } from './compilers';

export default function prepare() {
  if (missingCompilers && process.env.HEARTH_REQUIRE_COMPILERS) throw new Error(missingCompilers);
}
