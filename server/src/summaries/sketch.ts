// A cheap look at a function's tokens, with no types and no regard to order: which parameters reach which calls and
// stores. It works on raw tokens too, so another file need not be preprocessed to tell whether a summary from it is
// worth making. A wrong guess here costs time or a finding, and never soundness.
import type { Token } from '../preprocess/token.js';

type Tokens = readonly Token[];

/** A set of parameters, by their bits, with the marks below. The last bit stands for all parameters from there on. */
export type Mask = number;

const LAST_PARAMETER = 25;
export const PARAMETERS: Mask = (1 << (LAST_PARAMETER + 1)) - 1;
/** It may be an array or a block of the function's own. */
export const OWN: Mask = 1 << 26;
/** It is a name that the function does not declare. */
export const GLOBAL: Mask = 1 << 27;
/** It is reached through a member. */
export const MEMBER: Mask = 1 << 28;
/** It is a literal, or a call's result. */
export const MADE: Mask = 1 << 29;

export const bitOf = (index: number): Mask => 1 << Math.min(index, LAST_PARAMETER);

export interface Operand {
  /** What it may point into. */
  readonly points: Mask;
  /** The parameters that it is computed from. */
  readonly depends: Mask;
  /** The parameter that it is, or for a pointer that it points into, with no member on the way. */
  readonly passes: Mask;
  /** The variable or function that it starts from. */
  readonly root: string;
}

export interface SketchedCall {
  readonly name: string;
  readonly arguments: readonly Operand[];
}

export interface Sketch {
  readonly length: number;
  /** The index that the first argument of `...` has. */
  readonly rest: number | undefined;
  /** The parameters that may point to characters or bytes. */
  readonly bytes: Mask;
  /** Those of them that are followed by what may be their size. */
  readonly sized: Mask;
  readonly calls: readonly SketchedCall[];
  /** Assignments through `[]` or `*` that may be of characters. `depends` takes in the value, and `passes` is the value's. */
  readonly stores: readonly Operand[];
  /** The functions whose results it may return, or store through a parameter. */
  readonly returned: readonly string[];
  /** It may return a literal, an array of its own or an entry of a table. */
  readonly returnsName: boolean;
  /** The function that its last statement calls, if it has no `return`. */
  readonly ending: string | undefined;
  /** The names whose traits its own depend on. */
  readonly callees: readonly string[];
}

/** A declaration's tokens never change. */
const sketches = new WeakMap<Tokens, Sketch>();

/** `name` is the one that the tokens define. */
export function sketchOf(name: string, tokens: Tokens): Sketch {
  const sketch = sketches.get(tokens) ?? sketchOfFunction(name, tokens);
  sketches.set(tokens, sketch);
  return sketch;
}

function sketchOfFunction(name: string, tokens: Tokens): Sketch {
  const bodyStart = tokens.findIndex(({ text }) => text === '{');
  const nameAt = tokens.findIndex(({ text }) => text === name);
  const opener = tokens.findIndex(({ text }, index) => text === '(' && index > nameAt);
  const declared = opener < 0 || opener > bodyStart ? [] : itemsAt(tokens, opener);
  const isOldStyle = tokens[bodyStart - 1]?.text === ';';
  return new Sketcher(
    tokens,
    declared.map(([start, end]) => parameterIn(tokens.slice(start, end), isOldStyle)),
  ).run(bodyStart + 1, false);
}

/** The tokens are those of a `#define`, from its name on. */
export function sketchOfMacro(tokens: Tokens): Sketch {
  const [, next] = tokens;
  if (tokens.length === 2 && next?.kind === 'identifier') {
    const passedOn = Array.from({ length: 8 }, (_, index) => ({
      points: bitOf(index),
      depends: bitOf(index),
      passes: bitOf(index),
      root: '',
    }));
    const calls = [{ name: next.text, arguments: passedOn }];
    return {
      length: 2,
      rest: undefined,
      bytes: PARAMETERS,
      sized: 0,
      calls,
      stores: [],
      returned: [next.text],
      returnsName: false,
      ending: next.text,
      callees: [next.text],
    };
  }
  const declared = next?.text === '(' ? itemsAt(tokens, 1) : [];
  const parameters = declared.map(([start]) => ({ name: tokens[start]?.text ?? '', isPointer: true, isText: true }));
  return new Sketcher(tokens, parameters).run((declared.at(-1)?.[1] ?? 0) + 1, true);
}

