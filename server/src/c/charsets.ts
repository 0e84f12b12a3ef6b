// The execution character sets other than UTF-8, by way of the decoders that Node has.

const CODE_PAGES: Readonly<Record<string, string>> = {
  866: 'ibm866',
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
  65001: 'utf-8',
};

/** These are not ASCII with single and double bytes added. */
const UNSUPPORTED = /^(utf-16|iso-2022|gb18030)/;
const DOUBLE_BYTE = /^(shift_jis|gbk|big5|euc-)/;
const QUESTION_MARK = [0x3f];

/** The usual name for a charset as GCC or MSVC names it, if strfit can encode in it. */
export function charsetNamed(written: string): string | undefined {
  const page = /^(?:\.|cp|ibm|windows-)(\d+)$/i.exec(written)?.[1];
  try {
    const { encoding } = new TextDecoder(page === undefined ? written : (CODE_PAGES[page] ?? `windows-${page}`));
    return UNSUPPORTED.test(encoding) ? undefined : encoding;
  } catch {
    return undefined;
  }
}

/** A charset never changes, so nothing invalidates this. */
const tables = new Map<string, ReadonlyMap<string, readonly number[]>>();

/** The bytes for a character past ASCII. One that the charset lacks becomes `?`, as in MSVC; GCC refuses it. */
export function encodeIn(charset: string, code: number): readonly number[] {
  const table = tables.get(charset) ?? tableOf(charset);
  tables.set(charset, table);
  return (code <= 0x10ffff && table.get(String.fromCodePoint(code))) || QUESTION_MARK;
}

function tableOf(charset: string): Map<string, readonly number[]> {
  const decoder = new TextDecoder(charset);
  const table = new Map<string, readonly number[]>();
  const add = (...bytes: number[]) => {
    const text = decoder.decode(Uint8Array.from(bytes));
    if (!table.has(text)) table.set(text, bytes);
  };
  for (let first = 0x80; first <= 0xff; first++) {
    add(first);
    if (DOUBLE_BYTE.test(charset)) for (let second = 0x40; second <= 0xfe; second++) add(first, second);
  }
  return table;
}
