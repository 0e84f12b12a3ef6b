import { LimitError, limits } from './limits.js';
import type { Token } from './token.js';

/** A condition that is no valid expression. Its message says why. */
export class ConditionError extends Error {}

/** The value of an expanded `#if` line. Throws `ConditionError` or `LimitError`. */
export function evaluateCondition(tokens: readonly Token[], isCharUnsigned: () => boolean): boolean {
  return new Condition(tokens, isCharUnsigned).evaluate();
}

/** All arithmetic is in `intmax_t` or `uintmax_t`. */
interface Value {
  readonly value: bigint;
  readonly unsigned: boolean;
}

const FALSE: Value = { value: 0n, unsigned: false };
const TRUE: Value = { value: 1n, unsigned: false };

const LEVELS = [',', '?', '||', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %'];
const PRECEDENCE = new Map(LEVELS.flatMap((level, index) => level.split(' ').map((operator) => [operator, index])));
const CONDITIONAL = LEVELS.indexOf('?');

/** Precedence climbing. `live` is false in an operand that is not evaluated, where dividing by zero is allowed. */
class Condition {
  private index = 0;
  private depth = 0;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly isCharUnsigned: () => boolean,
  ) {}

  evaluate(): boolean {
    const { value } = this.expression(0, true);
    const extra = this.tokens[this.index];
    if (extra !== undefined) throw new ConditionError(`an operator is missing before '${extra.text}'`);
    return value !== 0n;
  }

  private expression(lowest: number, live: boolean): Value {
    if (++this.depth > limits.bracketNesting) throw new LimitError(`nests more than ${limits.bracketNesting} deep`);
    let left = this.operand(live);
    for (;;) {
      const operator = this.tokens[this.index]?.text ?? '';
      const precedence = PRECEDENCE.get(operator);
      if (precedence === undefined || precedence < lowest) break;
      this.index++;
      const holds = left.value !== 0n;
      if (operator === '?') left = this.choice(holds, live);
      else {
        const isDecided = operator === '&&' ? !holds : operator === '||' && holds;
        left = binary(operator, left, this.expression(precedence + 1, live && !isDecided), live);
      }
    }
    this.depth--;
    return left;
  }

  private choice(holds: boolean, live: boolean): Value {
    const first = this.expression(0, live && holds);
    this.expect(':');
    const second = this.expression(CONDITIONAL, live && !holds);
    return wrap((holds ? first : second).value, first.unsigned || second.unsigned);
  }

  private operand(live: boolean): Value {
    const token = this.tokens[this.index++];
    if (token === undefined) throw new ConditionError('a value is missing at its end');
    if (token.kind === 'number') return integer(token.text);
    if (token.kind === 'character') return character(token.text, this.isCharUnsigned());
    if (token.kind === 'identifier' && token.text !== 'defined') return this.unknownName(token.text);
    if (token.text === '(') {
      const inner = this.expression(0, live);
      this.expect(')');
      return inner;
    }
    if (!/^[-+~!]$/.test(token.text)) throw new ConditionError(`'${token.text}' is not a value`);
    const { value, unsigned } = this.expression(LEVELS.length, live);
    if (token.text === '!') return truth(value === 0n);
    return wrap(token.text === '-' ? -value : token.text === '~' ? ~value : value, unsigned);
  }

  /** A name that is no macro is 0. So is a call of one, which is most likely a macro of a missing header. */
  private unknownName(name: string): Value {
    if (this.tokens[this.index]?.text !== '(') return truth(name === 'true');
    for (let open = 0; this.index < this.tokens.length; ) {
      const text = this.tokens[this.index++]?.text;
      if (text === '(') open++;
      else if (text === ')' && --open === 0) break;
    }
    return FALSE;
  }

  private expect(text: string): void {
    if (this.tokens[this.index++]?.text !== text) throw new ConditionError(`'${text}' is missing`);
  }
}

function truth(holds: boolean): Value {
  return holds ? TRUE : FALSE;
}

function wrap(value: bigint, unsigned: boolean): Value {
  return { value: unsigned ? BigInt.asUintN(64, value) : BigInt.asIntN(64, value), unsigned };
}

function binary(operator: string, left: Value, right: Value, live: boolean): Value {
  if (operator === ',') return right;
  if (operator === '&&') return truth(left.value !== 0n && right.value !== 0n);
  if (operator === '||') return truth(left.value !== 0n || right.value !== 0n);
  if (operator === '<<' || operator === '>>') {
    const count = operator === '<<' ? right.value : -right.value;
    return wrap(left.value << (count > 64n ? 64n : count < -64n ? -64n : count), left.unsigned);
  }
  const unsigned = left.unsigned || right.unsigned;
  const b = wrap(right.value, unsigned).value;
  if (b === 0n && (operator === '/' || operator === '%')) {
    if (live) throw new ConditionError('it divides by zero');
    return wrap(0n, unsigned);
  }
  const result = ARITHMETIC[operator]?.(wrap(left.value, unsigned).value, b) ?? 0n;
  return typeof result === 'boolean' ? truth(result) : wrap(result, unsigned);
}

const ARITHMETIC: Readonly<Record<string, (a: bigint, b: bigint) => bigint | boolean>> = {
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '&': (a, b) => a & b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
};

const INTEGER = /^(0x[\da-f]{1,64}|0b[01]{1,128}|0o?[0-7]{0,64}|[1-9]\d{0,63})(u?(?:ll?|wb|z|i\d+)?u?)$/;

function integer(text: string): Value {
  if (text === '0' || text === '1') return truth(text === '1');
  const [, digits, suffix] = INTEGER.exec(text.toLowerCase().replaceAll("'", '')) ?? [];
  if (digits === undefined || digits === '0o') throw new ConditionError(`'${text}' is not an integer`);
  const value = BigInt(/^0\d/.test(digits) ? `0o${digits}` : digits);
  return wrap(value, suffix?.includes('u') === true || value >= 1n << 63n);
}

const ESCAPES: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27, E: 27 };
const CHARACTER = /\\(?:([0-7]{1,3})|(?:x|u|U)([\da-fA-F]{1,8})|(.))|./gsu;

function character(text: string, isCharUnsigned: boolean): Value {
  const prefix = text.slice(0, text.indexOf("'"));
  const codes = [...text.slice(prefix.length + 1, -1).matchAll(CHARACTER)].map(([whole, octal, hex, escaped]) => {
    if (octal !== undefined) return Number.parseInt(octal, 8);
    if (hex !== undefined) return Number.parseInt(hex, 16);
    return ESCAPES[escaped ?? ''] ?? (escaped ?? whole).codePointAt(0) ?? 0;
  });
  const last = codes.at(-1);
  if (last === undefined) throw new ConditionError('a character constant is empty');
  if (prefix !== '') return wrap(BigInt(last), prefix !== 'L');
  if (codes.length > 1) return wrap(BigInt(codes.reduce((all, code) => (all << 8) | (code & 0xff), 0)), false);
  return wrap(isCharUnsigned ? BigInt(last & 0xff) : BigInt.asIntN(8, BigInt(last)), false);
}
