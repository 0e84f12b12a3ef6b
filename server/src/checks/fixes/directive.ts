// Fixes that make a directive write less.
import { sizeOf } from '../../c/layout.js';
import { spellingOfUnits } from '../../c/literals.js';
import type { StringLiteral } from '../../c/tree.js';
import type { Access, CallFact, Fit, FormatAlternative, PieceFact } from '../../flow/facts.js';
import type { Directive } from '../../format/piece.js';
import { sizeDirective } from '../../format/size.js';
import { sourceText, spellingWithin } from '../../preprocess/locate.js';
import { asWritten } from '../expressions.js';
import { listText } from '../wording.js';
import { type Editor, insertBefore, type Proposal } from './editor.js';

/** Gives the longest `%s` the precision that makes the whole output fit, whatever the other arguments are. */
export function limitPrecision(editor: Editor, fact: CallFact, { room }: Fit): Proposal | undefined {
  const format = onlyFormat(fact);
  if (!format || !room) return undefined;
  const reach = ({ bytes }: PieceFact) => (bytes.max === null ? Number.MAX_VALUE : Number(bytes.max));
  const [longest] = format.pieces.filter(isVariableString).toSorted((a, b) => reach(b) - reach(a));
  const others = mostBytes(format.pieces.filter((piece) => piece !== longest));
  if (longest?.piece.kind !== 'directive' || others === undefined) return undefined;
  const { text, width, precision } = longest.piece;
  const limit = room.min - 1n - others;
  const isWidthSafe = !width || ('constant' in width && width.constant <= limit);
  if (limit < 1n || !isWidthSafe || (precision && 'argument' in precision)) return undefined;
  return rewrite(editor, format.literal, longest.piece, text.replace(/(\.\d*)?s$/, `.${limit}s`));
}

/** Gives each directive the largest width that its buffer has room for. A part of them would leave the finding. */
export function limitScanWidths(
  editor: Editor,
  fact: CallFact,
  overflows: readonly { readonly directive: Directive; readonly store: Access }[],
): Proposal | undefined {
  const format = onlyFormat(fact);
  const changes = overflows.flatMap(({ directive, store }) => {
    const characterSize = BigInt(directive.length === 'l' ? editor.checked.target.wcharSize : 1);
    const width = (store.fit.room?.min ?? 0n) / characterSize - (directive.conversion === 'c' ? 0n : 1n);
    if (!format || width < 1n) return [];
    const head = /^%(\d+\$)?\d*/.exec(directive.text)?.[0] ?? '%';
    const stretch = { ...directive, end: directive.start + head.length };
    const edits = rewrite(editor, format.literal, stretch, head.replace(/\d*$/, `${width}`))?.edits;
    return edits ? [{ text: directive.text, width: `${width}`, edits }] : [];
  });
  const [first, ...others] = changes;
  if (!first || changes.length < overflows.length) return undefined;
  const widths = listText(changes.map(({ width }) => width));
  return {
    title: others.length > 0 ? `Give the directives the widths ${widths}` : `Give '${first.text}' the width ${widths}`,
    isPreferred: true,
    edits: changes.flatMap(({ edits }) => edits),
  };
}

/** A negative `char` becomes a negative `int`, which `%02x` prints with eight digits. */
export function castToUnsignedChar(editor: Editor, fact: CallFact, { need, room }: Fit): Proposal | undefined {
  const culprits = (onlyFormat(fact)?.pieces ?? []).flatMap(({ piece, argument, bytes }) => {
    if (piece.kind !== 'directive' || !'xXo'.includes(piece.conversion) || !argument) return [];
    const { type, kind } = asWritten(argument.expression);
    const isSignedChar =
      type.kind === 'integer' && type.signed && sizeOf(type) === 1 && kind !== 'assignment' && kind !== 'comma';
    const location = isSignedChar ? editor.locate(argument.expression) : undefined;
    const { max } = sizeDirective(piece, { value: { kind: 'integer', min: 0n, max: 255n } }, editor.checked.target);
    const saved = max === null ? 0n : bytes.expected - max;
    return location && saved > 0n ? [{ location, saved, text: sourceText(argument.expression) }] : [];
  });
  const [first] = culprits;
  if (!first || !room || culprits.reduce((rest, { saved }) => rest - saved, need.expected) > room.expected)
    return undefined;
  return {
    title: `Cast ${culprits.length > 1 ? 'the characters' : `'${first.text}'`} to unsigned char`,
    isPreferred: true,
    edits: culprits.map(({ location }) => insertBefore(location, '(unsigned char)')),
  };
}

/** A format that is written elsewhere may serve other calls too. */
function onlyFormat({ format }: CallFact): FormatAlternative | undefined {
  const [alternative] = format?.alternatives ?? [];
  return format && alternative?.literal === asWritten(format.argument) ? alternative : undefined;
}

function isVariableString({ piece, argument }: PieceFact): boolean {
  const isString = piece.kind === 'directive' && piece.conversion === 's' && piece.length === '';
  return isString && argument !== undefined && asWritten(argument.expression).kind !== 'string';
}

function mostBytes(pieces: readonly PieceFact[]): bigint | undefined {
  if (pieces.some(({ bytes }) => bytes.max === null)) return undefined;
  return pieces.reduce((sum, { bytes }) => sum + (bytes.max ?? 0n), 0n);
}

function rewrite(editor: Editor, literal: StringLiteral, directive: Directive, text: string): Proposal | undefined {
  const [part, ...others] = spellingOfUnits(literal, directive.start, directive.end);
  if (!part || others.length > 0 || !editor.locateSpelled(part.token)) return undefined;
  const location = spellingWithin(part.token, part.from, part.to);
  return location && { title: `Change '${directive.text}' to '${text}'`, edits: [{ location, text }] };
}
