// Edits that add to a size as it is written. A name in the size is always kept.
import type { Expression } from '../../c/tree.js';
import type { ArrayType } from '../../c/types.js';
import { isFromMacroBody, locate, macroOf, spelling } from '../../preprocess/locate.js';
import type { Location, Span } from '../../preprocess/token.js';
import { asWritten, bindsLooserThanSum } from '../expressions.js';
import type { Edit } from '../finding.js';
import type { Editor } from './editor.js';

const DECIMAL = /^[1-9]\d*$/;

export interface GrownArray {
  readonly edit: Edit;
  /** Ends the fix's title, to say that a macro gives the size. */
  readonly remark: string;
}

/** Adds `extra` elements to the array that is declared as `name[...]`. */
export function growArray(editor: Editor, name: Span, type: ArrayType, extra: bigint): GrownArray | undefined {
  const { path, end } = locate(name);
  const text = editor.textOf(path);
  const brackets =
    text === undefined || isFromMacroBody(name.last) ? null : /^(\s*\[\s*)([^\][]*?)\s*\]/.exec(text.slice(end));
  if (!brackets || text === undefined || isDeclaredExtern(name.last.text, text)) return undefined;
  const [, opening = '', written = ''] = brackets;
  // The size is chosen by `#if`.
  if (written.includes('#')) return undefined;
  const location = { path, start: end + opening.length, end: end + opening.length + written.length };
  const length = type.lengthExpression;
  if (!length)
    return type.length ? { edit: { location, text: `${BigInt(type.length) + extra}` }, remark: '' } : undefined;
  const macro = macroOf(length.first) ?? macroOf(length.last);
  const value = macro?.name === written && length.first === length.last ? spelling(length.first) : undefined;
  // A macro that is used elsewhere may also size the source, or a guard.
  const isUsedOnlyHere = () => wordsOf(text).filter((word) => word === written).length === 2;
  if (value?.path === path && DECIMAL.test(length.first.text) && isUsedOnlyHere()) {
    const edit = { location: value, text: `${BigInt(length.first.text) + extra}` };
    return { edit, remark: ` by changing the macro '${written}', which gives its size` };
  }
  const edit = growExpression(editor, length, location, extra);
  return edit && { edit, remark: macro ? ` by adding to the macro '${macro.name}', which gives its size` : '' };
}

/** The size of such an array is settled by another declaration too, perhaps in another file. */
function isDeclaredExtern(name: string, text: string): boolean {
  return (text.match(/\bextern\b[^;(){}]*/g) ?? []).some((declaration) => wordsOf(declaration).includes(name));
}

function wordsOf(text: string): string[] {
  return text.split(/[^\w$]+/);
}

/** `12` becomes `14`, `n + 1` becomes `n + 3`, and `n` becomes `n + 2`. */
export function growExpression(editor: Editor, size: Expression, location: Location, extra: bigint): Edit | undefined {
  const text = editor.textOf(location.path)?.slice(location.start, location.end);
  if (text === undefined) return undefined;
  if (DECIMAL.test(text)) return { location, text: `${BigInt(text) + extra}` };
  const written = asWritten(size);
  const isSum = written.kind === 'binary' && written.operator === '+';
  const constant = isSum ? /(?<=\+\s*)[1-9]\d*$/.exec(text)?.[0] : undefined;
  if (constant)
    return { location: { ...location, start: location.end - constant.length }, text: `${BigInt(constant) + extra}` };
  if (bindsLooserThanSum(size)) return { location, text: `(${text}) + ${extra}` };
  return { location: { ...location, start: location.end }, text: ` + ${extra}` };
}
