// Tells C++ from C by what no C file holds, so that it is refused by name and not as a row of syntax errors.
import type { Token } from './token.js';

export const NOT_C = 'this file is C++, which strfit does not read';

const HEADERS = new Set(
  `algorithm array atomic bitset chrono deque exception filesystem fstream functional iomanip iosfwd iostream istream
  iterator list map mutex numeric optional ostream queue set sstream stack stdexcept string_view thread tuple
  type_traits unordered_map unordered_set utility variant vector cassert cctype cerrno climits cmath cstdarg cstddef cstdint
  cstdio cstdlib cstring ctime`.split(/\s+/),
);

/** `<string>`, `<limits>` and `<memory>` do not count: each is also a C header's name, half typed. */
export function isCppHeader(name: string): boolean {
  return HEADERS.has(name);
}

/** `namespace a {`, `using namespace`, `template <`, `class A {`, `class A :`, or `A::b` before any bracket. */
export function isCppDeclaration(tokens: readonly Token[]): boolean {
  const end = tokens.findIndex(({ kind, text }) => kind !== 'identifier' && text !== '*');
  const [first, stop] = [tokens[0]?.text, tokens[end]?.text];
  if (first === 'namespace' && (stop === '{' || (stop === '(' && end > 2))) return true;
  if (first === 'class' && (stop === '{' || stop === ':')) return true;
  if (first === 'using' && tokens[1]?.text === 'namespace') return true;
  return (first === 'template' && stop === '<') || (end > 0 && stop === ':' && tokens[end + 1]?.text === ':');
}
