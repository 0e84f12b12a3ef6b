import { type Code, codesOfGccOption } from '../checks/codes.js';
import type { DiagnosticPragma } from '../preprocess/remarks.js';

/** Which codes `#pragma GCC diagnostic` has switched off, at each place in one version of a file. */
export class DiagnosticPragmas {
  /** In source order. Each set holds from its offset up to the next. */
  private readonly stretches: { readonly offset: number; readonly ignored: ReadonlySet<Code> }[] = [];

  constructor(pragmas: readonly DiagnosticPragma[]) {
    const saved: ReadonlySet<Code>[] = [];
    let ignored: ReadonlySet<Code> = new Set();
    for (const { action, option = '', mainLocation } of pragmas) {
      const codes = codesOfGccOption(option);
      if (action === 'push') saved.push(ignored);
      else if (action === 'pop') ignored = saved.pop() ?? new Set();
      else if (codes.length === 0) continue;
      else if (action === 'ignored') ignored = new Set([...ignored, ...codes]);
      else ignored = new Set([...ignored].filter((code) => !codes.includes(code)));
      this.stretches.push({ offset: mainLocation.start, ignored });
    }
  }

  /**
   * The pragmas of one macro use all share its offset, and so does a call between them. Such a call is
   * silenced if any of them silences it.
   */
  ignores(code: Code, offset: number): boolean {
    const before = this.stretches.findLast((stretch) => stretch.offset < offset);
    const atOffset = this.stretches.filter((stretch) => stretch.offset === offset);
    return [before, ...atOffset].some((stretch) => stretch?.ignored.has(code));
  }
}
