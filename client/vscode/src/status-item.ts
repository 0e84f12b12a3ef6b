import { type Command, Disposable, LanguageStatusSeverity, languages, window, workspace } from 'vscode';
import { State } from 'vscode-languageclient/node';
import type { FileStatus } from '../../../server/src/lsp/protocol.js';
import { C_DOCUMENTS, type ServerListener } from './server.js';

const DETAILS: Command = { title: 'Details', command: 'strfit.showFileInfo' };
const RESTART: Command = { title: 'Restart', command: 'strfit.restart' };
const MACROS_NAMED = 2;

/** Says, under the `{}` of the status bar, how much of the active file was checked. */
export class StatusItem implements ServerListener, Disposable {
  private readonly item = languages.createLanguageStatusItem('strfit.status', C_DOCUMENTS);
  /** By URI. An entry goes when its document closes, and all go when the server's state changes. */
  private readonly files = new Map<string, FileStatus>();
  private state = State.Starting;
  private readonly resources = Disposable.from(
    this.item,
    window.onDidChangeActiveTextEditor(() => this.render()),
    workspace.onDidCloseTextDocument(({ uri }) => this.files.delete(uri.toString())),
  );

  constructor() {
    this.item.name = 'strfit';
    this.render();
  }

  stateChanged(state: State): void {
    this.state = state;
    this.files.clear();
    this.render();
  }

  fileChanged(status: FileStatus): void {
    this.files.set(status.uri, status);
    this.render();
  }

  dispose(): void {
    this.resources.dispose();
  }

  private render(): void {
    const { item, state } = this;
    const file = this.files.get(window.activeTextEditor?.document.uri.toString() ?? '');
    const isDown = state !== State.Starting && state !== State.Running;
    item.busy = state === State.Starting || file?.isIndexing === true;
    item.command = isDown ? RESTART : DETAILS;
    item.text = isDown ? 'strfit is not running' : headline(file);
    item.detail = file && !file.isCpp ? detail(file) : undefined;
    item.severity = isDown ? LanguageStatusSeverity.Error : severity(file);
  }
}

function headline(file: FileStatus | undefined): string {
  if (!file) return 'strfit';
  if (file.isExcluded) return 'strfit: file excluded';
  if (file.isCpp) return 'strfit: C++ is not read';
  if (file.isIndexing) return 'strfit: reading other files';
  const shares = [
    ...(file.calls > 0 ? [`${file.callsProvenToFit} of ${counted(file.calls, 'call')}`] : []),
    ...(file.stores > 0 ? [`${file.storesProvenToFit} of ${counted(file.stores, 'store')}`] : []),
  ];
  return shares.length > 0 ? `strfit: ${shares.join(' and ')} proven to fit` : 'strfit: no writes to check';
}

function detail({ target, level, missingHeaders, skippedFunctions, inactiveCode, problems }: FileStatus): string {
  const parts = [target, `level ${level}`];
  if (missingHeaders.length > 0) parts.push(`${counted(missingHeaders.length, 'header')} missing`);
  if (skippedFunctions.length > 0) parts.push(`${counted(skippedFunctions.length, 'function')} not read`);
  if (inactiveCode.lines > 0) {
    const macros = inactiveCode.switches.slice(0, MACROS_NAMED).map(({ macro }) => macro);
    parts.push(
      `${counted(inactiveCode.lines, 'line')} in inactive #if${macros.length > 0 ? ` (${macros.join(', ')})` : ''}`,
    );
  }
  if (problems.length > 0) parts.push(counted(problems.length, 'problem'));
  return parts.join(', ');
}

/** A function that is not read is no cause for alarm: it is usually the one being typed. Nor is a C++ header. */
function severity(file: FileStatus | undefined): LanguageStatusSeverity {
  const needsAttention = file !== undefined && !file.isCpp && file.missingHeaders.length + file.problems.length > 0;
  return needsAttention ? LanguageStatusSeverity.Warning : LanguageStatusSeverity.Information;
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
