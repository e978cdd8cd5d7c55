import { join } from 'node:path';
import ts from 'typescript';
import { repoRoot } from '../support/sandbox';

test("the client is typed from the contracts, and from an app's features", () => {
  const { config } = ts.readConfigFile(join(repoRoot, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, repoRoot);
  const files = ['client-usage.ts', 'app-usage.ts', 'react-usage.ts', 'react-examples.tsx'].map(
    (name) => join(__dirname, name),
  );
  const program = ts.createProgram(files, { ...options, jsx: ts.JsxEmit.ReactJSX });

  const errors = files
    .flatMap((file) => ts.getPreEmitDiagnostics(program, program.getSourceFile(file)))
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
  expect(errors).toEqual([]);
});
