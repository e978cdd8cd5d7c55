export const surveyLimits = {
  /** The active ones, and as many archived. Either come in one call, as the largest page does. */
  polls: 100,
};
