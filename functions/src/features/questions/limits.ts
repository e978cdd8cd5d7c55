export const questionLimits = {
  titleLength: 200,
  /** As on Stack Overflow. */
  textLength: 30_000,
  previewLength: 200,
  tags: 10,
  tagLength: 50,
  /** Each adds itself and its ancestors to the question's lists. */
  topics: 5,
  /** Each costs a write. Further links stay in the text, but don't lead to the thread. */
  linksIndexed: 30,
  /** The answers or votes that one commit marks as hidden. Each may lock an answer. */
  hiddenPerPage: 200,
};
