import { unknownType } from '../../c/basic-types.js';
import { constantValue } from '../../c/constant.js';
import { type Field, layOutRecord } from '../../c/layout.js';
import { typeName } from '../../c/type-name.js';
import type { Attributes, CType, Member, RecordDefinition } from '../../c/types.js';
import type { Span } from '../../preprocess/token.js';
import { attempt, syntaxError } from '../errors.js';
import { Lazy } from '../lazy.js';
import { type Context, type Piece, parsePiece } from '../piece.js';
import { renderDeclaration } from '../render/declarations.js';
import type { Writer } from '../render/writer.js';
import { isUndeclaredAt } from '../scan/guesses.js';
import { isNameAt, keywordAt } from '../scan/keywords.js';
import { tagKey } from '../scan/outline.js';
import { type TagSpecifier, typeSeen } from '../scan/specifiers.js';
import { afterArguments, type Range, textAt } from '../scan/tokens.js';
import type { RecordBody } from '../scope.js';
import { readAttributes } from './attributes.js';
import { readDeclarator, readSpecifiers } from './declarators.js';
import { readExpression } from './expressions.js';

interface WrittenMember extends Field {
  readonly name: string | undefined;
  readonly attributes: Attributes;
  readonly nameSpan: Span;
  readonly hasUnknownLayout: boolean;
}

const INCOMPLETE: RecordBody = { members: undefined, size: undefined, alignment: undefined };

/** A record whose body is given later, or found when it is first needed. */
export class OpenRecord implements RecordDefinition {
  body: RecordBody | undefined;

  constructor(
    readonly keyword: RecordDefinition['keyword'],
    readonly tag: string | undefined,
    private readonly findBody?: () => RecordBody | undefined,
  ) {}

  get members(): readonly Member[] | undefined {
    return this.found.members;
  }

  get size(): number | undefined {
    return this.found.size;
  }

  get alignment(): number | undefined {
    return this.found.alignment;
  }

  private get found(): RecordBody {
    this.body ??= this.findBody?.();
    return this.body ?? INCOMPLETE;
  }
}

export function readRecord(context: Context, tag: TagSpecifier): CType {
  const { scope, additions, setting } = context;
  const keyword = tag.keyword === 'union' ? 'union' : 'struct';
  const { name, body } = tag;
  if (!body) {
    if (name === undefined) throw syntaxError(setting.tokens[tag.end]);
    const isForward = scope.isInFunction && textAt(setting.tokens, tag.end) === ';';
    if (isForward) return { kind: 'record', record: ownRecord(context, keyword, name) };
    return scope.localTag(tagKey(keyword, name)) ?? { kind: 'record', record: scope.file.recordNamed(keyword, name) };
  }
  if (!additions) {
    const record = ownRecord(context, keyword, name);
    record.body = readBody(context, record, tag, body);
    return { kind: 'record', record };
  }
  const lazy: Lazy<RecordBody | undefined> = new Lazy(
    () => attempt(() => readBody(context, record, tag, body)),
    undefined,
    () => additions.isComplete,
  );
  const record =
    name === undefined ? new OpenRecord(keyword, name, () => lazy.value) : scope.file.recordNamed(keyword, name);
  if (name !== undefined) additions.records.set(tagKey(keyword, name), lazy);
  // The tags and enumerators that are defined inside it belong to the file, so they cannot wait.
  if (setting.tokens.slice(body.start, body.end).some(({ text }) => text === '{')) lazy.force();
  return { kind: 'record', record };
}

/** The record of that name in the innermost scope, which is declared there if it is new. */
function ownRecord({ scope }: Context, keyword: RecordDefinition['keyword'], name: string | undefined): OpenRecord {
  if (name === undefined) return new OpenRecord(keyword, name);
  const known = scope.ownTag(tagKey(keyword, name));
  if (known?.kind === 'record' && known.record instanceof OpenRecord && !known.record.members) return known.record;
  const record = new OpenRecord(keyword, name);
  scope.declareTag(tagKey(keyword, name), { kind: 'record', record });
  return record;
}

