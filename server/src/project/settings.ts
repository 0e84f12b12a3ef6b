// The settings that `.strfit.json`, the editor and the command line share. schema/strfit.schema.json describes them.
import { targetNamed, targetNames } from '../c/targets.js';
import { ALL_CODES, CODES, type Code, isCode, isSwitchedOn } from '../checks/codes.js';
import type { Level } from '../flow/facts.js';
import { libraryFunction } from '../libc/lookup.js';
import type { FileConfiguration } from '../service/host.js';
import { isFolder, MAX_SOURCE_BYTES, readText } from './files.js';
import { isRecord, parseJson } from './json.js';
import { defineLine } from './macros.js';
import { resolveWritten } from './paths.js';

export const SETTINGS_FILE = '.strfit.json';

/** Checked values, with absolute paths. */
export interface Settings {
  readonly level?: Level;
  readonly target?: string;
  /** A database, or its folder, with the setting's origin for messages. */
  readonly compileCommands?: { readonly path: string; readonly origin: string };
  readonly includePaths?: readonly string[];
  /** `#define` and `#undef` lines. */
  readonly defines?: readonly string[];
  readonly severity?: FileConfiguration['severities'];
  /** From options such as `--audit`, which must not lower a severity that the settings give. */
  readonly switchedOn?: readonly Code[];
  /** Patterns in the syntax of `.gitignore`, with the folder that they start from. */
  readonly exclude?: readonly { readonly folder: string; readonly patterns: readonly string[] }[];
  readonly functions?: Readonly<Record<string, string>>;
  /** False keeps the analysis within each file and its headers. */
  readonly index?: boolean;
}

export interface CheckedSettings {
  readonly settings: Settings;
  readonly problems: readonly string[];
}

export function readSettingsFile(file: string, folder: string): CheckedSettings | undefined {
  const read = readText(file, MAX_SOURCE_BYTES);
  if (!read) return undefined;
  if ('problem' in read) return { settings: {}, problems: [`${file}: not read, since ${read.problem}`] };
  const json = parseJson(read, file);
  const { settings, problems } = checkSettings(json.value, file, folder);
  return { settings, problems: [...json.problems, ...problems] };
}

/** Keeps each valid value, and names `origin` and the key for each other one. Null and "" set nothing. */
export function checkSettings(raw: unknown, origin: string, folder: string): CheckedSettings {
  if (raw === undefined || raw === null) return { settings: {}, problems: [] };
  if (!isRecord(raw)) return { settings: {}, problems: [`${origin}: the settings must be a JSON object`] };
  const problems: string[] = [];
  const settings: Settings = {};
  for (const [key, value] of Object.entries(raw)) {
    if (key === '$schema' || value === null || value === '') continue;
    const reject: Reject = (complaint, item = '') => {
      problems.push(`${origin}: '${key}${item}' ${complaint}; it is ignored`);
      return [];
    };
    const reader = Object.hasOwn(READERS, key) ? READERS[key as SettingKey] : undefined;
    if (reader) Object.assign(settings, reader(value, { reject, origin, folder }));
    else reject(key === 'allowedCompilers' ? ONLY_THE_USER_ALLOWS : `is not a setting (${oneOf(SETTING_KEYS)})`);
  }
  // These are kept, since a build may yet make them.
  const absent = (settings.includePaths ?? []).filter((include) => !isFolder(include));
  problems.push(...absent.map((include) => `${origin}: 'includePaths' names ${include}, which is not a folder`));
  return { settings, problems };
}

/** Later layers win. Lists and maps add up. */
export function mergeSettings(layers: readonly Settings[]): Settings {
  return layers.reduce(
    (lower, upper) => ({
      ...lower,
      ...upper,
      includePaths: [...(upper.includePaths ?? []), ...(lower.includePaths ?? [])],
      defines: [...(lower.defines ?? []), ...(upper.defines ?? [])],
      severity: { ...lower.severity, ...upper.severity, ...usualSeverities(upper.switchedOn, lower.severity) },
      exclude: [...(lower.exclude ?? []), ...(upper.exclude ?? [])],
      functions: { ...lower.functions, ...upper.functions },
    }),
    {},
  );
}

function usualSeverities(codes: readonly Code[] = [], given: Settings['severity'] = {}): Settings['severity'] {
  const off = codes.filter((code) => !isSwitchedOn(code, given));
  return Object.fromEntries(off.map((code) => [code, CODES[code].severity]));
}

