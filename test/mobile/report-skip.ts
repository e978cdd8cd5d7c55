import { missingCompilers } from './compilers';

/** Runs last, so that the notice stands below jest's summary. */
export default function reportSkip() {
  if (missingCompilers)
    console.warn(`\nSKIPPED tests of the generated clients. ${missingCompilers}`);
}