function readBody(context: Context, owner: RecordDefinition, tag: TagSpecifier, body: Range): RecordBody {
  const { tokens, target } = context.setting;
  const pack = (target.packsRecords ? undefined : context.setting.pack) ?? target.memberAlignment;
  const written = readAttributes(context, tag.attributes);
  const fields = readMembers(context, body).map((member) =>
    written.isPacked || target.packsRecords ? { ...member, isPacked: true } : member,
  );
  const layout = layOutRecord(fields, { keyword: owner.keyword, alignment: written.alignment, pack }, target);
  const members = layout.places.map(({ field, offset, bitField }): Member => {
    const { name, type, attributes, nameSpan } = field;
    return { name, type, owner, offset, bitField, attributes, nameSpan };
  });
  const isMacroAfter =
    isNameAt(tokens, tag.end) && /^[A-Z_\d]*(PACK|ALIGN)|^__(pack|align)/.test(textAt(tokens, tag.end));
  const isUnknown =
    isMacroAfter || tag.hasUnknownMacro || written.hasUnknownLayout || fields.some((field) => field.hasUnknownLayout);
  return isUnknown ? { ...INCOMPLETE, members } : { members, size: layout.size, alignment: layout.alignment };
}

function readMembers(context: Context, body: Range): WrittenMember[] {
  const { tokens } = context.setting;
  const members: WrittenMember[] = [];
  for (let at = body.start; at < body.end; ) {
    const token = tokens[at];
    const afterWord = afterArguments(tokens, at);
    if (!token || token.text === ';') {
      at++;
    } else if (keywordAt(tokens, at)?.name === '_Static_assert') {
      at = afterWord;
    } else if (standsForMembers(context, at, afterWord)) {
      members.push(unknownMember({ first: token, last: token }));
      at = afterWord;
    } else {
      const piece = parsePiece(context, renderMember, at);
      members.push(...readMemberDeclaration(piece));
      at = piece.end;
    }
  }
  return members;
}

/** An unknown macro on its own, or before a whole declaration: `struct list { OBJECT_HEAD int length; }`. */
function standsForMembers({ setting: { tokens }, scope }: Context, at: number, afterWord: number): boolean {
  if (!isUndeclaredAt({ tokens, names: scope }, at)) return false;
  const next = textAt(tokens, afterWord);
  const role = keywordAt(tokens, afterWord)?.role;
  if (next === ';' || next === '}' || role === 'basic' || role === 'tag') return true;
  return scope.kindOf(next) === 'type' && ![';', '[', ',', ':'].includes(textAt(tokens, afterWord + 1));
}

/** A member of a type that is not complete yet must not gain a body later: the record could then hold itself. */
function completeOrUnknown(type: CType): CType {
  if (type.kind === 'array') return { ...type, element: completeOrUnknown(type.element) };
  return type.kind === 'record' && !type.record.members ? { ...unknownType, alias: typeName(type) } : type;
}

function unknownMember(nameSpan: Span): WrittenMember {
  const layout = { isNamed: false, width: undefined, alignment: undefined, isPacked: false, hasUnknownLayout: true };
  return { name: undefined, type: unknownType, attributes: {}, nameSpan, ...layout };
}

function renderMember(writer: Writer): void {
  writer.insert('struct');
  writer.insert('{');
  renderDeclaration(writer, 'member');
  writer.insert('}');
  writer.insert(';');
}

function readMemberDeclaration(piece: Piece): WrittenMember[] {
  const declaration = piece.child(piece.child(piece.root, 0), 0);
  const base = readSpecifiers(declaration, piece);
  const { specifiers } = base;
  return declaration.children.flatMap((node, index): WrittenMember[] => {
    if (index === 0 || node.type === 'bitfield_clause') return [];
    const clause = declaration.children[index + 1];
    const isBitField = clause?.type === 'bitfield_clause';
    const { name, nameSpan, type, written } = readDeclarator(node, base, piece);
    // `struct tag;` in a struct is a member only with Microsoft's extensions.
    const { bitFields, embedsTaggedRecords } = piece.target;
    const isAnonymous =
      (specifiers.tag?.body && !specifiers.tag.name) || embedsTaggedRecords || bitFields === 'microsoft';
    if (name === undefined && !isBitField && !(isAnonymous && type.kind === 'record')) return [];
    const width = isBitField ? constantValue(readExpression(piece.child(clause, 0), piece)) : undefined;
    const isUnknownBits =
      isBitField && (type.kind !== 'integer' || width === undefined || width < 0 || width > type.bits);
    return [
      {
        name,
        nameSpan,
        type: isUnknownBits || typeSeen(specifiers) === 'none' ? unknownType : completeOrUnknown(type),
        isNamed: name !== undefined,
        width: width === undefined || isUnknownBits ? undefined : Number(width),
        alignment: written.alignment,
        isPacked: written.isPacked,
        attributes: written.attributes,
        hasUnknownLayout: written.hasUnknownLayout,
      },
    ];
  });
}