interface Parameter {
  readonly name: string;
  readonly isPointer: boolean;
  readonly isText: boolean;
}

const NUMBER_TYPE = /^(int|long|short|unsigned|float|double|bool|_Bool|enum|char|s?size_t|u?int\d+_t|off_t|time_t)$/;
const TEXT_TYPE = /char|int8|byte|void|str$|string|text|^[us]8$|^sds$/i;
const KEYWORDS: ReadonlySet<string> = new Set(
  'if while for switch return sizeof else do case __attribute__ __extension__ typeof __typeof__'.split(' '),
);
const ASSIGNMENTS: ReadonlySet<string> = new Set(['=', '+=', '-=', '|=', '*=']);
const LIST_MAKER = /va_(start|copy)$/;

function parameterIn(tokens: Tokens, isOldStyle: boolean): Parameter {
  const end = tokens.findIndex(({ text }) => text === '[' || text.startsWith('__attribute'));
  const own = end > 0 ? tokens.slice(0, end) : tokens;
  const name = own.findLast(({ kind, text }) => kind === 'identifier' || text === '...')?.text ?? '';
  const type = tokens.map(({ text }) => text).filter((text) => text !== name);
  const isPointer = type.includes('*') || type.includes('[') || !type.some((text) => NUMBER_TYPE.test(text));
  // A typedef with no star of its own may hide one, or an array.
  const isOpaque = isPointer && !type.includes('*') && !type.includes('struct');
  return {
    name,
    isPointer,
    isText: isPointer && (isOldStyle || isOpaque || type.some((text) => TEXT_TYPE.test(text))),
  };
}

/** The start and end of each item between the bracket at `opener` and its partner. */
function itemsAt(tokens: Tokens, opener: number): [number, number][] {
  const items: [number, number][] = [];
  for (let start = opener + 1; ; ) {
    const end = endOfExpression(tokens, start);
    if (end > start) items.push([start, end]);
    if (tokens[end]?.text !== ',') return items;
    start = end + 1;
  }
}

function endOfExpression(tokens: Tokens, start: number): number {
  let depth = 0;
  for (let index = start; index < tokens.length; index++) {
    const token = tokens[index];
    if (token?.kind !== 'punctuator') continue;
    const { text } = token;
    if (text === '(' || text === '[' || text === '{') depth++;
    else if (
      text === ')' || text === ']' || text === '}' ? depth-- === 0 : depth === 0 && (text === ',' || text === ';')
    )
      return index;
  }
  return tokens.length;
}

const NOTHING: Operand = { points: 0, depends: 0, passes: 0, root: '' };

class Sketcher {
  private readonly names = new Map<string, Operand>();
  private readonly rest: number | undefined;
  private sized: Mask = 0;
  /** What may point to characters, by the bits of parameters. */
  private text: Mask = OWN | GLOBAL | MEMBER | MADE;

  constructor(
    private readonly tokens: Tokens,
    parameters: readonly Parameter[],
  ) {
    parameters.forEach(({ name, isPointer, isText }, index) => {
      const operand = { points: isPointer ? bitOf(index) : 0, depends: bitOf(index), passes: bitOf(index), root: name };
      if (isText && parameters[index + 1]?.isPointer === false) this.sized |= bitOf(index);
      this.names.set(name === '...' ? '__VA_ARGS__' : name, operand);
      if (isText || name === '...') this.text |= bitOf(index);
    });
    this.rest = parameters.at(-1)?.name === '...' ? parameters.length - 1 : undefined;
  }

