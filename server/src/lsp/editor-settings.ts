import type { Connection } from 'vscode-languageserver';
import type { InlayHintMode } from '../service/results.js';
import { propertyOf } from './client-features.js';
import { SETTINGS_SECTION } from './protocol.js';

export interface FolderSettings {
  /** The keys that `.strfit.json` has too, not yet validated. */
  readonly shared: Readonly<Record<string, unknown>>;
  readonly inlayHints: InlayHintMode;
  readonly allowedCompilers: readonly string[];
  readonly problems: readonly string[];
}

const INLAY_HINT_MODES: readonly InlayHintMode[] = ['always', 'unproven', 'never'];
const DEFAULT_INLAY_HINTS: InlayHintMode = 'unproven';

/** The editor's settings. Pulled ones override pushed ones, which override those given at the start. */
export class EditorSettings {
  private readonly initial: unknown;
  private readonly isTrusted: boolean;
  private pushed: unknown;

  constructor(
    private readonly connection: Connection,
    private readonly canPull: boolean,
    initializationOptions: unknown,
  ) {
    const settings = propertyOf(initializationOptions, 'settings');
    this.initial = propertyOf(settings, SETTINGS_SECTION) ?? settings;
    this.isTrusted = propertyOf(initializationOptions, 'trusted') !== false;
  }

  /** Takes the `settings` of `workspace/didChangeConfiguration`. */
  push(settings: unknown): void {
    this.pushed = propertyOf(settings, SETTINGS_SECTION);
  }

  async forFolder(folderUri: string | undefined): Promise<FolderSettings> {
    const [ofUser, ofFolder] = await this.pull(folderUri);
    const userSettings = merge(this.initial, this.pushed, ofUser);
    const { inlayHints = DEFAULT_INLAY_HINTS, ...shared } = merge(userSettings, ofFolder);
    delete shared.allowedCompilers;
    // A folder's own settings come with the repository, so they cannot allow a program to run.
    const { allowedCompilers = [] } = userSettings;
    const mode = INLAY_HINT_MODES.find((name) => name === inlayHints);
    const isList = isListOfStrings(allowedCompilers);
    return {
      shared,
      inlayHints: mode ?? DEFAULT_INLAY_HINTS,
      allowedCompilers: isList && this.isTrusted ? allowedCompilers : [],
      problems: [
        ...(mode ? [] : [`editor settings: 'inlayHints' must be one of ${INLAY_HINT_MODES.join(', ')}`]),
        ...(isList ? [] : ["editor settings: 'allowedCompilers' must be a list of strings"]),
      ],
    };
  }

  private async pull(scopeUri: string | undefined): Promise<unknown[]> {
    if (!this.canPull) return [];
    const section = SETTINGS_SECTION;
    try {
      const answers: unknown = await this.connection.workspace.getConfiguration([{ section }, { section, scopeUri }]);
      return Array.isArray(answers) ? (answers as unknown[]) : [];
    } catch (error) {
      this.connection.console.warn(`The editor did not give its settings: ${String(error)}`);
      return [];
    }
  }
}

/** Later layers win, key by key. A null is no setting. */
function merge(...layers: unknown[]): Record<string, unknown> {
  const entries = layers.flatMap((layer) => (typeof layer === 'object' && layer !== null ? Object.entries(layer) : []));
  return Object.fromEntries(entries.filter(([, value]) => value !== null));
}

function isListOfStrings(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((item) => typeof item === 'string');
}
