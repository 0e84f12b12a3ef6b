import { HASH, matchesAt } from './characters.js';
import type { Engine } from './engine.js';
import { type Header, promote, type Variant } from './header.js';
import { Lexer } from './lexer.js';
import { OpenFile } from './open-file.js';
import type { Recording } from './recording.js';
import { LINE_START } from './source.js';

const BYTES_PER_TOKEN = 100;
const BYTES_PER_STEP = 40;

const INCLUDE = /#[ \t]*include/y;

/** Replays a header whole if it can, or else each stretch between its `#include` lines, and reads only what is left. */
export class HeaderReader {
  private isLeaving = false;
  /** Of the open recording's tokens, those that are the weight of another. */
  private nestedTokens = 0;

  /** `ownVariants` holds the recordings of headers that used the main file's macros. */
  constructor(
    private readonly engine: Engine,
    private readonly ownVariants: WeakMap<Header, Variant[]>,
  ) {}

  read(header: Header, folder: string | undefined): void {
    const { engine, nestedTokens } = this;
    const { recorder, splitter, file: includer } = engine;
    const tokensBefore = recorder.tokens;
    const isReplayed =
      splitter.isEmpty && (this.replay(header.variants, folder) ?? this.replay(this.ownVariants.get(header), folder));
    if (!isReplayed) this.readAfresh(header, folder);
    this.nestedTokens = nestedTokens + recorder.tokens - tokensBefore;
    if (includer.header === undefined) this.isLeaving = false;
  }

  /** Stops every open header. Stopping only the innermost would take for ever if one includes itself twice. */
  leaveAll(): void {
    this.isLeaving = true;
  }

  private readAfresh(header: Header, folder: string | undefined): void {
    const { engine } = this;
    const { recorder, splitter, file: includer } = engine;
    const startsClean = splitter.isEmpty;
    const lexer = new Lexer(header.text, header.region);
    recorder.begin();
    this.nestedTokens = 0;
    engine.file = new OpenFile(lexer, header.lines, recorder, header, folder, includer.depth + 1);
    do {
      if (lexer.at > 0 && splitter.isEmpty) this.takeStretch(header);
      else this.readStretch();
    } while (!this.isLeaving && engine.step());
    engine.file = includer;
    const recording = this.endRecording();
    if (!startsClean || !this.endsClean) return;
    const variant = { recording, folder, weight: weightOf(recording, this.nestedTokens) };
    promote(recording.usesMainFile ? listIn(this.ownVariants, header) : header.variants, variant);
    if (includer.header !== undefined && engine.shouldPause?.()) engine.wasPaused = this.isLeaving = true;
  }

  private takeStretch(header: Header): void {
    const { engine, nestedTokens } = this;
    const { recorder, file } = engine;
    const { lexer, folder } = file;
    if (this.isLeaving || lexer.skipGap() === -1 || this.isAtInclude()) return;
    const start = lexer.at;
    const known = file.isRenumbered ? undefined : this.replay(header.stretches.get(start), folder);
    if (known !== undefined) {
      lexer.at = known.end;
      lexer.spacing = LINE_START;
      file.groups = [...known.groups];
      this.nestedTokens += known.recording.tokens;
      return;
    }
    recorder.begin();
    this.readStretch();
    const recording = this.endRecording();
    if (!this.endsClean || recording.usesMainFile || file.isRenumbered) return;
    const weight = weightOf(recording, this.nestedTokens - nestedTokens);
    promote(listIn(header.stretches, start), { recording, folder, weight, end: lexer.at, groups: [...file.groups] });
    this.nestedTokens = nestedTokens + recording.tokens;
  }

  /** Reads up to the next `#include` that stands between declarations. */
  private readStretch(): void {
    const { engine } = this;
    while (!this.isLeaving && !(engine.splitter.isEmpty && this.isAtInclude()) && engine.step());
  }

  private isAtInclude(): boolean {
    const { lexer } = this.engine.file;
    return lexer.skipGap() === HASH && lexer.isAtDirective(HASH) && matchesAt(INCLUDE, lexer.text, lexer.at);
  }

  private endRecording(): Recording {
    const { recorder } = this.engine;
    if (this.isLeaving || recorder.isExhausted) recorder.forbidReplay();
    return recorder.end();
  }

  private get endsClean(): boolean {
    const { splitter, recorder } = this.engine;
    return splitter.isEmpty && !this.isLeaving && !recorder.isExhausted;
  }

  private replay<Kind extends Variant>(variants: Kind[] | undefined, folder: string | undefined): Kind | undefined {
    const variant = variants?.find((each) => each.folder === folder && this.engine.recorder.replay(each.recording));
    if (variants && variant) promote(variants, variant);
    return variant;
  }
}

function weightOf({ tokens, steps }: Recording, nestedTokens: number): number {
  return (tokens - nestedTokens) * BYTES_PER_TOKEN + steps.length * BYTES_PER_STEP;
}

function listIn<Key, Item>(
  lists: { get(key: Key): Item[] | undefined; set(key: Key, list: Item[]): unknown },
  key: Key,
) {
  const list = lists.get(key) ?? [];
  lists.set(key, list);
  return list;
}
