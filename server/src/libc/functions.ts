// The C library, by section 2 and 3 of the Linux manual pages and by ISO C.
import type { Compute, CopyBytes, CopyString, Input, Model, Print, Read } from './model.js';

const print = (format: number, into: Print['into'], bound?: number): Print => ({
  kind: 'print',
  format,
  firstArgument: format + 1,
  into,
  bound,
});

const copyString = (appends: boolean, bound: CopyString['bound'], returns: CopyString['returns']): Model => ({
  kind: 'copy-string',
  appends,
  bound,
  returns,
});

const copyBytes = (mayOverlap: boolean, returns: CopyBytes['returns']): CopyBytes => ({
  kind: 'copy-bytes',
  destination: 0,
  source: 1,
  mayOverlap,
  returns,
});

const inputText = (
  destination: number,
  bound: number[],
  returns: Input['returns'],
  longest?: Input['longest'],
): Input => ({
  kind: 'input',
  destination,
  bound,
  terminates: true,
  returns,
  longest,
});

const inputBytes = (destination: number, bound: number[], returns: Input['returns']): Input => ({
  ...inputText(destination, bound, returns),
  terminates: false,
});

const readStrings = (...strings: number[]): Model => ({ kind: 'read', strings });
const readBytes = (pointers: number[], count: number[]): Read => ({ kind: 'read', bytes: { pointers, count } });
const returning = (min: bigint, max?: bigint): Read => ({ kind: 'read', returns: { min, max } });
const compute = (operation: Compute['operation']): Model => ({ kind: 'compute', operation });
const classify = (first: number, last: number): Model => ({ kind: 'classify', first, last });

/** Each key is a list of names. */
const NARROW: Record<string, Model> = {
  sprintf: print(1, 'buffer'),
  snprintf: print(2, 'buffer', 1),
  printf: print(0, 'stream'),
  'fprintf dprintf syslog': print(1, 'stream'),
  asprintf: print(1, 'allocation'),
  scanf: { kind: 'scan', format: 0, firstArgument: 1 },
  fscanf: { kind: 'scan', format: 1, firstArgument: 2 },
  sscanf: { kind: 'scan', format: 1, firstArgument: 2, source: 0 },
  strftime: { kind: 'format-time' },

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
  memset: { kind: 'fill', value: 1, count: 2 },
  'bzero explicit_bzero': { kind: 'fill', count: 1 },
  'strdup _strdup': { kind: 'duplicate' },
  strndup: { kind: 'duplicate', bound: 1 },

  'fgets fgets_unlocked': inputText(0, [1], 'buffer'),
  gets: inputText(0, [], 'buffer'),
  getcwd: inputText(0, [1], 'buffer'),
  realpath: { ...inputText(1, [], 'buffer', 'path'), strings: [0] },
  gethostname: inputText(0, [1], 'status', 255),
  'getlogin_r getdomainname': inputText(0, [1], 'status', 255),
  ttyname_r: inputText(1, [2], 'status'),
  inet_ntop: inputText(2, [3], 'buffer', 'address'),
  'ctime_r asctime_r': inputText(1, [], 'buffer', 25),
  'read pread recv': inputBytes(1, [2], 'count'),
  recvfrom: { ...inputBytes(1, [2], 'count'), stores: [4, 5] },
  'fread fread_unlocked': inputBytes(0, [1, 2], 'items'),
  readlink: { ...inputBytes(1, [2], 'count'), strings: [0] },
  readlinkat: { ...inputBytes(2, [3], 'count'), strings: [1] },

  malloc: { kind: 'allocate', size: [0], contents: 'blank' },
  aligned_alloc: { kind: 'allocate', size: [1], contents: 'blank' },
  calloc: { kind: 'allocate', size: [0, 1], contents: 'zero' },
  realloc: { kind: 'allocate', size: [1], contents: 'kept' },
  reallocarray: { kind: 'allocate', size: [1, 2], contents: 'kept' },
  'alloca _alloca alloca_with_align alloca_with_align_and_max': {
    kind: 'allocate',
    size: [0],
    contents: 'blank',
    isOnStack: true,
  },

  strlen: { kind: 'measure' },
  strnlen: { kind: 'measure', bound: 1 },
  'strspn strcspn': { kind: 'measure', isPrefix: true, strings: [1] },
  'strchr strrchr': { kind: 'search', seeks: 'character' },
  strchrnul: { kind: 'search', seeks: 'character', neverFails: true },
  strpbrk: { kind: 'search', seeks: 'set', strings: [1] },
  'strstr strcasestr': { kind: 'search', seeks: 'string', strings: [1] },
  'memchr memrchr': { kind: 'search', seeks: 'character', count: 2 },

  'strcmp strcasecmp': { kind: 'compare' },
  'strncmp strncasecmp': { kind: 'compare', bound: 2 },
  'strcoll strverscmp fopen rename setenv': readStrings(0, 1),
  'puts fputs perror atoi atol atoll atof system unlink remove access chdir mkdir rmdir opendir open': readStrings(0),
  'strtol strtoul strtoll strtoull strtod strtof strtold strtoimax strtoumax stat lstat': {
    kind: 'read',
    strings: [0],
    stores: [1],
  },
  'memcmp bcmp': readBytes([0, 1], [2]),
  'fwrite fwrite_unlocked': readBytes([0], [1, 2]),
  'write pwrite send sendto': readBytes([1], [2]),

  'abs labs llabs imaxabs fabs fabsf': compute('absolute'),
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

  'getenv secure_getenv': { kind: 'return-text', strings: [0] },
  inet_ntoa: { kind: 'return-text', length: { min: 7, max: 15 } },
  'ctime asctime': { kind: 'return-text', length: { min: 25, max: 25 } },
  'gmtime_r localtime_r': { kind: 'break-down-time', destination: 1 },
  'time mktime': { kind: 'read', stores: [0] },
  gettimeofday: { kind: 'read', stores: [0, 1] },
  clock_gettime: { kind: 'read', stores: [1] },
  'rand random lrand48 getpid getppid': returning(0n),
  'getc fgetc getchar getc_unlocked': returning(-1n, 255n),
  'free  putchar putc fputc fflush fclose close gmtime localtime strerror __errno_location': readStrings(),
  'htons ntohs htonl ntohl object_size dynamic_object_size constant_p prefetch': readStrings(),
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
};

export const LIBRARY: ReadonlyMap<string, Model> = buildLibrary();

function buildLibrary(): Map<string, Model> {
  const library = new Map<string, Model>();
  for (const [names, model] of Object.entries(NARROW)) for (const name of names.split(' ')) library.set(name, model);
  for (const [name, narrow] of Object.entries(WIDE)) {
    const model = library.get(narrow);
    if (model) library.set(name, { ...model, isWide: true });
  }
  for (const [name, model] of [...library]) {
    if (model.kind === 'print' || model.kind === 'scan')
      library.set(`v${name}`, { ...model, firstArgument: undefined });
  }
  return library;
}