  run(start: number, isMacro: boolean): Sketch {
    const { tokens, rest } = this;
    const calls: SketchedCall[] = [];
    const stores: Operand[] = [];
    const returned = new Set<string>(isMacro ? [this.operand(start, tokens.length).root] : []);
    const handedBack = new Set<string>();
    let lastCall = -1;
    let returnsName = false;
    for (let index = start; index < tokens.length; index++) {
      const token = tokens[index];
      if (token?.kind === 'punctuator' && ASSIGNMENTS.has(token.text)) {
        stores.push(...this.assignment(index));
        if (this.textAt(index - 2) === '*' && this.names.get(this.textAt(index - 1))?.passes)
          handedBack.add(this.operand(index + 1, endOfExpression(tokens, index + 1)).root);
      }
      if (token?.kind !== 'identifier') continue;
      if (token.text === 'return') {
        const end = endOfExpression(tokens, index + 1);
        const { points, root } = this.operand(index + 1, end);
        const isEntry = this.textAt(end - 1) === ']' || this.textAt(end - 3) === ']';
        returned.add(root);
        returnsName ||=
          isEntry ||
          tokens[end - 1]?.kind === 'string' ||
          root === '"' ||
          ((points & (OWN | GLOBAL)) !== 0 && !(points & MADE) && root !== 'NULL');
      }
      this.noteDeclaration(index);
      if (!this.isCall(index)) continue;
      const given = itemsAt(tokens, index + 1).map(([from, to]) => this.operand(from, to));
      if (LIST_MAKER.test(token.text)) this.startList(this.textAt(index + 2), given[1]);
      else calls.push({ name: token.text, arguments: given });
      if (this.isLastStatement(index)) lastCall = index;
    }
    const ending = returned.size === 0 && lastCall >= 0 ? this.textAt(lastCall) : undefined;
    for (const name of handedBack) returned.add(name);
    const callees = calls
      .filter((call) => call.name === ending || returned.has(call.name) || call.arguments.some((each) => each.depends))
      .map((call) => call.name);
    const results = [...returned].filter((name) => callees.includes(name));
    return {
      length: tokens.length,
      rest,
      bytes: this.text & PARAMETERS,
      sized: this.sized,
      calls,
      stores,
      returned: results,
      returnsName,
      ending,
      callees: [...new Set(callees)],
    };
  }

  private textAt(index: number): string {
    return this.tokens[index]?.text ?? '';
  }

  private isMemberName(index: number): boolean {
    const before = this.textAt(index - 1);
    return before === '->' || before === '.';
  }

  private isCall(index: number): boolean {
    return this.textAt(index + 1) === '(' && !KEYWORDS.has(this.textAt(index)) && !this.isMemberName(index);
  }

  private isLastStatement(index: number): boolean {
    const isStatement = [';', '{', '}'].includes(this.textAt(index - 1));
    return isStatement && endOfExpression(this.tokens, index) === this.tokens.length - 2;
  }

  /** A name that nothing is seen to declare passes for a global array. */
  private noteDeclaration(index: number): void {
    const after = this.textAt(index + 1);
    if (after !== ';' && after !== '[' && after !== ',') return;
    const typeAt = this.textAt(index - 1) === '*' ? index - 2 : index - 1;
    const [name, type] = [this.textAt(index), this.textAt(typeAt)];
    if (this.tokens[typeAt]?.kind !== 'identifier' || KEYWORDS.has(type) || this.names.has(name)) return;
    const isTextArray = after === '[' && typeAt === index - 1 && TEXT_TYPE.test(type);
    this.names.set(name, { ...NOTHING, points: isTextArray ? OWN : 0, root: name });
  }

  private startList(name: string, source: Operand | undefined): void {
    const depends = this.rest === undefined ? (source?.depends ?? 0) : bitOf(this.rest);
    this.names.set(name, { points: 0, depends, passes: depends, root: name });
  }

