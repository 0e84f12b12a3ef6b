import type { Recorder } from './recording.js';

/** By how many a name opens more braces than it closes, once it is expanded. */
export type BracesOf = (name: string) => number;

const MAX_DEPTH = 16;

/** For looking ahead in text that is not yet expanded. The macros that it looks at go into the open recording. */
export function macroBraces(recorder: Recorder): BracesOf {
  let known: Map<string, number> | undefined;
  const bracesOf = (name: string, depth: number): number => {
    const macro = depth < MAX_DEPTH ? recorder.macro(name) : undefined;
    if (macro === undefined) return 0;
    known ??= new Map();
    let count = known.get(name);
    if (count !== undefined) return count;
    count = 0;
    // A macro that names itself does not expand again.
    known.set(name, 0);
    recorder.work += macro.shape.body.length;
    for (const { kind, text } of macro.shape.body) {
      count += kind === 'identifier' ? bracesOf(text, depth + 1) : Number(text === '{') - Number(text === '}');
    }
    known.set(name, count);
    return count;
  };
  return (name) => bracesOf(name, 0);
}
