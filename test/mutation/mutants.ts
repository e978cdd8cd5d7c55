// A mutant is firestore.rules with one condition replaced by `true` or `false`.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { repoRoot } from '../support/sandbox';

export const rules = readFileSync(join(repoRoot, 'firestore.rules'), 'utf8');

/** With the same offsets, and expressions that are valid TypeScript. */
const masked = rules
  .replace(/\/\/.*/g, (comment) => ' '.repeat(comment.length))
  .replace(/\/databases(\/(\w+|\$\([\w.]+\)))+/g, (path) => 'p'.repeat(path.length))
  .replaceAll(' is ', ' in ');

/** Each expression, with the function or the `allow` that it is in. */
function* statements() {
  const pattern =
    /match (?<path>\S+)|function (?<name>\w+)|(allow (?<method>\w+): if|return|let \w+ =) (?<code>[^;]+);/dg;
  let scope;
  for (const { groups, indices } of masked.matchAll(pattern)) {
    const { method, code } = groups;
    if (code === undefined) scope = groups.path ?? groups.name;
    else yield { scope, method, code, offset: indices.groups.code[0] };
  }
}

const all = [...statements()];

/** The kinds of request that can reach a statement, such as `get posts`. */
function requestsTo({ scope, method }) {
  if (method)
    return [`${['get', 'list'].includes(method) ? method : 'write'} ${scope.split('/').at(-2)}`];
  return all.filter(({ code }) => new RegExp(`\\b${scope}\\(`).test(code)).flatMap(requestsTo);
}

const operatorOf = (node) => ts.isBinaryExpression(node) && node.operatorToken.getText();
const neutralValues = { '&&': true, '||': false };

/** An operand is made to have no say, and a choice to go either way. */
function* mutationsIn(node, valueIfAlone) {
  const operator = operatorOf(node);
  if (ts.isParenthesizedExpression(node)) yield* mutationsIn(node.expression, valueIfAlone);
  else if (ts.isConditionalExpression(node)) {
    yield* [true, false].map((value) => ({ node: node.condition, value }));
    for (const branch of [node.whenTrue, node.whenFalse]) yield* mutationsIn(branch);
  } else if (operator in neutralValues) {
    const value = neutralValues[operator];
    if (valueIfAlone === !value) yield { node, value: valueIfAlone };
    for (const operand of [node.left, node.right]) yield* mutationsIn(operand, value);
  } else if (operator || valueIfAlone !== undefined) yield { node, value: valueIfAlone ?? true };
}

function mutantsOf(statement) {
  const { scope, method, code, offset } = statement;
  const { expression } = ts.createSourceFile('', code, ts.ScriptTarget.Latest, true).statements[0];
  const isChain = operatorOf(expression) in neutralValues;
  const mutations = [...mutationsIn(expression, method && !isChain ? true : undefined)];
  if (method) mutations.push({ node: expression, value: false });

  const kinds = new Set(requestsTo(statement));
  return mutations.map(({ node, value }) => {
    const [start, end] = [offset + node.getStart(), offset + node.getEnd()];
    const condition = rules.slice(start, end).replace(/\s+/g, ' ');
    const isChoice = node.parent.condition === node;
    // The emulator can crash on a constant there, in its pass before any document is read.
    const replacement = isChoice ? `(${condition}) ${value ? '==' : '!='} (${condition})` : value;
    return {
      name: `${method ? `${method} ` : ''}${scope}: ${condition} → ${value}`,
      rules: `${rules.slice(0, start)}${replacement}${rules.slice(end)}`,
      // Unless it chooses or is negated, `true` can only let more through, and `false` less.
      mayChange: ({ kind, passed }) =>
        kinds.has(kind) && (passed !== value || isChoice || masked.includes(`!${scope}(`)),
      start,
      end,
      value,
    };
  });
}

/** Where a scope has the same condition twice, the later one's name ends in a number. */
export const mutants = all.flatMap(mutantsOf).map((mutant, at, list) => {
  const twins = list.slice(0, at).filter(({ name }) => name === mutant.name).length;
  return twins > 0 ? { ...mutant, name: `${mutant.name} (${twins + 1})` } : mutant;
});
