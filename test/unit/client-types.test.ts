import { join } from 'node:path';
import ts from 'typescript';
import { repoRoot } from '../support/sandbox';

test('the client is typed from the contracts', () => {
  const { config } = ts.readConfigFile(join(repoRoot, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, repoRoot);
  const program = ts.createProgram([join(__dirname, 'client-usage.ts')], options);

  const errors = ts
    .getPreEmitDiagnostics(program, program.getSourceFile(join(__dirname, 'client-usage.ts')))
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
  expect(errors).toEqual([]);
});
