import { type ParseError, parse, printParseErrorCode } from 'jsonc-parser';
import type { FileText } from '../preprocess/options.js';
import { SourceText } from '../service/source-text.js';

export interface ParsedJson {
  /** After a syntax error, whatever could still be read. */
  readonly value: unknown;
  readonly problems: readonly string[];
}

/** Reads JSON as people write it: with comments and trailing commas, and perhaps a mistake. */
export function parseJson({ text, legacyBytes }: FileText, file: string): ParsedJson {
  const encoding = legacyBytes ? [`${file}: not UTF-8, so it is read as Latin-1; save it as UTF-8`] : [];
  try {
    return { value: JSON.parse(text), problems: encoding };
  } catch {
    const { value, problems } = parseTolerantly(text, file);
    return { value, problems: [...encoding, ...problems] };
  }
}

export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isListOfStrings(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((item) => typeof item === 'string');
}

function parseTolerantly(text: string, file: string): ParsedJson {
  const errors: ParseError[] = [];
  let value: unknown;
  try {
    value = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return { value: undefined, problems: [`${file}: not valid JSON (nested too deeply)`] };
  }
  const [first] = errors;
  if (!first) return { value, problems: [] };
  const { line, character } = new SourceText(text).positionAt(first.offset);
  const cause = printParseErrorCode(first.error).replace(/\B[A-Z]/g, ' $&');
  const place = `${file}:${line + 1}:${character + 1}`;
  return { value, problems: [`${place}: not valid JSON (${cause.toLowerCase()}); what can be read still applies`] };
}
