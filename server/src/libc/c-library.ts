// The C library, by ISO C, POSIX and sections 2 and 3 of the Linux manual pages.
import type { CheckedArithmetic, Compute, Model } from './model.js';
import {
  allocate,
  copyBytes,
  copyString,
  inputBytes,
  inputText,
  print,
  PURE,
  readBytes,
  readStrings,
  type Rows,
  scan,
  tableOf,
} from './rows.js';

const checked = (operator: CheckedArithmetic['operator']): Model => ({
  kind: 'checked-arithmetic',
  operator,
  namesake: 'likely-other',
});
/** The compiler's names, each of which follows `__builtin_`. */
const overflowForms = (verb: string): string =>
  [verb, ...['', 'l', 'll'].flatMap((size) => [`s${verb}${size}`, `u${verb}${size}`])]
    .map((stem) => `${stem}_overflow`)
    .join(' ');
const compute = (operation: Compute['operation']): Model => ({ kind: 'compute', operation });
const classify = (first: number, last: number): Model => ({ kind: 'classify', first, last });

const NARROW: Rows = {
  sprintf: print(1, 'buffer'),
  snprintf: print(2, 'buffer', 1),
  printf: print(0, 'stream'),
  'fprintf dprintf syslog': print(1, 'stream'),
  'warn warnx': { ...print(0, 'stream'), namesake: 'likely-other' },
  'err errx': { ...print(1, 'stream'), namesake: 'likely-other', neverReturns: true },
  asprintf: print(1, 'allocation'),
  scanf: scan(0),
  fscanf: scan(1),
  sscanf: scan(1, 0),
  'strftime strftime_l': { kind: 'format-time' },
  gcvt: { kind: 'number-text', destination: 2, style: { conversion: 'g', precision: 1 } },

  strcpy: copyString(false, 'none', 'start'),
  stpcpy: copyString(false, 'none', 'end'),
  strcat: copyString(true, 'none', 'start'),
  strncat: copyString(true, 'source', 'start'),
  strlcpy: copyString(false, 'result', 'length'),
  strlcat: copyString(true, 'result', 'length'),
  strncpy: { kind: 'copy-padded', returns: 'start' },
  stpncpy: { kind: 'copy-padded', returns: 'end' },
  memcpy: copyBytes(false, 'start'),
  mempcpy: copyBytes(false, 'end'),
  memmove: copyBytes(true, 'start'),
  bcopy: { ...copyBytes(true, 'start'), destination: 1, source: 0 },
  memccpy: { ...inputBytes(0, [3], 'unknown'), isTame: true },
  'memset memset_explicit explicit_memset': { kind: 'fill', value: 1, count: 2 },
  'bzero explicit_bzero': { kind: 'fill', count: 1 },
  'strdup _strdup': { kind: 'duplicate' },
  strndup: { kind: 'duplicate', bound: 1 },
  'mkstemp mkstemps mkostemp mkostemps mkdtemp': { kind: 'rewrite' },
  strtok: { kind: 'tokenize', source: 0, strings: [1] },
  strtok_r: { kind: 'tokenize', source: 0, saved: 2, strings: [1] },
  strsep: { kind: 'tokenize', saved: 0, strings: [1] },
  mbstowcs: { ...inputText(0, [2], 'count'), converts: 1, whenFull: 'leaves-open', isWide: true },
  wcstombs: { ...inputText(0, [2], 'count'), converts: 1, whenFull: 'leaves-open' },
  strxfrm: { ...inputText(0, [2], 'length'), strings: [1], whenFull: 'measures', isTame: true },

  'fgets fgets_unlocked': inputText(0, [1], 'buffer'),
  gets: inputText(0, [], 'buffer'),
  'getline getdelim': { kind: 'read-line', stores: [1] },
  getcwd: inputText(0, [1], 'buffer'),
  getwd: inputText(0, [], 'buffer', 'path'),
  realpath: { ...inputText(1, [], 'buffer', 'path'), strings: [0] },
  'tmpnam tmpnam_r': inputText(0, [], 'buffer', 'temporary'),
  'gethostname getdomainname': { ...inputText(0, [1], 'status', 'host'), whenFull: 'leaves-open' },
  getlogin_r: inputText(0, [1], 'error', 255),
  'ttyname_r ptsname_r': { ...inputText(1, [2], 'error'), isTame: true },
  // The GNU form of `strerror_r` returns a string, and may leave the buffer alone.
  'strerror_r confstr': { ...inputText(1, [2], 'unknown'), isTame: true },
  inet_ntop: inputText(2, [3], 'buffer', 'address'),
  inet_pton: { ...inputBytes(2, [], 'unknown'), longest: 'address', fills: true, isTame: true, strings: [1] },
  if_indextoname: inputText(1, [], 'buffer', 15),
  ether_ntoa_r: inputText(1, [], 'buffer', 17),
  getnameinfo: { ...inputText(2, [3], 'error'), second: { destination: 4, bound: [5] }, isTame: true },
  'uuid_unparse uuid_unparse_lower uuid_unparse_upper': inputText(1, [], 'nothing', 36),
  'ctime_r asctime_r': inputText(1, [], 'buffer', 25),
  'read pread pread64': inputBytes(1, [2], 'count'),
  recv: { ...inputBytes(1, [2], 'count'), flags: 3 },
  recvfrom: { ...inputBytes(1, [2], 'count'), flags: 3, stores: [4, 5] },
  'fread fread_unlocked': inputBytes(0, [1, 2], 'items'),
  readlink: { ...inputBytes(1, [2], 'count'), strings: [0] },
  readlinkat: { ...inputBytes(2, [3], 'count'), strings: [1] },
  getrandom: inputBytes(0, [1], 'count'),
  'getentropy arc4random_buf': { ...inputBytes(0, [1], 'unknown'), fills: true },

  'malloc valloc': allocate([0], 'blank'),
  'aligned_alloc memalign': allocate([1], 'blank'),
  calloc: allocate([0, 1], 'zero'),
  'realloc reallocf': allocate([1], 'kept'),
  reallocarray: allocate([1, 2], 'kept'),
  'alloca _alloca alloca_with_align alloca_with_align_and_max': { ...allocate([0], 'blank'), isOnStack: true },

  strlen: { kind: 'measure' },
  strnlen: { kind: 'measure', bound: 1 },
  'strspn strcspn': { kind: 'measure', isPrefix: true, strings: [1] },
  'strchr strrchr': { kind: 'search', seeks: 'character' },
  'index rindex': { kind: 'search', seeks: 'character', namesake: 'likely-other' },
  strchrnul: { kind: 'search', seeks: 'character', neverFails: true },
  strpbrk: { kind: 'search', seeks: 'set', strings: [1] },
  'strstr strcasestr': { kind: 'search', seeks: 'string', strings: [1] },
  'memchr memrchr': { kind: 'search', seeks: 'character', count: 2 },

  'strcmp strcasecmp': { kind: 'compare' },
  'strncmp strncasecmp': { kind: 'compare', bound: 2 },
  'strcoll strverscmp fopen rename setenv': readStrings(0, 1),
  'puts fputs perror atof system unlink remove access chdir mkdir rmdir opendir open': readStrings(0),
  'atoi atol atoll': { ...readStrings(0), isRepeatable: true },
  'strtol strtoul strtoll strtoull strtoimax strtoumax': { ...readStrings(0), stores: [1], isRepeatable: true },
  'strtod strtof strtold stat lstat': { ...readStrings(0), stores: [1] },
  'memcmp bcmp': readBytes([0, 1], [2]),
  'fwrite fwrite_unlocked': readBytes([0], [1, 2]),
  'write pwrite pwrite64 send sendto': readBytes([1], [2]),

  'abs labs llabs imaxabs fabs fabsf': compute('absolute'),
  [overflowForms('add')]: checked('+'),
  [overflowForms('sub')]: checked('-'),
  [overflowForms('mul')]: checked('*'),
  'floor floorf': compute('floor'),
  'ceil ceilf': compute('ceiling'),
  'trunc truncf': compute('truncate'),
  'round roundf lround lroundf llround': compute('round'),
  'fmin fminf': compute('minimum'),
  'fmax fmaxf': compute('maximum'),
  'toupper tolower': compute('change-case'),
  isdigit: classify(48, 57),
  isxdigit: classify(48, 102),
  isascii: classify(0, 127),
  // As in the C and UTF-8 locales, where no byte past ASCII is in any class.
  isupper: classify(65, 90),
  islower: classify(97, 122),
  isalpha: classify(65, 122),
  isalnum: classify(48, 122),
  'isspace isblank': classify(9, 32),
  isprint: classify(32, 126),
  'isgraph ispunct': classify(33, 126),
  iscntrl: classify(0, 127),

  'htons ntohs htonl ntohl htobe16 htole16 be16toh le16toh htobe32 htole32 be32toh le32toh': PURE,
  'htobe64 htole64 be64toh le64toh bswap16 bswap32 bswap64 __bswap_16 __bswap_32 __bswap_64': PURE,
  'ffs ffsl ffsll popcount popcountl popcountll clz clzl clzll ctz ctzl ctzll': { ...PURE, namesake: 'likely-other' },

  'getenv secure_getenv': { kind: 'return-text', strings: [0] },
  'getopt getopt_long getopt_long_only': { kind: 'read', takesOption: true, namesake: 'same' },
  inet_ntoa: { kind: 'return-text', length: { min: 7, usual: 15, max: 15 } },
  // The year is printed whole, with 1 to 11 characters.
  asctime: { kind: 'return-text', length: { min: 22, usual: 25, max: 32 } },
  ctime: { kind: 'return-text', length: { min: 22, usual: 25, max: 32 }, overwritesTime: true },
  'gmtime localtime': { kind: 'read', overwritesTime: true },
  'gmtime_r localtime_r': { kind: 'break-down-time', destination: 1 },
  'time mktime': { kind: 'read', stores: [0] },
  gettimeofday: { kind: 'read', stores: [0, 1] },
  clock_gettime: { kind: 'read', stores: [1] },
  'rand getpid getppid': { kind: 'read', returns: { min: 0n } },
  'random lrand48': { kind: 'read', returns: { min: 0n, max: 2n ** 31n - 1n } },
  mrand48: { kind: 'read', returns: { min: -(2n ** 31n), max: 2n ** 31n - 1n } },
  'getc fgetc getchar getc_unlocked': { kind: 'read', returns: { min: -1n, max: 255n, isUsual: true } },
  'free putchar putc fputc fflush fclose close strerror __errno_location': readStrings(),
  'object_size dynamic_object_size constant_p prefetch': readStrings(),
};

