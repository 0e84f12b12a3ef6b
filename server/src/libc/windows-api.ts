// The Windows API, by its reference.
import { like } from './c-library.js';
import type { Input, Model } from './model.js';
import {
  allocate,
  copyString,
  inputBytes,
  inputText,
  readBytes,
  readStrings,
  type Rows,
  tableOf,
  withList,
} from './rows.js';
import { microsoftPrint, sizedCopy, widthsOf } from './windows-runtime.js';

const MAX_PATH = 260;

/** It returns the length, or the size needed, or 0. */
const measured = (destination: number, bound: number): Input => ({
  ...inputText(destination, [bound], 'length'),
  whenFull: 'measures',
});

const tame = (model: Input): Input => ({ ...model, isTame: true });

/** The count is given and returned through a pointer. */
const counted = (model: Input, boundReceives: Input['boundReceives']): Input => ({ ...model, boundReceives });

/** By default <psapi.h> renames its functions to those of Kernel32. */
const psapi = (names: string): string => `${names} ${names.replaceAll(/\w+/g, 'K32$&')}`;

/** <strsafe.h>, with `Cch` for characters. Each has a `Cb` twin that counts bytes. */
const SAFE: Rows = {
  StringCchCopy: sizedCopy(false, 'hresult'),
  StringCchCat: sizedCopy(true, 'hresult'),
  StringCchCopyN: { ...sizedCopy(false, 'hresult'), taken: 3 },
  StringCchCatN: { ...sizedCopy(true, 'hresult'), taken: 3 },
  ...withList('StringCchPrintf', 'StringCchVPrintf', { ...microsoftPrint(2, 'buffer', 1), returns: 'hresult' }),
  // Flags can make the `Ex` forms fill the buffer or empty it, so only their bounds are judged.
  'StringCchCopyEx StringCchCatEx': { ...tame(inputText(0, [1], 'unknown')), stores: [3, 4] },
  'StringCchCopyNEx StringCchCatNEx': { ...tame(inputText(0, [1], 'unknown')), stores: [4, 5] },
  'StringCchPrintfEx StringCchVPrintfEx': { ...tame(inputText(0, [1], 'unknown')), stores: [2, 3] },
  StringCchGets: inputText(0, [1], 'error'),
  StringCchLength: { kind: 'read', stores: [2] },
};

