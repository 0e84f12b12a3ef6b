import { describe, expect, test } from 'vitest';
import { quotingOf, splitCommand } from '../../server/src/project/command-line.js';
import { parseFlags } from '../../server/src/project/flags.js';
import { macroText } from '../../server/src/project/macros.js';

const flagsOf = (command) => parseFlags(splitCommand(command, quotingOf(command, '/p')), '/p');

describe('splitting', () => {
  test.each([
    [String.raw`cc -DA=\"x\" '-DB=a b' -I"my dir" a\ b.c`, ['cc', '-DA="x"', '-DB=a b', '-Imy dir', 'a b.c']],
    ['cc -D$HOME `id` *.c', ['cc', '-D$HOME', '`id`', '*.c']],
    ["cc -DA=1 -DB='", ['cc', '-DA=1', "-DB='"]],
    [String.raw`cl /I"C:\My Dir\\" /DA=\"x\" src\a.c`, ['cl', '/IC:\\My Dir\\', '/DA="x"', 'src\\a.c']],
    [String.raw`"C:\Program Files\gcc.exe" "-DA=""x""" "" b`, ['C:\\Program Files\\gcc.exe', '-DA="x"', '', 'b']],
  ])('%s', (command, args) => {
    expect(splitCommand(command, quotingOf(command, '/p'))).toEqual(args);
  });
});

describe('flags', () => {
  test('paths, joined or apart, start from the directory', () => {
    expect(flagsOf('cc -Ia -I b -iquote q -isystem/s -idirafter z --include-directory=c -include x.h')).toMatchObject({
      includePaths: ['/p/a', '/p/b', '/p/c'],
      quotePaths: ['/p/q'],
      systemPaths: ['/s'],
      afterPaths: ['/p/z'],
      forcedIncludes: ['x.h'],
    });
  });

  test('macros keep their order, and those of optimisation are dropped', () => {
    const { defines } = flagsOf("cc -DA -D B=2 -UA '-DF(x)=x' -DE= -Wp,-DW=1,-D_FORTIFY_SOURCE=2 -D__OPTIMIZE__ -D1x");
    expect(macroText(defines)).toBe('#define A 1\n#define B 2\n#undef A\n#define F(x) x\n#define E \n#define W 1\n');
  });

  test('MSVC spellings', () => {
    expect(
      flagsOf(String.raw`cl.exe /nologo /I inc\sub /DA#2 -DB /U C /FIpre.h /J /std:c11 /c /Users/a.c`),
    ).toMatchObject({
      isMicrosoft: true,
      includePaths: ['/p/inc/sub'],
      defines: ['#define _CHAR_UNSIGNED 1', '#define A 2', '#define B 1', '#undef C'],
      forcedIncludes: ['pre.h'],
      machine: ['-funsigned-char', '-std=c11'],
    });
  });

  test.each([
    ['cl /MDd /DA /link /DEBUG /DLL', '_MT _DLL _DEBUG A'],
    ['cl /MT /DA /openmp', '_MT _OPENMP A'],
    ['cl -MDd -MT', '_MT'],
    ['cc -MD -MT -DA', ''],
  ])('%s defines %s', (command, names) => {
    expect(
      flagsOf(command)
        .defines.map((line) => line.split(' ')[1])
        .join(' '),
    ).toBe(names);
  });

  test('a launcher is not the compiler, and the value of another option is no flag', () => {
    expect(flagsOf('ccache tools/gcc -o -Dx -MF -Iy -Xclang -include -Xclang p.h a.c')).toMatchObject({
      compiler: '/p/tools/gcc',
      defines: [],
      includePaths: [],
      forcedIncludes: ['p.h'],
    });
  });

  test('only flags that name no file or program are kept for the compiler', () => {
    const command =
      'gcc -m32 -O2 -B. -fplugin=x.so -specs=x -wrapper x -mmcu=../x -mmcu=attiny85 -std=gnu99 --config x';
    expect(flagsOf(command).machine).toEqual(['-m32', '-mmcu=attiny85', '-std=gnu99']);
  });
});
