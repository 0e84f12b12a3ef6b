import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { presetTarget } from '../../server/src/c/targets.js';
import { assets } from '../../server/src/project/assets.js';
import { Project } from '../../server/src/project/project.js';
import { folderWith, writeFiles } from '../support/folders.js';
import { GLIBC_HEADERS, installed, which } from '../support/programs.js';

const GCC = which('gcc');
let log;

beforeEach(() => {
  log = path.join(folderWith(), 'log');
  vi.stubEnv('STRFIT_CACHE_DIR', folderWith());
});
afterEach(() => vi.unstubAllEnvs());

/** A compiler that notes each run. */
const spy = () => `#!/bin/sh\necho "$*" >> ${log}\nexec ${GCC} "$@"\n`;
const runs = () => (fs.existsSync(log) ? fs.readFileSync(log, 'utf8').trim().split('\n') : []);

function setUp(command, options = {}, root = folderWith()) {
  writeFiles(root, { 'a.c': '', 'compile_commands.json': [{ directory: root, file: 'a.c', command }] });
  const setup = new Project({ root, ...options }).configure(path.join(root, 'a.c'));
  return { ...setup, ...setup.configuration, ...setup.configuration.preprocess };
}

describe('targets', () => {
  test.each([
    ['cc', { intSize: 4, longSize: 8, charIsSigned: true, library: 'glibc' }],
    ['cc -m32', { longSize: 4, pointerSize: 4, longDoubleSize: 12 }],
    ['cc -funsigned-char -fshort-wchar -fshort-enums', { charIsSigned: false, wcharSize: 2, shortEnums: true }],
    ['cc -funsigned-char -std=c2099 -mcpu=none', { charIsSigned: false }],
    ['cc -mmcu=atmega328p', { intSize: 2, library: 'avr-libc' }],
    ['cc --target=aarch64-apple-darwin', { library: 'macos', longDoubleSize: 8 }],
    ['cc -target x86_64-linux-musl', { library: 'musl' }],
    ['/opt/none/avr-gcc -funsigned-char', { intSize: 2, charIsSigned: false }],
    ['arm-none-eabi-gcc-13 -mthumb', { longSize: 4, charIsSigned: false, library: 'newlib' }],
    ['x86_64-w64-mingw32-gcc', { longSize: 4, pointerSize: 8, library: 'ucrt' }],
    ['cl.exe /J', { longSize: 4, wcharSize: 2, charIsSigned: false }],
  ])('%s, with and without a compiler', (command, target) => {
    expect(setUp(command).target).toMatchObject(target);
    vi.stubEnv('PATH', '');
    expect(setUp(command)).toMatchObject({ target, systemPaths: [assets.headers], compiler: undefined });
  });

  test.skipIf(!installed(GLIBC_HEADERS))("the host's headers serve its own target only", () => {
    expect(setUp('cc', { overrides: { target: 'lp64' } }).systemPaths).toContain('/usr/include');
    expect(setUp('cc', { overrides: { target: 'avr' } }).systemPaths).toEqual([assets.headers]);
  });

  test('an unknown cross compiler gets a remark', () => {
    expect(setUp('z80-unknown-coff-gcc').problems.join()).toContain("no preset for 'z80-unknown-coff'");
  });

  test.skipIf(!installed('avr-gcc', 'arm-none-eabi-gcc')).each([
    ['avr-gcc', '-mmcu=atmega328p', 'avr', '__AVR_ATmega328P__', 'avr/io.h'],
    ['arm-none-eabi-gcc', '-mcpu=cortex-m4 -mthumb', 'arm-none-eabi', '__ARM_ARCH_7EM__', 'newlib.h'],
  ])(
    'the real %s agrees with its preset, and brings its own macros and headers',
    (name, flags, preset, macro, header) => {
      const setup = setUp(`${name} ${flags}`, { allowedCompilers: [name] });
      expect(setup).toMatchObject({ compiler: which(name), problems: [] });
      expect({ ...setup.target, name: preset }).toEqual(presetTarget(preset));
      expect(setup.predefined).toContain(`#define ${macro} `);
      expect(setup.systemPaths.some((folder) => fs.existsSync(path.join(folder, header)))).toBe(true);
    },
  );

  test('an allowed compiler that is not there is said to be missing', () => {
    const { problems } = setUp('avr-gcc-99', { allowedCompilers: ['avr-gcc-99'] });
    expect(problems).toEqual([expect.stringContaining('is allowed but was not found')]);
  });

  test.skipIf(!installed('avr-gcc'))('an allowed cross compiler serves a target that is named', () => {
    const options = { overrides: { target: 'avr' }, allowedCompilers: ['avr-gcc'] };
    expect(setUp('cc', options).compiler).toBe(which('avr-gcc'));
  });

  test('optimisation changes nothing', () => {
    const { predefined, defines } = setUp('cc');
    expect(setUp('cc -O2 -D_FORTIFY_SOURCE=2')).toMatchObject({ predefined, defines });
  });
});

