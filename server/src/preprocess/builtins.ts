import { basename } from 'node:path';
import type { Engine } from './engine.js';
import { featureValue } from './features.js';
import { Header } from './header.js';
import { headerRequest } from './includes.js';
import { BuiltinMacro } from './macro.js';
import type { Recorder } from './recording.js';
import { FROM_BODY, LINE_NUMBER, MADE, type MacroUse, SourceToken } from './source.js';

const { region } = new Header('<built-in>', 'predefined', true, { text: '' });

const macros = (names: string, takesOperand: boolean): BuiltinMacro[] =>
  names.split(' ').map((name) => new BuiltinMacro(name, region, takesOperand));

const COMMON = [
  ...macros('__LINE__ __FILE__ __FILE_NAME__ __BASE_FILE__ __COUNTER__ __INCLUDE_LEVEL__', false),
  ...macros('__DATE__ __TIME__ __TIMESTAMP__', false),
  ...macros('_Pragma __has_include __has_include_next __has_include__ __has_include_next__ __has_embed', true),
  ...macros('__has_attribute __has_c_attribute __has_cpp_attribute __has_builtin', true),
];

const CLANG_ONLY = macros(
  '__has_feature __has_extension __has_warning __has_declspec_attribute __is_identifier __building_module ' +
    '__is_target_arch __is_target_vendor __is_target_os __is_target_environment',
  true,
);

/** Fixed, so that answers repeat; each is as long as the real one. */
const CLOCK: Readonly<Record<string, string>> = {
  __DATE__: 'Jan  1 1970',
  __TIME__: '00:00:00',
  __TIMESTAMP__: 'Thu Jan  1 00:00:00 1970',
};

const COUNTER = 'next __COUNTER__';

export function defineBuiltins(recorder: Recorder, forClang: boolean): void {
  for (const macro of forClang ? [...COMMON, ...CLANG_ONLY] : COMMON) recorder.write(macro.name, macro);
}

export function builtinValue(
  engine: Engine,
  macro: string,
  name: SourceToken,
  operand: readonly SourceToken[],
  use: MacroUse,
): SourceToken {
  const value = macro === '__LINE__' ? engine.file.presumedLine(name.written) : valueOf(engine, macro, operand);
  const isMainLine = macro === '__LINE__' && engine.file.header === undefined;
  const flags = FROM_BODY | MADE | (isMainLine ? LINE_NUMBER : 0);
  if (typeof value === 'number') return new SourceToken('number', String(value), flags, name.region, name.offset, use);
  return new SourceToken('string', `"${value.replace(/["\\]/g, '\\$&')}"`, flags, name.region, name.offset, use);
}

function valueOf(engine: Engine, macro: string, operand: readonly SourceToken[]): string | number {
  const { recorder, file } = engine;
  switch (macro) {
    case '__FILE__':
      return file.presumedPath();
    case '__FILE_NAME__':
      return basename(file.presumedPath());
    case '__BASE_FILE__':
      recorder.forbidReplay();
      return engine.mainPath;
    case '__INCLUDE_LEVEL__':
      recorder.forbidReplay();
      return file.depth;
    case '__COUNTER__': {
      const count = Number(recorder.read(COUNTER) ?? 0);
      recorder.write(COUNTER, count + 1);
      return count;
    }
  }
  if (/^__has_(?:include|embed)/.test(macro)) {
    const request = headerRequest(engine, operand, macro.includes('_next'));
    return Number(request !== undefined && recorder.find({ ...request, mayGuess: false }) !== undefined);
  }
  const tokens = macro.endsWith('attribute') ? engine.expander.expandArgument(operand) : operand;
  return CLOCK[macro] ?? featureValue(macro, tokens.map((token) => token.text).join(''));
}
