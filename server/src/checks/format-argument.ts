import { sizeOf } from '../c/layout.js';
import type { Expression } from '../c/tree.js';
import { typeName } from '../c/type-name.js';
import type { CallFact, FormatAlternative, FormatFact, PieceFact } from '../flow/facts.js';
import { classOf } from '../format/conversion.js';
import type { Directive } from '../format/piece.js';
import { isForeignLong, type WantedType, wantedByPrintf, wantedByScanf, wantedForStar } from './argument-types.js';
import { modelOf } from './call-kinds.js';
import type { CheckedFunction } from './checked-function.js';
import { asWritten, isMissingMacroCall } from './expressions.js';
import { type Finding, type Note, noFixes, type Place } from './finding.js';
import { placeOf } from './format-excess.js';
import { reasonNotes } from './notes.js';
import { quote, quoteCallee, quoteSource } from './wording.js';

/** Other functions with a `format` attribute may have directives of their own, and may allow null pointers. */
const LIBRARY_FUNCTION = /^(v?(f|s|sn|d|as)?w?(printf|scanf)|(str|wcs)ftime)$/;

interface Complaint {
  readonly message: string;
  readonly argument?: Expression | undefined;
  readonly notes?: readonly Note[];
  /** The arguments have run out, so later directives have nothing to add. */
  readonly isFinal?: boolean;
}

export function checkFormatArguments(fact: CallFact, checked: CheckedFunction): Finding[] {
  const { format } = fact;
  if (!format) return [];
  if (format.isNull && LIBRARY_FUNCTION.test(fact.name)) {
    return [findingAt(format.argument, fact, { message: `the format of ${quoteCallee(fact.call)} is a null pointer` })];
  }
  const found = format.alternatives.map((alternative) => checkAlternative(fact, format, alternative, checked));
  // A format from a variable or a table may be chosen together with its arguments, in ways that ranges do not show.
  if (!isSpelledOut(format.argument) && found.some((findings) => findings.length === 0)) return [];
  return found.find((findings) => findings.length > 0) ?? [];
}

function isSpelledOut(format: Expression): boolean {
  const written = asWritten(format);
  if (written.kind !== 'conditional')
    return written.kind === 'string' || (written.kind === 'address' && isSpelledOut(written.operand));
  return isSpelledOut(written.whenTrue ?? written.condition) && isSpelledOut(written.whenFalse);
}

function checkAlternative(
  fact: CallFact,
  format: FormatFact,
  alternative: FormatAlternative,
  checked: CheckedFunction,
): Finding[] {
  const findings: Finding[] = [];
  const isLibrary = LIBRARY_FUNCTION.test(fact.name);
  // Windows code that is read for another target has a `WCHAR` that is not that target's `wchar_t`.
  const model = modelOf(fact);
  const hasForeignStrings =
    checked.target.library !== 'ucrt' && model !== undefined && 'library' in model && model.library === 'ucrt';
  const aligned = alignedArguments(fact, format, alternative);
  for (const pieceFact of alternative.pieces) {
    const { piece } = pieceFact;
    if (piece.kind === 'directive' && (piece.argument ?? -1) >= aligned) break;
    const add = (complaint: Complaint) => findings.push(findingAt(placeOf(alternative, pieceFact), fact, complaint));
    if (piece.kind === 'invalid') {
      if (isLibrary) add({ message: `${quote(piece.text)} is not a valid directive: ${piece.problem}` });
      break;
    }
    if (piece.kind === 'text' || (hasForeignStrings && classOf(piece) === 'string')) continue;
    const complaint = checkTypes(fact, format, piece, checked) ?? (isLibrary ? checkNull(pieceFact, piece) : undefined);
    if (complaint) add(complaint);
    if (complaint?.isFinal) break;
  }
  return findings;
}

/** How many arguments are sure to go with their directives. If some are lacking, a missing macro may stand for several. */
function alignedArguments({ call }: CallFact, { firstArgument }: FormatFact, { pieces }: FormatAlternative): number {
  const given = firstArgument === undefined ? [] : call.arguments.slice(firstArgument);
  const isShort = pieces.some(({ piece }) => piece.kind === 'directive' && (piece.argument ?? -1) >= given.length);
  const macro = isShort ? given.findIndex(isMissingMacroCall) : -1;
  return macro < 0 ? Infinity : macro;
}

function checkTypes(
  { call }: CallFact,
  format: FormatFact,
  directive: Directive,
  { target }: CheckedFunction,
): Complaint | undefined {
  const { firstArgument } = format;
  if (firstArgument === undefined) return undefined;
  const name = quote(directive.text);
  const check = (index: number, wanted: WantedType, taker: string): Complaint | undefined => {
    const argument = call.arguments[firstArgument + index];
    const demand = `${taker} takes '${wanted.name}'`;
    if (!argument) return { message: `${demand}, but its argument is missing`, isFinal: true };
    if (wanted.accepts(argument) || isForeignLong(argument, directive, target)) return undefined;
    return { message: `${demand}, but ${quoteSource(argument)} has type ${describeType(argument, wanted)}`, argument };
  };
  for (const amount of [directive.width, directive.precision]) {
    const complaint =
      amount && 'argument' in amount && check(amount.argument, wantedForStar(target), `the '*' in ${name}`);
    if (complaint) return complaint;
  }
  if (directive.argument === undefined) return undefined;
  return check(
    directive.argument,
    (format.family === 'scanf' ? wantedByScanf : wantedByPrintf)(directive, target),
    name,
  );
}

/** With a precision of zero nothing is read, and `"%.*s", 0, NULL` is a common way to print an empty slice. */
function checkNull({ argument, precision, bytes }: PieceFact, directive: Directive): Complaint | undefined {
  if (!argument?.isNull || directive.conversion !== 's' || bytes.max === 0n) return undefined;
  if (precision && (precision.values.kind !== 'integer' || precision.values.min <= 0n)) return undefined;
  const { expression, reasons } = argument;
  const message = `${quote(directive.text)} takes a string, but ${quoteSource(expression)} is a null pointer here`;
  return { message, argument: expression, notes: reasonNotes(reasons, `${quoteSource(expression)} is null`) };
}

/** A typedef hides the width, which is the point where both types are integers. */
function describeType(argument: Expression, wanted: WantedType): string {
  const { type } = asWritten(argument);
  const size =
    type.kind === 'integer' && type.alias !== undefined && !wanted.name.endsWith('*') ? sizeOf(type) : undefined;
  return `'${typeName(type)}'${size === undefined ? '' : ` (${size * 8} bits)`}`;
}

function findingAt(place: Place, { call }: CallFact, { message, argument, notes = [] }: Complaint): Finding {
  const marks = argument ? [argument] : [];
  return { code: 'format-argument', severity: 'warning', message, within: call, place, marks, notes, fixes: noFixes };
}
