// What a call comes to, for the reader. The hover and the hint both put this into words, so that they cannot disagree
// with each other, or with a finding on the call.
import { constantValue } from '../../c/constant.js';
import type { Target } from '../../c/target.js';
import { boundsSource, characterSizeOf, failsIfTooLong, modelOf } from '../../checks/call-kinds.js';
import type { Code } from '../../checks/codes.js';
import type { Finding } from '../../checks/finding.js';
import { unprovenWriteOf } from '../../checks/unproven-write.js';
import type { Access, CallFact, Fit, StringFact } from '../../flow/facts.js';
import { judge } from '../verdict.js';

export type Outlook =
  | { readonly kind: 'fits' | 'unproven'; readonly access: Access }
  | { readonly kind: 'overflow' | 'overread'; readonly access: Access; readonly isCertain: boolean }
  /** The output against the bound. With `access`, the write is proven to stay within that. `strcpy_s` fails instead. */
  | { readonly kind: 'cut'; readonly fit: Fit; readonly access: Access | undefined; readonly fails: boolean }
  /** `strncpy` and `strncat` stay within the room, but may take only a part of the source. */
  | { readonly kind: 'partial'; readonly access: Access; readonly source: StringFact }
  | { readonly kind: 'unterminated'; readonly string: StringFact }
  /** The sizes are in order, as far as is known, but a finding says that something else is not. */
  | { readonly kind: 'faulty'; readonly finding: Finding; readonly access: Access | undefined }
  | { readonly kind: 'no-destination' };

/** The findings that say no more than a verdict on sizes does. */
const ABOUT_ROOM: readonly Code[] = ['format-truncation', 'unproven-write'];

/** `findings` are those on this call. */
export function outlookOf(fact: CallFact, findings: readonly Finding[], target: Target): Outlook {
  const sizes = outlookOfSizes(fact, target);
  const isGrave = sizes.kind === 'overflow' || sizes.kind === 'overread' || sizes.kind === 'unterminated';
  const finding =
    isGrave || (sizes.kind === 'cut' && sizes.fails && sizes.fit.verdict !== 'unknown')
      ? undefined
      : findings.find(({ code }) => !ABOUT_ROOM.includes(code));
  if (!finding) return sizes;
  return {
    kind: 'faulty',
    finding,
    access: sizes.kind === 'unproven' || !('access' in sizes) ? undefined : sizes.access,
  };
}

function outlookOfSizes(fact: CallFact, target: Target): Outlook {
  const judgement = judge(fact);
  const { verdict } = judgement;
  if (judgement.concern === 'none') return { kind: 'no-destination' };
  if (judgement.concern === 'termination') return { kind: 'unterminated', string: judgement.string };
  const unproven = unprovenWriteOf(fact);
  if (verdict === 'unknown' && unproven) return { kind: 'unproven', access: unproven };
  if (judgement.concern === 'truncation') {
    const { fit, access } = judgement;
    if (verdict !== 'fits' || !access)
      return { kind: 'cut', fit, access: unproven ? undefined : access, fails: failsIfTooLong(fact) };
    // The output is whole, so it is the output that is written, and the bound that it has.
    return { kind: 'fits', access: { ...access, fit } };
  }
  const { access } = judgement;
  if (verdict === 'unknown') return { kind: 'unproven', access };
  if (verdict !== 'fits') {
    const isCertain = verdict === 'overflows' || verdict === 'overreads';
    return { kind: judgement.concern === 'read' ? 'overread' : 'overflow', access, isCertain };
  }
  const source = partlyTakenSource(fact, target);
  return source ? { kind: 'partial', access, source } : { kind: 'fits', access };
}

function partlyTakenSource(fact: CallFact, target: Target): StringFact | undefined {
  const { strings, write, bound } = fact;
  const isAppend = boundsSource(fact);
  const [source, counted] = [strings.at(-1), isAppend ? bound : write];
  if ((!isAppend && modelOf(fact)?.kind !== 'copy-padded') || !source || !counted?.count || !write) return undefined;
  const { max, formula } = source.length;
  const unit = characterSizeOf(fact, target);
  const taken = isAppend ? constantValue(counted.count) : counted.fit.need.min / unit;
  const isShortEnough = max !== null && taken !== undefined && max <= taken;
  const leavesSpare = isAppend && write.fit.need.max !== null && write.fit.need.max < counted.fit.need.min;
  const isMeasured = formula !== undefined && [formula, `${formula} + 1`].includes(counted.fit.need.formula ?? '');
  return isShortEnough || leavesSpare || isMeasured ? undefined : source;
}
