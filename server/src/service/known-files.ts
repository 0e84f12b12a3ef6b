import type { FileReader, FileText } from '../preprocess/options.js';
import { digestOf } from '../program/digest.js';
import type { ServiceHost } from './host.js';
import { SourceText } from './source-text.js';

type Answer = ReturnType<FileReader['read']>;

/** What a path held: a digest, which is empty for no file, and a stamp that spares reading it again. */
export type Fingerprint = readonly [path: string, digest: string, stamp?: string];

interface Known {
  readonly stamp: string | undefined;
  digest?: string;
  /** Absent if a stamp told the digest, so that the file was not read. */
  read?: { readonly answer: Answer; source?: SourceText };
}

/** No file has this digest. */
const TORN = '?';

/** The headers that answers rest on, missing ones included, as they were when first looked at. Each stands until `forget`. */
export class KnownFiles implements FileReader {
  private readonly known = new Map<string, Known>();

  constructor(private readonly host: ServiceHost) {}

  read(path: string): Answer {
    const earlier = this.known.get(path);
    if (earlier?.read) return earlier.read.answer;
    const stamp = this.host.stampOf?.(path);
    const answer = this.host.read(path);
    // What was believed on the word of a stamp must not be stored along with what a newer text gave.
    const isTorn = earlier !== undefined && earlier.stamp !== stamp && earlier.digest !== digestOfAnswer(answer);
    this.known.set(
      path,
      isTorn ? { stamp: undefined, digest: TORN, read: { answer } } : { ...earlier, stamp, read: { answer } },
    );
    return answer;
  }

  has(path: string): boolean {
    return this.known.has(path);
  }

  forget(path: string): void {
    this.known.delete(path);
  }

  /** The text that a header's tokens point into. */
  sourceOf(path: string): SourceText | undefined {
    const answer = this.read(path);
    const read = this.known.get(path)?.read;
    if (read && answer && 'text' in answer) read.source ??= new SourceText(answer.text);
    return read?.source;
  }

  fingerprintOf(path: string): Fingerprint {
    const known = this.knownAt(path);
    known.digest ??= digestOfAnswer(known.read?.answer);
    return known.stamp === undefined ? [path, known.digest] : [path, known.digest, known.stamp];
  }

  matches([path, digest, stamp]: Fingerprint): boolean {
    if (stamp !== undefined && !this.known.has(path) && this.host.stampOf?.(path) === stamp) {
      this.known.set(path, { stamp, digest });
    }
    return digest !== TORN && this.fingerprintOf(path)[1] === digest;
  }

  /** Opening, saving or touching a header must not cost its dependants their analyses. */
  isUnchanged(path: string): boolean {
    return this.fingerprintOf(path)[1] === digestOfAnswer(this.host.read(path));
  }

  private knownAt(path: string): Known {
    if (!this.known.has(path)) this.read(path);
    return this.known.get(path) ?? { stamp: undefined };
  }
}

export function digestOfAnswer(answer: Answer | FileText): string {
  if (!answer) return '';
  return 'problem' in answer ? `!${answer.problem}` : `${digestOf(answer.text)}${answer.legacyBytes ? 'L' : ''}`;
}
