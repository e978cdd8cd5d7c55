import { source } from 'axe-core';

/** Runs every default rule of axe on the screen as it stands, at both widths and in both themes. */
export async function expectAccessible(page) {
  await page.getByText('Loading…').first().waitFor({ state: 'hidden' });
  // A script tag would break the page's content policy.
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(source);

  const viewport = page.viewportSize();
  const problems = [];
  for (const width of [390, 1280]) {
    await page.setViewportSize({ width, height: 844 });
    for (const colorScheme of ['light', 'dark']) {
      await page.emulateMedia({ colorScheme });
      const found = await page.evaluate(findProblems);
      problems.push(...found.map((problem) => `${width} px, ${colorScheme}: ${problem}`));
    }
  }
  await page.setViewportSize(viewport);
  await page.emulateMedia({ colorScheme: null });
  expect(problems).toEqual([]);
}

// A string, so that the test's compiler adds nothing that the page lacks.
const findProblems = `axe.run({ resultTypes: ['violations'] }).then(({ violations }) => [
  ...violations.flatMap(({ id, nodes }) =>
    nodes.map(({ html, failureSummary }) => [id, html, failureSummary].join(' | ')),
  ),
  ...(document.documentElement.scrollWidth > innerWidth ? ['the page scrolls sideways'] : []),
])`;
