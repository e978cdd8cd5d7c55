// Turns a formula's text into steps, or throws its first `Mistake`.
import type { BinaryExpression, CallExpression, LogicalExpression, AnyNode } from 'acorn';
import { formulaLimits } from './limits';
import { Mistake, type Place } from './mistake';
import { fromDecimal, NoResult } from './numbers';
import { choose, comparisons, functions, infixes, prefixes } from './operators';
import type { Operator, Value } from './operators';
import { indexAfter, indexOfFirst, syntaxOf, unexpected } from './syntax';
import { tokensOf, touch, type Token } from './tokens';

export type Step = { place: Place } & (
  { value: Value } | { input: string } | { operator: Operator; operands: Step[] }
);

export function compile(expression: string): { root: Step; inputs: string[] } {
  const tokens = tokensOf(expression);
  const tree = syntaxOf(tokens);
  const [first, second] = tokens;
  if (first?.kind === 'name' && second?.text === '==' && second.length === 1 && isEquation(tree))
    throw new Mistake(`Leave out "${first.typed} =". To compare, write ==.`, second);

  const compiler = new Compiler(tokens);
  return { root: compiler.stepOf(tree), inputs: [...compiler.inputs].sort() };
}

/** `price = qty * 2` and `price = qty > 9 ? 1 : 2` are. `qty = 1 ? 5 : 9` is a condition. */
function isEquation(tree: AnyNode): boolean {
  if (tree.type !== 'ConditionalExpression') return tree.type === 'BinaryExpression';
  return tree.test.type === 'BinaryExpression' && isComparison(tree.test.right);
}

function isComparison(node: AnyNode): boolean {
  return node.type === 'BinaryExpression' && comparisons.has(node.operator);
}

class Compiler {
  readonly inputs = new Set<string>();
  private steps = 0;

  constructor(private readonly tokens: Token[]) {}

  stepOf(node: AnyNode): Step {
    const first = this.token(indexOfFirst(node));
    switch (node.type) {
      case 'ParenthesizedExpression':
        return this.stepOf(node.expression);
      case 'Literal':
        return this.number(first);
      case 'Identifier':
        return this.name(first);
      case 'UnaryExpression':
        return this.apply(prefixes.get(first.text), first, [node.argument]);
      case 'BinaryExpression':
      case 'LogicalExpression':
        return this.infix(node);
      case 'ConditionalExpression':
        return this.apply(choose, first, [node.test, node.consequent, node.alternate]);
      case 'CallExpression':
        return this.call(node);
      case 'SequenceExpression':
        throw new Mistake(
          'A comma only separates the values of a function. Write numbers as 1.5 and 1000.',
          this.token(indexAfter(node.expressions[0] ?? node)),
        );
      default:
        throw unexpected(this.tokens, indexOfFirst(node));
    }
  }

  private number(token: Token): Step {
    this.spend(token);
    try {
      return { place: token, value: fromDecimal(token.text) };
    } catch (error) {
      throw error instanceof NoResult ? new Mistake(error.message, token) : error;
    }
  }

  private name(token: Token): Step {
    this.spend(token);
    const { inputs, inputNameLength } = formulaLimits;
    const word = token.text.toLowerCase();
    if (word === 'true' || word === 'false') return { place: token, value: word === 'true' };
    if (token.text.length > inputNameLength)
      throw new Mistake(`The name of an input can have ${inputNameLength} characters.`, token);
    if (this.inputs.add(token.text).size > inputs)
      throw new Mistake(`A formula can have ${inputs} inputs.`, token);
    return { place: token, input: token.text };
  }

  /** It refuses what parses, but not as a person would read it. */
  private infix({ type, left, right }: BinaryExpression | LogicalExpression): Step {
    const sign = this.token(indexAfter(left));
    if (comparisons.has(sign.text) && [left, right].some(isComparison))
      throw new Mistake('Compare two values at a time, as in 1 < qty and qty < 5.', sign);
    if (type === 'BinaryExpression' && left.type === 'UnaryExpression' && left.operator === '!') {
      const not = this.token(indexOfFirst(left));
      throw new Mistake('Put the condition in brackets, as in not (qty > 5).', not);
    }
    return this.apply(infixes.get(sign.text), sign, [left, right]);
  }

  private call({ callee, arguments: values }: CallExpression): Step {
    if (callee.type !== 'Identifier') throw unexpected(this.tokens, indexAfter(callee));
    const name = this.token(indexOfFirst(callee));
    const known = functions.get(name.text.toLowerCase());
    if (!known) {
      const names = [...functions.keys()].join(', ');
      const problem = `There is no function "${name.typed}". Use one of ${names}, or * to multiply.`;
      throw new Mistake(problem, name);
    }
    this.checkCommas(values.slice(0, -1).map(indexAfter));
    const [fewest, most] = known.takes;
    if (values.length < fewest || values.length > most) {
      const amount = values.length < fewest ? 'few' : 'many';
      const problem = `This has too ${amount} values. Write it as in ${name.typed}(${known.example}).`;
      throw new Mistake(problem, name);
    }
    return this.apply(known.operator, name, values);
  }

  /** `max(1,5)` has two values. `round(time * 1,5)` and `max(qty,1,000)` were hardly meant as they parse. */
  private checkCommas(commas: number[]): void {
    const isTight = (at: number): boolean => touch(this.token(at), this.token(at + 1));
    for (const at of commas.filter(isTight)) {
      const [before, comma, after] = [this.token(at - 1), this.token(at), this.token(at + 1)];
      const isInNumber = /^\d+,\d/.test(`${before.text},${after.text}`) && touch(before, comma);
      const followsOperator = !['(', ','].includes(this.token(at - 2).text);
      if (isInNumber && (followsOperator || /^0\d/.test(after.text) || !commas.every(isTight))) {
        const problem =
          'Write numbers as 1.5 and 1000. For two values, put a space after the comma.';
        throw new Mistake(problem, comma);
      }
    }
  }

  private apply(operator: Operator | undefined, token: Token, operands: AnyNode[]): Step {
    if (!operator) throw unexpected(this.tokens, this.tokens.indexOf(token));
    this.spend(token);
    return { place: token, operator, operands: operands.map((operand) => this.stepOf(operand)) };
  }

  private spend(token: Token): void {
    const { steps, stepsOfPower } = formulaLimits;
    this.steps += token.text === '**' ? stepsOfPower : 1;
    if (this.steps <= steps) return;
    const rule = `Each number, input and operator is one, and a power is ${stepsOfPower}.`;
    throw new Mistake(`A formula can take ${steps} steps. ${rule}`, token);
  }

  private token(at: number): Token {
    const token = this.tokens[at];
    if (!token) throw unexpected(this.tokens, at);
    return token;
  }
}