  /** Notes what flows into the target of the assignment at `index`, and gives the store that it is, if it is one. */
  private assignment(index: number): Operand[] {
    const value = this.operand(index + 1, endOfExpression(this.tokens, index + 1));
    const start = this.startOfTarget(index);
    const nameAt = this.textAt(start) === '*' ? start + 1 : start;
    const isDeclared = this.tokens[start - 1]?.kind === 'identifier' && !KEYWORDS.has(this.textAt(start - 1));
    const isIndirect =
      !isDeclared && this.textAt(start - 1) !== ',' && (nameAt > start || this.textAt(index - 1) === ']');
    const target = this.operand(start, index);
    if (isIndirect) {
      const isCharacter = this.textAt(index + 2) === ';' || value.passes & this.text || this.textAt(index + 1) === '*';
      const isText = target.points & MEMBER ? isCharacter && this.textAt(index - 1) === ']' : target.points & this.text;
      return isText ? [{ ...target, depends: target.depends | value.depends, passes: value.passes & this.text }] : [];
    }
    const name = this.textAt(nameAt);
    if (this.textAt(nameAt + 1) === '->' || this.textAt(nameAt + 1) === '[') return [];
    const known = this.names.get(name) ?? NOTHING;
    const end = endOfExpression(this.tokens, index + 1);
    const isMoved = this.textAt(end - 2) === '+';
    const root = isMoved ? name : value.points & MADE || known === NOTHING ? value.root : known.root;
    // After `s = make_room(s, n)` it is no longer the caller's array that is written.
    const isReplaced =
      this.textAt(index) === '=' && value.points === MADE && value.root !== '"' && (value.depends & known.points) !== 0;
    this.names.set(name, {
      points: (isReplaced ? 0 : known.points) | (value.points & ~GLOBAL),
      depends: known.depends | value.depends,
      passes: (isReplaced ? 0 : known.passes) | value.passes,
      root,
    });
    return [];
  }

  private startOfTarget(end: number): number {
    let index = end - 1;
    for (let depth = 0; index > 0; index--) {
      const text = this.textAt(index);
      if (text === ']' || text === ')') depth++;
      else if (text === '[' || text === '(') depth--;
      if (depth > 0 || text === '[' || text === '++' || text === '--') continue;
      if (!this.isMemberName(index)) break;
      index--;
    }
    while (['++', '--'].includes(this.textAt(index - 1))) index--;
    return this.textAt(index - 1) === '*' ? index - 1 : index;
  }

  private operand(start: number, end: number): Operand {
    let depends = 0;
    let rootAt = -1;
    for (let index = start; index < end; index++) {
      const token = this.tokens[index];
      if (token?.kind === 'string' && rootAt < 0) rootAt = index;
      if (token?.kind !== 'identifier' || this.isMemberName(index)) continue;
      depends |= this.names.get(token.text)?.depends ?? 0;
      if (rootAt < 0 && !this.isInCast(index, end)) rootAt = index;
    }
    if (rootAt < 0) return NOTHING;
    const name = this.textAt(rootAt);
    if (this.tokens[rootAt]?.kind === 'string') return { points: MADE, depends, passes: 0, root: '"' };
    if (this.textAt(rootAt + 1) === '(') {
      // Only the library's results, as that of `strchr`, are taken to point into their argument. A block that is made to
      // measure has room enough.
      const first = /^(str|stp|mem|wcs)(?!.*(len|cmp|spn|to))/.test(name)
        ? (this.names.get(this.textAt(rootAt + 2))?.points ?? 0)
        : 0;
      return {
        points: MADE | (depends === 0 && /alloc/i.test(name) ? OWN : first & PARAMETERS),
        depends,
        passes: first & MEMBER ? 0 : first & PARAMETERS,
        root: name,
      };
    }
    const { points, passes, root } = this.names.get(name) ?? { points: GLOBAL, passes: 0, root: name };
    if (this.isMemberName(rootAt + 2)) return { points: (points & PARAMETERS) | MEMBER, depends, passes: 0, root };
    return { points, depends, passes: points & PARAMETERS || rootAt === end - 1 ? passes : 0, root };
  }

  /** `(unsigned char *)p`, and `(text_t)p`. */
  private isInCast(index: number, end: number): boolean {
    let after = index;
    while (this.tokens[after]?.kind === 'identifier' || this.textAt(after) === '*') after++;
    if (this.textAt(after) !== ')' || after + 1 >= end) return false;
    return this.textAt(after - 1) === '*' || this.tokens[after + 1]?.kind === 'identifier';
  }
}