/** Each wide function, with the narrow one that it is in all but the width of a character. */
const WIDE: Record<string, string> = {
  swprintf: 'snprintf',
  wprintf: 'printf',
  fwprintf: 'fprintf',
  wscanf: 'scanf',
  fwscanf: 'fscanf',
  swscanf: 'sscanf',
  wcsftime: 'strftime',
  wcscpy: 'strcpy',
  wcpcpy: 'stpcpy',
  wcscat: 'strcat',
  wcsncat: 'strncat',
  wcslcpy: 'strlcpy',
  wcslcat: 'strlcat',
  wcsncpy: 'strncpy',
  wcpncpy: 'stpncpy',
  wmemcpy: 'memcpy',
  wmempcpy: 'mempcpy',
  wmemmove: 'memmove',
  wmemset: 'memset',
  wmemcmp: 'memcmp',
  wmemchr: 'memchr',
  wcsdup: 'strdup',
  wcslen: 'strlen',
  wcsnlen: 'strnlen',
  wcsspn: 'strspn',
  wcscspn: 'strcspn',
  wcschr: 'strchr',
  wcsrchr: 'strrchr',
  wcspbrk: 'strpbrk',
  wcsstr: 'strstr',
  wcscmp: 'strcmp',
  wcsncmp: 'strncmp',
  fgetws: 'fgets',
  fputws: 'fputs',
  wcscasecmp: 'strcasecmp',
  wcsncasecmp: 'strncasecmp',
  wcscoll: 'strcoll',
  wcsxfrm: 'strxfrm',
  wcstol: 'strtol',
  wcstoul: 'strtol',
  wcstoll: 'strtol',
  wcstoull: 'strtol',
  wcstod: 'strtol',
};

/** The rows as they are written, for other platforms to build on. */
const ROWS = tableOf(NARROW);

export function like(name: string): Model {
  const model = ROWS.get(name);
  if (model === undefined) throw new Error(`The C library has no row for '${name}'`);
  return model;
}

export const C_LIBRARY: ReadonlyMap<string, Model> = buildLibrary();

function buildLibrary(): Map<string, Model> {
  const library = new Map(ROWS);
  for (const [name, narrow] of Object.entries(WIDE)) library.set(name, { ...like(narrow), isWide: true });
  for (const [name, model] of [...library]) {
    if (model.kind === 'print' || model.kind === 'scan')
      library.set(`v${name}`, { ...model, firstArgument: undefined });
  }
  for (const [name, model] of library) {
    if (/^(str|stp|mem|wcs)|printf$/.test(name)) library.set(name, { ...model, namesake: 'same' });
  }
  return library;
}
