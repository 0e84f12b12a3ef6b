import type { Chunk } from './chunk.js';
import type { Engine } from './engine.js';
import type { MainSource } from './main-source.js';
import { readChunk } from './read-chunk.js';

/** The least text that is taken out of the file for the lexer at a time. */
const WINDOW = 2048;

/** Each pause in an `#include` is paid for by replaying the headers before it, and some may not replay. */
const MAX_PAUSES_IN_CHUNK = 40;

/**
 * Reads the main file on from the end of a chunk. Whenever it arrives at the start of an old chunk, that chunk is
 * kept: at no cost if no macro was defined or dropped on the way, as the macro table's later history then still
 * stands; otherwise if its recording replays.
 */
export class Pass {
  /** What takes the place of the old chunks from the first one given up to `next`. */
  readonly chunks: Chunk[] = [];
  private offset: number;
  private pausesInChunk = 0;
  private readonly discards: number;

  /** `next` is the first old chunk in doubt. Without `hasHistory`, the old chunks' versions mean nothing. */
  constructor(
    private readonly engine: Engine,
    private readonly source: MainSource,
    private readonly old: readonly Chunk[],
    public next: number,
    hasHistory: boolean,
  ) {
    const last = next > 0 ? old[next - 1] : undefined;
    this.offset = last?.end ?? 0;
    this.discards = hasHistory ? engine.recorder.table.discards : -1;
    engine.file.setDepth(last?.depthAfter ?? 0);
    this.openWindow(0);
  }

  /**
   * Stops early if it can keep an old chunk at or after `safeFrom` at no cost, as it can then keep all the rest.
   * Gives false if it paused, and is to be run again.
   */
  run(safeFrom: number, shouldPause?: () => boolean): boolean {
    const { engine } = this;
    const { recorder, file } = engine;
    const { table } = recorder;
    while (!recorder.isExhausted && this.skipGap()) {
      engine.shouldPause = this.pausesInChunk < MAX_PAUSES_IN_CHUNK ? shouldPause : undefined;
      let chunk = this.oldChunkHere();
      if (chunk !== undefined && table.discards === this.discards && table.version === chunk.versionBefore) {
        if (chunk.start >= safeFrom) return true;
        table.version = chunk.versionAfter;
        recorder.count(chunk.recording);
      } else if (chunk === undefined || !this.replay(chunk)) chunk = readChunk(this.engine, this.source);
      if (chunk === undefined && engine.wasPaused) this.pausesInChunk++;
      else if (chunk === undefined) this.openWindow(file.lexer.text.length * 4);
      else {
        this.pausesInChunk = 0;
        this.chunks.push(chunk);
        this.offset = chunk.end;
        file.setDepth(chunk.depthAfter);
      }
      if (shouldPause?.()) return false;
    }
    this.next = this.old.length;
    table.discardLater();
    return true;
  }

  /** Moves to the first token after the last chunk. Gives false at the end of the file. */
  private skipGap(): boolean {
    for (let length = 0; ; length = Math.max(length, WINDOW) * 4) {
      const { lexer } = this.engine.file;
      lexer.moveTo(this.offset);
      const code = lexer.skipGap();
      if (!this.source.hasOverrun(lexer)) return code !== -1;
      this.openWindow(length);
    }
  }

  private oldChunkHere(): Chunk | undefined {
    const { lexer, groups } = this.engine.file;
    let chunk = this.old[this.next];
    while (chunk !== undefined && (chunk.isStale || chunk.start < lexer.offset)) chunk = this.old[++this.next];
    return chunk?.depthBefore === groups.length && chunk.startsAt(lexer) ? chunk : undefined;
  }

  private replay(chunk: Chunk): boolean {
    const { recorder } = this.engine;
    const { version } = recorder.table;
    recorder.table.discardLater();
    chunk.isStale = !recorder.replay(chunk.recording);
    chunk.versionBefore = version;
    chunk.versionAfter = recorder.table.version;
    return !chunk.isStale;
  }

  /** The old chunks tell how much text the next one is likely to need. Without any, all of it is needed. */
  private openWindow(atLeast: number): void {
    const { source, offset, old, next } = this;
    const likely = (old[next + 2]?.start ?? source.text.length) - offset;
    this.engine.file.lexer = source.lexerAt(offset, Math.max(atLeast, likely + WINDOW, WINDOW));
  }
}