describe.skipIf(!installed('gcc'))('opening a repository runs none of its programs', () => {
  test.each(['./tools/gcc', 'tools/cc', 'ccache ./tools/gcc', 'gcc -Btools', 'gcc -wrapper tools/cc', 'gcc; tools/cc'])(
    'by the command %s',
    (command) => {
      const root = folderWith({ 'tools/gcc': spy(), 'tools/cc': spy(), 'tools/cc1': spy() });
      expect(setUp(command, {}, root).compiler).toMatch(/^\/(usr|bin)/);
      expect(runs()).toEqual([]);
    },
  );

  test('by a PATH that leads into it', () => {
    const root = folderWith({ cc: spy(), 'bin/cc': spy(), 'node_modules/.bin/cc': spy() });
    const outside = folderWith();
    fs.symlinkSync(path.join(root, 'cc'), path.join(outside, 'cc'));
    const entries = [path.relative('.', root), `${root}/bin`, `${root}/node_modules/.bin`, outside, process.env.PATH];
    vi.stubEnv('PATH', entries.join(':'));
    expect(setUp('cc', {}, root).compiler).toMatch(/^\/(usr|bin)/);
    expect(runs()).toEqual([]);
  });

  test("by its own settings, or by a namesake of the user's allowed compiler", () => {
    const root = folderWith({ 'avr-gcc': spy(), '.strfit.json': { allowedCompilers: ['./avr-gcc'] } });
    const { problems } = setUp('./avr-gcc', { allowedCompilers: ['avr-gcc'] }, root);
    expect(runs()).toEqual([]);
    expect(problems.join()).toContain(`--allow-compiler ${root}/avr-gcc`);
  });

  test('nor any unusual compiler on the PATH, until the user allows it', () => {
    vi.stubEnv('PATH', `${folderWith({ mycc: spy() })}:${process.env.PATH}`);
    expect(setUp('mycc').problems).toEqual([expect.stringMatching(/--allow-compiler mycc .*strfit\.allowedCompilers/)]);
    expect(runs()).toEqual([]);
    expect(setUp('mycc -m64 -O2 -B. -Iinc', { allowedCompilers: ['mycc'] }).problems).toEqual([]);
    expect(runs()).toEqual(['-m64 -E -dM -v -x c -']);
  });

  test('unless the user names its path', () => {
    const root = folderWith({ 'tools/gcc': spy() });
    setUp('tools/gcc', { allowedCompilers: [`${root}/tools/gcc`] }, root);
    expect(runs()).toHaveLength(1);
  });
});

describe.skipIf(!installed('gcc', 'cc'))('the query', () => {
  test('is cached until the compiler changes or the cache is damaged', () => {
    const bin = folderWith({ cc: spy() });
    vi.stubEnv('PATH', `${bin}:${process.env.PATH}`);
    const { predefined } = setUp('cc');
    expect(setUp('cc').predefined).toBe(predefined);
    expect(runs()).toHaveLength(1);

    const cached = path.join(process.env.STRFIT_CACHE_DIR, fs.readdirSync(process.env.STRFIT_CACHE_DIR)[0]);
    fs.writeFileSync(cached, fs.readFileSync(cached, 'utf8').replace('__SIZEOF_INT__ 4', '__SIZEOF_INT__ 2'));
    expect(setUp('cc').predefined).toBe(predefined);
    setUp('cc');
    expect(runs()).toHaveLength(2);

    writeFiles(bin, { cc: `${spy()}# a new version\n` });
    setUp('cc');
    expect(runs()).toHaveLength(3);
  });

  test('works where the cache cannot be written', () => {
    vi.stubEnv('STRFIT_CACHE_DIR', path.join(folderWith({ file: '' }), 'file'));
    expect(setUp('cc')).toMatchObject({ compiler: which('cc'), problems: [] });
  });

  test.each([
    ['#!/bin/sh\nexec sleep 100\n', /took more than \d+ seconds/],
    ['#!/bin/sh\necho "cc: error: no licence" >&2; exit 1\n', /no licence/],
    ['#!/bin/sh\necho hello\n', /did not print/],
  ])('falls back on the built-in headers after %j', (script, message) => {
    vi.stubEnv('PATH', `${folderWith({ cc: script })}:${process.env.PATH}`);
    expect(setUp('cc')).toMatchObject({ problems: [expect.stringMatching(message)], systemPaths: [assets.headers] });
  });
});

describe('the built-in headers', () => {
  const names = fs.readdirSync(assets.headers, { recursive: true }).filter((name) => name.endsWith('.h'));
  const compile = (compiler, flags, input) =>
    execFileSync(compiler, [...flags, '-x', 'c', '-'], { input, encoding: 'utf8' });
  const NOT_OF_GLIBC = /^(bits|linux|avr|glib|uuid|win|tchar|strsafe|shl|ws2|direct|io\.|arduino|pgmspace)/i;
  const builtIn = ['-nostdinc', '-I', assets.headers];

  test.for(['gcc', 'avr-gcc', 'arm-none-eabi-gcc'])('are valid C for %s', (compiler, { skip }) => {
    skip(!installed(compiler));
    const source = names.map((name) => `#include <${name}>\n`).join('');
    expect(compile(compiler, [...builtIn, '-fno-builtin', '-Wall', '-Werror', '-fsyntax-only'], source)).toBe('');
  });

  test.skipIf(!installed(GLIBC_HEADERS))("give glibc's sizes and limits", () => {
    const types = 'tm timeval timespec sockaddr_in sockaddr_in6 sockaddr_un sockaddr_storage dirent ifreq utmp iovec';
    const limits = 'PATH_MAX NAME_MAX HOST_NAME_MAX BUFSIZ L_tmpnam RAND_MAX INET6_ADDRSTRLEN NI_MAXHOST UINT64_MAX';
    const values = [...types.split(' ').map((type) => `sizeof(struct ${type})`), ...limits.split(' '), 'sizeof PRId64'];
    const includes = names.filter((name) => !NOT_OF_GLIBC.test(name)).map((name) => `#include <${name}>\n`);
    const source = `${includes.join('')}unsigned long values[] = { ${values.join(', ')} };`;
    const data = (flags) => compile('gcc', [...flags, '-S', '-o', '-'], source).match(/\.quad\s+\S+/g);
    expect(data(builtIn)).toHaveLength(values.length);
    expect(data(builtIn)).toEqual(data([]));
  });
});