/** Each has an `A` and a `W` form. */
const TEXT: Rows = {
  ...withList('wsprintf', 'wvsprintf', { ...microsoftPrint(1, 'buffer'), longest: 1024 }),
  ...withList('wnsprintf', 'wvnsprintf', { ...microsoftPrint(2, 'buffer', 1), returns: 'length-or-failure' }),
  lstrcpy: like('strcpy'),
  lstrcat: like('strcat'),
  lstrcpyn: copyString(false, 'result', 'start'),
  StrCatBuff: copyString(true, 'result', 'start'),
  lstrlen: like('strlen'),
  // These compare by the locale, in which strings of two lengths can be equal.
  'lstrcmp lstrcmpi': readStrings(0, 1),
  OutputDebugString: readStrings(0),

  GetModuleFileName: { ...inputText(1, [2], 'length'), whenFull: 'cuts' },
  [psapi('GetModuleFileNameEx GetModuleBaseName')]: { ...inputText(2, [3], 'length'), whenFull: 'cuts' },
  [psapi('GetProcessImageFileName')]: inputText(1, [2], 'unknown'),
  GetCurrentDirectory: measured(1, 0),
  GetTempPath: { ...measured(1, 0), longest: MAX_PATH },
  'GetDllDirectory GetLogicalDriveStrings': tame(inputBytes(1, [0], 'unknown')),
  'GetSystemDirectory GetWindowsDirectory GetSystemWindowsDirectory GetSystemWow64Directory': tame(measured(0, 1)),
  'GetEnvironmentVariable GetShortPathName GetLongPathName': { ...measured(1, 2), strings: [0] },
  ExpandEnvironmentStrings: { ...measured(1, 2), returns: 'size', strings: [0] },
  GetFullPathName: { ...measured(2, 1), strings: [0], stores: [3] },
  SearchPath: { ...measured(4, 3), stores: [5] },
  GetFinalPathNameByHandle: measured(1, 2),
  GetVolumePathName: { ...tame(inputText(1, [2], 'flag')), strings: [0] },
  GetVolumeInformation: {
    ...tame(inputText(1, [2], 'flag')),
    second: { destination: 6, bound: [7] },
    stores: [3, 4, 5],
  },
  GetTempFileName: inputText(3, [], 'flag', MAX_PATH - 1),
  SHGetFolderPath: inputText(4, [], 'error', MAX_PATH - 1),
  'SHGetSpecialFolderPath SHGetPathFromIDList': inputText(1, [], 'flag', MAX_PATH - 1),
  FormatMessage: { ...tame(inputText(4, [5], 'length')), allocatesIf: { flags: 0, bit: 0x100n } },
  GetConsoleTitle: inputText(0, [1], 'unknown'),
  GetWindowText: inputText(1, [2], 'length'),
  GetDlgItemText: inputText(2, [3], 'length'),
  'GetClassName GetKeyNameText GetClipboardFormatName GetAtomName GlobalGetAtomName': tame(inputText(1, [2], 'length')),
  GetMenuString: tame(inputText(2, [3], 'length')),
  // With a count of 0, it stores a pointer to the resource.
  LoadString: { ...tame(inputText(2, [3], 'length')), stores: [2] },
  DragQueryFile: inputText(2, [3], 'unknown'),
  GetLocaleInfo: tame(inputBytes(2, [3], 'length')),
  'GetDateFormat GetTimeFormat GetNumberFormat GetCurrencyFormat': tame(inputText(4, [5], 'size')),
  // With no section or no key, these store a list of strings, and their result is not the length of the first.
  'GetPrivateProfileString GetProfileString': inputText(3, [4], 'unknown'),
  GetPrivateProfileSectionNames: tame(inputBytes(0, [1], 'unknown')),
  GetPrivateProfileSection: tame(inputBytes(1, [2], 'unknown')),
  GetUserName: counted(inputText(0, [1], 'flag', 256), 'size'),
  GetComputerName: counted(inputText(0, [1], 'flag', 15), 'length'),
  GetComputerNameEx: counted(tame(inputText(1, [2], 'flag')), 'length'),
  QueryFullProcessImageName: counted(inputText(2, [3], 'flag'), 'length'),
  ReadConsole: { ...inputBytes(1, [2], 'flag'), reports: 3 },

  RegQueryValueEx: { ...counted(inputBytes(4, [5], 'error'), 'size'), countsBytes: true, strings: [1], stores: [3] },
  RegGetValue: { ...counted(tame(inputBytes(5, [6], 'error')), 'size'), countsBytes: true, strings: [2], stores: [4] },
  RegQueryValue: { ...counted(tame(inputBytes(2, [3], 'error')), 'size'), countsBytes: true },
  RegEnumKey: inputText(2, [3], 'error', 255),
  RegEnumKeyEx: { ...counted(inputText(2, [3], 'error', 255), 'length'), stores: [5, 6, 7] },
  RegEnumValue: { ...counted(inputText(2, [3], 'error'), 'length'), stores: [5, 6, 7] },
};

const OTHERS: Rows = {
  // Whether these store a NUL depends on whether the source's count takes it in.
  MultiByteToWideChar: { ...tame(inputBytes(4, [5], 'length')), offered: 3, isWide: true },
  WideCharToMultiByte: { ...tame(inputBytes(4, [5], 'length')), offered: 3, stores: [7] },
  GetLocaleInfoEx: { ...tame(inputBytes(2, [3], 'length')), isWide: true },
  'GetUserDefaultLocaleName GetSystemDefaultLocaleName': { ...tame(inputText(0, [1], 'size')), isWide: true },
  StringFromGUID2: { ...inputText(1, [2], 'size', 38), isWide: true },
  WriteFile: { ...readBytes([1], [2]), stores: [3, 4] },
  ReadFile: { ...inputBytes(1, [2], 'flag'), reports: 3, stores: [4] },
  'RtlSecureZeroMemory SecureZeroMemory': like('bzero'),
  StrCpyW: { ...like('strcpy'), isWide: true },
  StrCatW: { ...like('strcat'), isWide: true },
  StrCpyNW: { ...copyString(false, 'result', 'start'), isWide: true },
  HeapAlloc: allocate([2], 'unknown'),
  'LocalAlloc GlobalAlloc': allocate([1], 'unknown'),
  CoTaskMemAlloc: like('malloc'),
};

const SUFFIXES = ['A', 'W', ''];

function withByteTwin([name, model]: [string, Model]): [string, Model][] {
  return [
    [name, model],
    [name.replace('Cch', 'Cb'), { ...model, countsBytes: true }],
  ];
}

export const WINDOWS_API = new Map([
  ...[...[...tableOf(SAFE)].flatMap(withByteTwin), ...tableOf(TEXT)].flatMap(([name, model]) =>
    widthsOf(model).map((form, index) => [`${name}${SUFFIXES[index]}`, form] as const),
  ),
  ...tableOf(OTHERS),
]);
