// Keeps squiggles and hints from flickering. While a statement is half typed, every open file shows what it showed
// before, moved along by the edits: the statement may swallow later functions, and callers anywhere may rest on it.
// Once it is finished, or the user pauses or saves, the fresh answers show, and with them only those old ones that lie in
// code that still cannot be read, or have a note there.
import type { TextEdit } from '../preprocess/piece-text.js';
import type { Location } from '../preprocess/token.js';
import type { Document } from '../service/document.js';
import { isSameLocation } from '../service/locations.js';
import type { Diagnostic, InlayHint } from '../service/results.js';
import type { OpenFile } from './open-file.js';
import { isHalfTyped, type Run, runAfter } from './typing.js';

/** Text that looks half typed may be all that the user means to write. */
const PAUSE_MILLISECONDS = 2000;

/** What the client was last told. It goes with the document, which a change of settings replaces. */
interface Shown {
  readonly document: Document;
  diagnostics?: readonly Diagnostic[];
  hints?: readonly InlayHint[];
}

export class SteadyAnswers {
  private readonly shown = new Map<OpenFile, Shown>();
  private typing: { readonly file: OpenFile; readonly run: Run; isPaused: boolean } | undefined;
  /** The files that were last given old answers in place of fresh ones. */
  private readonly behind = new Set<OpenFile>();
  private pause: NodeJS.Timeout | undefined;

  constructor(
    private readonly bufferAt: (path: string) => OpenFile | undefined,
    private readonly checkAgain: (file: OpenFile) => void,
  ) {}

  edited(file: OpenFile): void {
    clearTimeout(this.pause);
    this.pause = undefined;
    for (const edit of file.latestEdits) {
      const run = runAfter(this.typing?.file === file ? this.typing.run : undefined, edit);
      this.typing = { file, run, isPaused: false };
      for (const [other, shown] of this.shown) {
        shown.diagnostics &&= shown.diagnostics.flatMap((diagnostic) => movedDiagnostic(diagnostic, file.path, edit));
        if (other === file) shown.hints &&= shown.hints.flatMap((hint) => movedHint(hint, edit));
      }
    }
  }

  /** The user has saved, or paused. */
  stopTyping(): void {
    if (this.typing) this.typing.isPaused = true;
    this.catchUp();
  }

  closed(file: OpenFile): void {
    this.shown.delete(file);
    this.behind.delete(file);
    if (this.typing?.file === file) this.typing = undefined;
    this.catchUp();
  }

  /** What stands in for a check while a statement is half typed. That also spares the analysis of its callers. */
  heldDiagnostics(file: OpenFile): readonly Diagnostic[] | undefined {
    const old = this.shownIn(file)?.diagnostics;
    return old && this.holdsBack(file) ? old : undefined;
  }

  heldHints(file: OpenFile, start: number, end: number): readonly InlayHint[] | undefined {
    const old = this.shownIn(file)?.hints;
    return old && this.holdsBack(file) ? old.filter(({ offset }) => start <= offset && offset <= end) : undefined;
  }

  /** If `isIndexing`, `fresh` holds only the file's own findings, so those that rest on other files are kept too. */
  diagnostics(file: OpenFile, fresh: readonly Diagnostic[], isIndexing = false): readonly Diagnostic[] {
    const shown = this.shownIn(file);
    if (!shown) return fresh;
    const old = shown.diagnostics;
    this.behind.delete(file);
    this.catchUp();
    const isRenewed = ({ code, location }: Diagnostic) =>
      fresh.some((other) => other.code === code && isSameLocation(other.location, location));
    const isUnread = (location: Location) => (isIndexing && location.path !== file.path) || this.isUnreadable(location);
    const kept = (old ?? []).filter(
      (diagnostic) =>
        !isRenewed(diagnostic) && [diagnostic, ...diagnostic.notes].some(({ location }) => isUnread(location)),
    );
    shown.diagnostics = [...fresh, ...kept].sort((a, b) => a.location.start - b.location.start);
    return shown.diagnostics;
  }

  /** `fresh` holds the hints from `start` to `end`. */
  hints(file: OpenFile, start: number, end: number, fresh: readonly InlayHint[]): readonly InlayHint[] {
    const shown = this.shownIn(file);
    if (!shown) return fresh;
    const isAsked = ({ offset }: InlayHint) => start <= offset && offset <= end;
    const kept = shown.hints?.filter((hint) => !isAsked(hint) || shown.document.isUnreadableAt(hint.offset));
    shown.hints = [...fresh, ...(kept ?? [])].sort((a, b) => a.offset - b.offset);
    return shown.hints.filter(isAsked);
  }

  private shownIn(file: OpenFile): Shown | undefined {
    const { document } = file;
    if (!document) this.shown.delete(file);
    else if (this.shown.get(file)?.document !== document) this.shown.set(file, { document });
    return this.shown.get(file);
  }

  /** If so, the file is checked again when the typing ends. */
  private holdsBack(file: OpenFile): boolean {
    if (!this.isTyping()) return false;
    this.behind.add(file);
    // The pause counts from the first answer after the keystroke, so that a slow check is not taken for one.
    this.pause ??= setTimeout(() => this.stopTyping(), PAUSE_MILLISECONDS).unref();
    return true;
  }

  private isTyping(): boolean {
    if (!this.typing || this.typing.isPaused) return false;
    const { file, run } = this.typing;
    return isHalfTyped(run, file.source) || file.document?.isUnreadableAt(run.end) === true;
  }

  private catchUp(): void {
    if (this.behind.size === 0 || this.isTyping()) return;
    for (const file of this.behind) this.checkAgain(file);
    this.behind.clear();
  }

  private isUnreadable({ path, start }: Location): boolean {
    return this.bufferAt(path)?.document?.isUnreadableAt(start) === true;
  }
}

/** A finding goes if the edit changes the very text that it underlines. */
function movedDiagnostic(diagnostic: Diagnostic, path: string, edit: TextEdit): Diagnostic[] {
  const { location, marks, notes } = diagnostic;
  if (location.path === path && edit.start < location.end && location.start < edit.end) return [];
  const moved = (place: Location): Location => {
    if (place.path !== path) return place;
    // What is typed at either end of a stretch stays outside it.
    const start = place.start < edit.end ? Math.min(place.start, edit.start) : place.start + growthOf(edit);
    const end = place.end <= edit.start ? place.end : Math.max(place.end, edit.end) + growthOf(edit);
    return { path, start, end: Math.max(start, end) };
  };
  const movedNotes = notes.map((note) => ({ ...note, location: moved(note.location) }));
  return [{ ...diagnostic, location: moved(location), marks: marks.map(moved), notes: movedNotes }];
}

function movedHint(hint: InlayHint, edit: TextEdit): InlayHint[] {
  if (hint.offset <= edit.start) return [hint];
  return hint.offset <= edit.end && edit.start < edit.end ? [] : [{ ...hint, offset: hint.offset + growthOf(edit) }];
}

function growthOf({ start, end, text }: TextEdit): number {
  return text.length - (end - start);
}
