import { expect, test } from 'vitest';
import { defaultTarget } from '../../server/src/c/targets.js';
import { typeName } from '../../server/src/c/type-name.js';
import { implicitFunction } from '../../server/src/parse/builtins.js';
import { LIBRARY_SIGNATURES } from '../../server/src/parse/signatures.js';
import { refuted } from '../c/compilers.js';
import { bodyOf, parseC } from '../support/parse.js';
import { GLIBC_HEADERS, installed } from '../support/programs.js';

const NOT_IN_GLIBC = /^(g_|_[a-z]*(printf|dup|alloca)$|v?scn|strscpy|strlc|wcslc|gets$)|_s$/;
const HEADERS = 'stddef stdio stdlib string strings wchar time unistd ctype math arpa/inet net/if sys/socket';

test.skipIf(!installed(GLIBC_HEADERS))('an undeclared library function has the type that glibc declares', () => {
  const includes = HEADERS.split(' ').map((name) => `#include <${name}.h>\n`);
  const declared = parseC(`#define _GNU_SOURCE\n${includes.join('')}`, { system: true });
  const names = [...LIBRARY_SIGNATURES.keys()].filter((name) => !NOT_IN_GLIBC.test(name));
  expect(names.filter((name) => declared.declarationsOf(name).length === 0)).toEqual([]);
  const claims = names.map((name) => {
    const { returns, parameters } = implicitFunction(name, defaultTarget).type;
    const values = parameters.map(({ type }) =>
      type.kind !== 'unknown' ? `(${typeName(type)})0` : name === 'inet_ntoa' ? '*(struct in_addr *)0' : '0',
    );
    return `__builtin_types_compatible_p(__typeof__((${name})(${values.join(', ')})), ${typeName(returns)})`;
  });
  expect(refuted(['gcc'], `#define _GNU_SOURCE\n${includes.join('')}`, claims)).toEqual([]);
});

test.each([
  ['strlcpy(b, "a", 4)', 'unsigned long'],
  ['read(0, b, 4)', 'long'],
  ['read(b, b, 4)', undefined],
  ['read(0, b)', undefined],
  ['send(0, b, 4, 0, 0)', undefined],
])('%s, with no declaration, gives %s', (call, type) => {
  const [{ expression }] = bodyOf(parseC(`void f(char *b) { ${call}; }`), 'f').body.statements;
  expect(expression.type.kind === 'unknown' ? undefined : expression.type.name).toBe(type);
});