type SettingKey = Exclude<keyof Settings, 'switchedOn'>;

/** Reports a value, or the `item` within it. The empty list that it gives suits `flatMap`. */
type Reject = (complaint: string, item?: string) => [];
type Reader = (value: unknown, context: { reject: Reject; origin: string; folder: string }) => Settings | [];

const ONLY_THE_USER_ALLOWS = 'cannot be set by a file in the project: use --allow-compiler or your editor settings';
const SEVERITIES = ['error', 'warning', 'info', 'off'];
const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;

const READERS: Readonly<Record<SettingKey, Reader>> = {
  level: (value, { reject }) => (value === 1 || value === 2 ? { level: value } : reject(mustBe('1 or 2', value))),

  target: (value, { reject }) =>
    typeof value === 'string' && targetNamed(value.trim())
      ? { target: value.trim() }
      : reject(mustBe(`a target triple or ${oneOf(targetNames)}`, value)),

  compileCommands: (value, { reject, origin, folder }) =>
    typeof value === 'string'
      ? { compileCommands: { path: settingPath(folder, value), origin: `${origin}: 'compileCommands'` } }
      : reject(mustBe('a path', value)),

  includePaths: (value, { reject, folder }) => ({
    includePaths: strings(value, reject).map((item) => settingPath(folder, item)),
  }),

  defines: (value, { reject }) => ({
    defines: (isRecord(value) ? definitionsIn(value, reject) : strings(value, reject)).flatMap(
      (item) => defineLine(item) ?? reject(mustBe('NAME or NAME=VALUE', item), '[]'),
    ),
  }),

  severity: (value, { reject }) => ({
    severity: stringMap(value, reject, (code, severity) => {
      if (!isCode(code)) return `is not a code (${oneOf(ALL_CODES)})`;
      return SEVERITIES.includes(severity) ? undefined : mustBe(oneOf(SEVERITIES), severity);
    }),
  }),

  exclude: (value, { reject, folder }) => ({ exclude: [{ folder, patterns: strings(value, reject) }] }),

  functions: (value, { reject }) => ({
    functions: stringMap(value, reject, (name, model) => {
      if (!IDENTIFIER.test(name)) return 'is not the name of a function';
      return libraryFunction(model, new Map()) ? undefined : mustBe('a library function that strfit knows', model);
    }),
  }),

  index: (value, { reject }) =>
    typeof value === 'boolean' ? { index: value } : reject(mustBe('true or false', value)),
};

export const SETTING_KEYS = Object.keys(READERS);

/** People bring the `${workspaceFolder}` of VS Code's own settings along. */
function settingPath(folder: string, written: string): string {
  return resolveWritten(folder, written.replace(/^\$\{workspace(Folder|Root)\}/, '.'));
}

function strings(value: unknown, reject: Reject): string[] {
  if (!Array.isArray(value)) return reject(mustBe('a list of strings', value));
  return value.flatMap((item: unknown, index) =>
    typeof item === 'string' ? item : reject(mustBe('a string', item), `[${index}]`),
  );
}

function definitionsIn(macros: Readonly<Record<string, unknown>>, reject: Reject): string[] {
  return Object.entries(macros).flatMap(([name, value]) =>
    typeof value === 'string' || typeof value === 'number'
      ? `${name}=${value}`
      : reject(mustBe('a string or a number', value), `.${name}`),
  );
}

function stringMap(
  value: unknown,
  reject: Reject,
  complaintAbout: (key: string, text: string) => string | undefined,
): Record<string, string> {
  // Lua has one empty table for both lists and maps, so Neovim sends [] for {}.
  if (Array.isArray(value) && value.length === 0) return {};
  const entries = isRecord(value) ? Object.entries(value) : reject(mustBe('an object', value));
  return Object.fromEntries(
    entries.flatMap(([key, text]): [string, string][] => {
      if (typeof text !== 'string') return reject(mustBe('a string', text), `.${key}`);
      const complaint = complaintAbout(key, text);
      return complaint ? reject(complaint, `.${key}`) : [[key, text]];
    }),
  );
}

function mustBe(expected: string, actual: unknown): string {
  return `must be ${expected}, not ${describe(actual)}`;
}

function describe(value: unknown): string {
  if (Array.isArray(value)) return 'a list';
  return isRecord(value) ? 'an object' : JSON.stringify(typeof value === 'string' ? value.slice(0, 60) : value);
}

function oneOf(names: readonly string[]): string {
  return `one of ${names.join(', ')}`;
}
