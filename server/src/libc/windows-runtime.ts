// Microsoft's C runtime, by its reference. The `_s` functions are those of C11's Annex K too.
import { like } from './c-library.js';
import type { CopyString, Model, NumberText, Print, Scan } from './model.js';
import { copyBytes, copyString, inputBytes, inputText, integerText, print, type Rows, scan, tableOf } from './rows.js';

export const microsoftPrint = (...row: Parameters<typeof print>): Print => ({ ...print(...row), library: 'ucrt' });

const secureScan = (...row: Parameters<typeof scan>): Scan => ({ ...scan(...row), library: 'ucrt', takesSizes: true });

/** `(destination, size, source)` */
export const sizedCopy = (appends: boolean, returns: CopyString['returns']): CopyString => ({
  ...copyString(appends, 'result', returns),
  source: 2,
  limit: 1,
});

const secureCopy = (appends: boolean): CopyString => ({ ...sizedCopy(appends, 'errno'), whenFull: 'fails' });

/** `(value, destination, size, radix)` */
const secureInteger = (isSigned: boolean): NumberText => ({
  ...integerText(isSigned),
  bound: 2,
  style: { radix: 3, isSigned },
});

const SECURE_PRINT = { returns: 'length-or-failure', whenFull: 'fails' } as const;

/** Each key is the narrow name, the wide one and that of <tchar.h>, with `-` for one that needs no row here. */
const TRIPLES: Rows = {
  '- - _stprintf': microsoftPrint(1, 'buffer'),
  '- - _tprintf': microsoftPrint(0, 'stream'),
  '- - _ftprintf': microsoftPrint(1, 'stream'),
  '- - _stscanf': { ...scan(1, 0), library: 'ucrt' },
  '- _swprintf -': microsoftPrint(1, 'buffer'),
  '_snprintf _snwprintf _sntprintf': {
    ...microsoftPrint(2, 'buffer', 1),
    returns: 'length-or-failure',
    whenFull: 'leaves-open',
  },
  'sprintf_s swprintf_s _stprintf_s': { ...microsoftPrint(2, 'buffer', 1), ...SECURE_PRINT },
  '_snprintf_s _snwprintf_s _sntprintf_s': { ...microsoftPrint(3, 'buffer', 1), ...SECURE_PRINT, taken: 2 },
  'printf_s wprintf_s _tprintf_s': microsoftPrint(0, 'stream'),
  'fprintf_s fwprintf_s _ftprintf_s': microsoftPrint(1, 'stream'),
  '_scprintf _scwprintf _sctprintf': microsoftPrint(0, 'stream'),
  'scanf_s wscanf_s _tscanf_s': secureScan(0),
  'fscanf_s fwscanf_s _ftscanf_s': secureScan(1),
  'sscanf_s swscanf_s _stscanf_s': secureScan(1, 0),

  '- - _tcscpy': like('strcpy'),
  '- - _tcscat': like('strcat'),
  '- - _tcsncpy': like('strncpy'),
  '- - _tcsncat': like('strncat'),
  '- - _tcslen': like('strlen'),
  '- _wcsdup _tcsdup': like('strdup'),
  'strcpy_s wcscpy_s _tcscpy_s': secureCopy(false),
  'strcat_s wcscat_s _tcscat_s': secureCopy(true),
  'strncpy_s wcsncpy_s _tcsncpy_s': { ...secureCopy(false), taken: 3 },
  'strncat_s wcsncat_s _tcsncat_s': { ...secureCopy(true), taken: 3 },
  'memcpy_s wmemcpy_s -': { ...copyBytes(false, 'unknown'), bound: 1, source: 2, count: 3 },
  'memmove_s wmemmove_s -': { ...copyBytes(true, 'unknown'), bound: 1, source: 2, count: 3 },
  'strnlen_s wcsnlen_s -': like('strnlen'),
  '_stricmp _wcsicmp _tcsicmp': like('strcasecmp'),
  '_strnicmp _wcsnicmp _tcsnicmp': like('strncasecmp'),
  '_strlwr _wcslwr _tcslwr': { kind: 'rewrite' },
  '_strupr _wcsupr _tcsupr': { kind: 'rewrite' },
  '_strrev _wcsrev _tcsrev': { kind: 'rewrite' },
  'strtok_s wcstok_s _tcstok_s': like('strtok_r'),

  '_itoa _itow _itot': integerText(true),
  '_ltoa _ltow _ltot': integerText(true),
  '_ultoa _ultow _ultot': integerText(false),
  '_i64toa _i64tow _i64tot': integerText(true),
  '_ui64toa _ui64tow _ui64tot': integerText(false),
  '_itoa_s _itow_s _itot_s': secureInteger(true),
  '_ltoa_s _ltow_s _ltot_s': secureInteger(true),
  '_ultoa_s _ultow_s _ultot_s': secureInteger(false),
  '_i64toa_s _i64tow_s _i64tot_s': secureInteger(true),
  '_ui64toa_s _ui64tow_s _ui64tot_s': secureInteger(false),

  'gets_s _getws_s _getts_s': like('fgets'),
  '_getcwd _wgetcwd _tgetcwd': like('getcwd'),
  '_fullpath _wfullpath _tfullpath': { ...inputText(0, [2], 'buffer'), strings: [1] },
  '_strdate _wstrdate _tstrdate': inputText(0, [], 'buffer', 8),
  '_strtime _wstrtime _tstrtime': inputText(0, [], 'buffer', 8),
  '_strdate_s _wstrdate_s _tstrdate_s': inputText(0, [1], 'error', 8),
  '_strtime_s _wstrtime_s _tstrtime_s': inputText(0, [1], 'error', 8),
  'ctime_s _wctime_s _tctime_s': inputText(0, [1], 'error', 25),
  'asctime_s _wasctime_s _tasctime_s': inputText(0, [1], 'error', 25),
  'strerror_s _wcserror_s _tcserror_s': { ...inputText(0, [1], 'error'), isTame: true },
  'tmpnam_s _wtmpnam_s _ttmpnam_s': { ...inputText(0, [1], 'error'), isTame: true },
  '_makepath_s _wmakepath_s _tmakepath_s': { ...inputText(0, [1], 'error'), isTame: true },
  'getenv_s _wgetenv_s _tgetenv_s': { ...inputText(1, [2], 'error'), stores: [0], strings: [3] },
  'wcstombs_s mbstowcs_s -': { ...inputText(1, [2], 'error'), stores: [0], isTame: true },
};

