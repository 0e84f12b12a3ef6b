import { alignmentOf } from '../../c/layout.js';
import type { AccessAttribute, Attributes } from '../../c/types.js';
import { attempt } from '../errors.js';
import type { Context } from '../piece.js';
import { keywordAt } from '../scan/keywords.js';
import { afterArguments, inside, itemsIn, type Range, type Tokens, textAt } from '../scan/tokens.js';
import { constantIn, holdsType, typeIn } from './expressions.js';

/** The attributes of one declarator or tag: those that the analysis reads, and those that shape the type. */
export interface WrittenAttributes {
  attributes: Attributes;
  alignment: number | undefined;
  isPacked: boolean;
  /** A machine mode such as `QI` or `word`. */
  mode: string | undefined;
  isVector: boolean;
  /** An unknown macro or constant stands where it might change the layout. */
  hasUnknownLayout: boolean;
}

interface Attribute {
  readonly name: string;
  readonly operands: readonly Range[];
}

const NO_ATTRIBUTES: Attributes = {};

const FLAGS = new Map<string, Attributes>([
  ['noreturn', { noreturn: true }],
  ['_Noreturn', { noreturn: true }],
  ['nonstring', { nonstring: true }],
  ['pure', { pure: true }],
  ['const', { pure: true, stateless: true }],
  ['returns_twice', { returnsTwice: true }],
  ['weak', { weak: true }],
  ['selectany', { weak: true }],
  ['cleanup', { cleanup: true }],
]);

const ACCESS_MODES: readonly AccessAttribute['mode'][] = ['read_only', 'write_only', 'read_write', 'none'];

/** Each of `starts` is the first token of an attribute, or of an unknown macro in the place of one. */
export function readAttributes(context: Context, starts: readonly number[]): WrittenAttributes {
  const written: WrittenAttributes = {
    attributes: NO_ATTRIBUTES,
    alignment: undefined,
    isPacked: false,
    mode: undefined,
    isVector: false,
    hasUnknownLayout: false,
  };
  const { tokens } = context.setting;
  for (const start of starts) {
    if (keywordAt(tokens, start)) {
      for (const attribute of attributesAt(tokens, start)) apply(context, attribute, written);
    } else {
      applyUnknownMacro(textAt(tokens, start), written);
    }
  }
  return written;
}

export function mergeAttributes(earlier: Attributes, later: Attributes): Attributes {
  if (earlier === NO_ATTRIBUTES || later === NO_ATTRIBUTES) return earlier === NO_ATTRIBUTES ? later : earlier;
  const kept = earlier.access?.filter(({ pointer }) => !later.access?.some((other) => other.pointer === pointer));
  return { ...earlier, ...later, ...(kept && { access: [...kept, ...(later.access ?? [])] }) };
}

/** Nearly every project has a macro for `noreturn`, and calls it so. Missing it would make dead code look live. */
function applyUnknownMacro(name: string, written: WrittenAttributes): void {
  written.hasUnknownLayout = true;
  if (/no_?return/i.test(name)) written.attributes = mergeAttributes(written.attributes, { noreturn: true });
}

function attributesAt(tokens: Tokens, start: number): Attribute[] {
  switch (keywordAt(tokens, start)?.name) {
    case '__attribute__':
      return itemsIn(tokens, inside(tokens, start + 2)).map((item) => attributeAt(tokens, item.start));
    case '[[':
      return itemsIn(tokens, inside(tokens, start + 1)).map((item) =>
        attributeAt(tokens, afterPrefix(tokens, item.start)),
      );
    case '__declspec': {
      const attributes: Attribute[] = [];
      const { end } = inside(tokens, start + 1);
      for (let at = start + 2; at < end; at = afterArguments(tokens, at)) attributes.push(attributeAt(tokens, at));
      return attributes;
    }
    default:
      return [attributeAt(tokens, start)];
  }
}

/** Skips the `gnu::` of `gnu::packed`. */
function afterPrefix(tokens: Tokens, start: number): number {
  if (textAt(tokens, start + 1) === '::') return start + 2;
  return textAt(tokens, start + 1) === ':' ? start + 3 : start;
}

function attributeAt(tokens: Tokens, start: number): Attribute {
  const operands = textAt(tokens, start + 1) === '(' ? itemsIn(tokens, inside(tokens, start + 1)) : [];
  return { name: plainName(tokens, start), operands };
}

function plainName(tokens: Tokens, index: number): string {
  const text = textAt(tokens, index);
  return text.startsWith('__') && text.endsWith('__') ? text.slice(2, -2) : text;
}

function apply(context: Context, attribute: Attribute, written: WrittenAttributes): void {
  const [first] = attribute.operands;
  switch (attribute.name) {
    case 'aligned':
    case 'align':
    case 'alignas':
    case '_Alignas': {
      const alignment = first ? alignmentIn(context, first) : context.setting.target.biggestAlignment;
      if (alignment === undefined) written.hasUnknownLayout = true;
      else if (alignment > 0) written.alignment = Math.max(written.alignment ?? 1, alignment);
      return;
    }
    case 'packed':
      written.isPacked = true;
      return;
    case 'mode':
      written.mode = first && plainName(context.setting.tokens, first.start);
      return;
    case 'vector_size':
    case 'ext_vector_type':
    case 'neon_vector_type':
      written.isVector = true;
      return;
    case 'ms_struct':
    case 'gcc_struct':
      written.hasUnknownLayout = true;
      return;
    default: {
      const added = FLAGS.get(attribute.name) ?? callAttribute(context, attribute);
      if (added) written.attributes = mergeAttributes(written.attributes, added);
    }
  }
}

function alignmentIn(context: Context, range: Range): number | undefined {
  if (!holdsType(context, range)) return numberIn(context, range);
  return alignmentOf(typeIn(context, range), context.setting.target);
}

function numberIn(context: Context, range: Range | undefined): number | undefined {
  const value = range && attempt(() => constantIn(context, range));
  return value === undefined ? undefined : Number(value);
}

/** The attributes that point at arguments, which the source counts from 1. */
function callAttribute(context: Context, { name, operands }: Attribute): Attributes | undefined {
  const argument = (index: number) => {
    const position = numberIn(context, operands[index]);
    return position !== undefined && position > 0 ? position - 1 : undefined;
  };
  const word = () => plainName(context.setting.tokens, operands[0]?.start ?? -1);
  switch (name) {
    case 'malloc':
      return operands.length === 0 ? { malloc: true } : undefined;
    case 'alloc_size': {
      const allocSize = operands.map((_, index) => argument(index));
      return allocSize.length > 0 && allocSize.every((index) => index !== undefined) ? { allocSize } : undefined;
    }
    case 'format': {
      const format = argument(1);
      const family = word().replace(/^(gnu|ms)_/, '');
      return format === undefined ? undefined : { format: { family, format, firstArgument: argument(2) } };
    }
    case 'format_arg': {
      const formatArgument = argument(0);
      return formatArgument === undefined ? undefined : { formatArgument };
    }
    case 'access': {
      const mode = ACCESS_MODES.find((known) => known === word());
      const pointer = argument(1);
      return mode && pointer !== undefined ? { access: [{ mode, pointer, size: argument(2) }] } : undefined;
    }
    default:
      return undefined;
  }
}
