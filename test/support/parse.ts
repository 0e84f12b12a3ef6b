import type { Target } from '../../server/src/c/target.js';
import { defaultTarget } from '../../server/src/c/targets.js';
import type { FunctionBody } from '../../server/src/c/tree.js';
import { ParsedFile } from '../../server/src/parse/parsed-file.js';
import { loadParser } from '../../server/src/parse/parser.js';
import type { TranslationUnit } from '../../server/src/parse/unit.js';
import { readParserFiles } from '../../server/src/project/assets.js';
import { preprocess, type Setting } from './preprocess.js';

export const parser = await loadParser(readParserFiles());

export function parseC(text: string, setting: Setting & { target?: Target } = {}): TranslationUnit {
  return new ParsedFile(parser, setting.target ?? defaultTarget).update(preprocess(text, setting).topLevels);
}

/** Throws if the function is missing or unreadable. */
export function bodyOf(unit: TranslationUnit, name: string): FunctionBody {
  const body = unit.definitionOf(name)?.parse() ?? { problem: 'it is not defined' };
  if ('problem' in body) throw new Error(`Cannot read '${name}': ${body.problem}`);
  return body;
}