const SINGLES: Rows = {
  vsnprintf_s: { ...microsoftPrint(3, 'buffer', 1), ...SECURE_PRINT, taken: 2, firstArgument: undefined },
  _mbscpy: like('strcpy'),
  _mbscat: like('strcat'),
  _mbscpy_s: secureCopy(false),
  _mbscat_s: secureCopy(true),
  'stricmp strcmpi': like('strcasecmp'),
  strnicmp: like('strncasecmp'),
  // `_gcvt` is not `gcvt`: it chooses an exponent sooner, and gives it three digits.
  '_gcvt_s _strerror_s': { ...inputText(0, [1], 'error'), isTame: true },
  fread_s: { ...inputBytes(0, [1], 'unknown'), isTame: true },
  _read: like('read'),
  _write: like('write'),
  _memccpy: like('memccpy'),
  '_malloca _aligned_malloc': like('malloc'),
};

/** The narrow, wide and generic forms of a row, in that order. */
export const widthsOf = (model: Model): Model[] => [model, { ...model, isWide: true }, { ...model, isGeneric: true }];

function rowsOf([names, model]: [string, Model]): [string, Model][] {
  const forms = widthsOf(model);
  return names.split(' ').flatMap((name, index): [string, Model][] => {
    const form = forms[index];
    if (name === '-' || form === undefined) return [];
    if (form.kind !== 'print' && form.kind !== 'scan') return [[name, form]];
    return [
      [name, form],
      [name.replace(/^_?/, '$&v'), { ...form, firstArgument: undefined }],
    ];
  });
}

export const WINDOWS_RUNTIME = new Map([...Object.entries(TRIPLES).flatMap(rowsOf), ...tableOf(SINGLES)]);
