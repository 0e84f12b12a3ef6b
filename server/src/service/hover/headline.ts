// The first line of a call's hover: what the call comes to, and the counts or the missing fact that decide it.
import type { Expression } from '../../c/tree.js';
import { countsBytes, failsIfTooLong, modelOf } from '../../checks/call-kinds.js';
import type { Code } from '../../checks/codes.js';
import { splitPointer } from '../../checks/expressions.js';
import { isBlockedByAccident, missingFact } from '../../checks/missing-fact.js';
import { textIn } from '../../checks/spelling.js';
import { indexClaim, lengthOf, unitOf } from '../../checks/store-words.js';
import {
  countText,
  hasUsefulBound,
  indexAtFault,
  isUnknown,
  isUnlimited,
  needText,
  quoteBuffer,
  wrapText,
} from '../../checks/wording.js';
import type { Access, CallFact, Fit, Quantity } from '../../flow/facts.js';
import type { Count } from '../../format/argument.js';
import { sourceText } from '../../preprocess/locate.js';
import { greatest } from '../../ranges/bigint.js';
import { STORE } from '../../summaries/summary.js';
import { amount, bytes, hasAmount, shortFormulaOf } from './amounts.js';
import { clause, code, type Line, line, strong } from './card.js';
import type { Outlook } from './outlook.js';

/** The finding beside the hover has the particulars. */
const FAULTS: Readonly<Partial<Record<Code, string>>> = {
  'format-argument': 'has a format that does not match its arguments',
  'format-limit': 'may pass a limit of the C library',
  'stringop-truncation': 'may leave no NUL',
  'stringop-overread': 'may read past the end of an argument',
  restrict: 'has arguments that may overlap',
  'sizeof-pointer': 'is given the size of a pointer',
  'snprintf-return': 'is given a length or an offset that may pass the end',
};

/** `title` is the function that the user calls, which is not the fact's own where that lies inside it. */
export function headline(title: string, fact: CallFact, outlook: Outlook, intMax: bigint): Line {
  const name = strong(title);
  const returns = outlook.kind === 'faulty' || fact.via ? undefined : returnsOf(fact, intMax);
  const returned = returns ? countText(returns) : 'unknown';
  const outcome = outcomeOf(fact, outlook);
  if (outcome) return line`${name} ${outcome}.${returned === 'unknown' ? '' : ` Returns ${returned}.`}`;
  if (returned !== 'unknown') return line`${name} returns ${returned}.`;
  if (modelOf(fact)?.kind === 'measure') return line`${name} returns an unknown length.`;
  const source = fact.strings.find(({ buffer }) => buffer.origin.kind !== 'literal');
  return line`${name} ${source ? line`reads the string ${textOf(fact, source.expression)}, and writes none` : 'writes no string'}.`;
}

/** A call that may overflow guarantees nothing to the code after it, but on any clean run it returns its output. */
function returnsOf({ name, returns, format }: CallFact, intMax: bigint): Count | undefined {
  if (returns && returns.max !== null && returns.max < intMax) return returns;
  if (format?.family !== 'printf') return returns && { min: returns.min, max: null };
  // A project's own function with a format may return anything.
  const model = modelOf({ name });
  const returnsLength = name.includes('printf') && model?.kind === 'print' && !model.returns && model.into !== 'result';
  return returnsLength && format.output.max !== null && format.output.max <= intMax ? format.output : undefined;
}

function outcomeOf(fact: CallFact, outlook: Outlook): Line | undefined {
  switch (outlook.kind) {
    case 'fits':
      return line`fits in ${nameOf(fact, outlook.access)}: ${fact.name === STORE ? storeWithin(fact, outlook.access) : provenCounts(outlook.access.fit)}`;
    case 'unproven':
      return unproven(fact, outlook.access);
    case 'overflow':
    case 'overread': {
      const { kind, access, isCertain } = outlook;
      const [certain, possible] =
        kind === 'overflow' ? ['overflows', 'may overflow'] : ['reads past the end of', 'may read past the end of'];
      const counts =
        fact.name === STORE
          ? storePast(fact, access)
          : excessCounts(access.fit, access === fact.bound ? 'its bound allows' : 'needs');
      const wrap = wrapText(access);
      return line`${isCertain ? certain : possible} ${nameOf(fact, access)}: ${wrap ? clause(wrap) : counts}`;
    }
    case 'cut':
      return cut(fact, outlook.fit, outlook.access);
    case 'partial':
      return line`stays within ${nameOf(fact, outlook.access)}, but ${textOf(fact, outlook.source.expression)} may be cut`;
    case 'unterminated': {
      const { expression, termination } = outlook.string;
      return termination === 'unterminated'
        ? line`reads past the end of ${textOf(fact, expression)}, which has no NUL`
        : line`may read past the end of ${textOf(fact, expression)}, which may have no NUL`;
    }
    case 'faulty': {
      const { finding, access } = outlook;
      const fault = FAULTS[finding.code];
      if (fault === undefined) return line`is at fault: ${clause(finding.message)}`;
      return access && finding.code === 'stringop-truncation'
        ? line`stays within ${nameOf(fact, access)}, but ${fault}`
        : [fault];
    }
    case 'no-destination':
      return outputOf(fact) ?? readOf(fact);
  }
}

function storeWithin(fact: CallFact, access: Access): Line {
  const [length, unit, { room }] = [lengthOf(fact, access), unitOf(fact), access.fit];
  if (length === undefined || !room || room.max === null) return ['it always lands inside'];
  const [min, max] = [room.max, greatest(room.min, unit)].map((left) => greatest(0n, length - left / unit));
  return line`it lands at index ${min === max ? `${min}` : `${min} to ${max}`}${lastIndex(fact, access, ', and the')}`;
}

function storePast(fact: CallFact, access: Access): Line {
  const claim =
    indexClaim(fact, access) ?? `it ${access.fit.verdict === 'exceeds' ? 'lands' : 'can land'} past the end`;
  return line`${clause(claim)}${lastIndex(fact, access, ', and the')}`;
}

function lastIndex(fact: CallFact, access: Access, lead: string): string {
  const length = lengthOf(fact, access);
  return length === undefined ? '' : `${lead} last index is ${length - 1n}`;
}

/** Ranges that overlap would read as an overflow, though the two move together. */
function provenCounts({ need, room }: Fit): Line {
  if (!room || (need.max !== null && need.max <= room.min))
    return line`needs ${bytes(need)}${room ? line`, has ${amount(room)}` : []}`;
  const [needed, available] = [shortFormulaOf(need), shortFormulaOf(room)];
  if (needed !== undefined && needed === available) return line`needs and has ${code(needed)} bytes`;
  if (needed !== undefined && available !== undefined) return line`needs ${code(needed)} bytes, has ${code(available)}`;
  return hasAmount(need) ? line`needs ${bytes(need)}, and never more than it has` : ['it never needs more than it has'];
}

function excessCounts(fit: Fit, verb: string): Line {
  const { need, room, shortfall } = fit;
  const [needed, available] = [shortFormulaOf(need), room && shortFormulaOf(room)];
  const isOpen = !hasUsefulBound(need) && (needed === undefined || isUnlimited(need));
  const demand = isOpen ? clause(needText(need)) : needed && available ? line`${code(needed)} bytes` : bytes(need);
  const index = indexAtFault(fit);
  if (room && index)
    return line`${verb} ${demand}, has ${`${room.expected}`} when ${clause(index.name)} is ${`${index.value}`}`;
  if (available) return line`${verb} ${demand}, has ${code(available)}`;
  if (room && hasUsefulBound(room) && (need.max === null || need.max > room.min))
    return line`${verb} ${demand}, has ${amount(room)}`;
  return [`it can need ${shortfall} more than the bytes that it has`];
}

function unproven(fact: CallFact, access: Access): Line {
  const { fit } = access;
  const { need, room } = fit;
  if (!room || isUnknown(room)) {
    const written = fact.write && hasUsefulBound(fact.write.fit.need) ? fact.write : access;
    const action = written === fact.bound ? 'may write' : 'writes';
    const pointer = fact.name === STORE ? splitPointer(access.pointer).base : access.pointer;
    return line`${action} ${countOf(fact, written)} into ${textOf(fact, pointer)}, whose room is unknown`;
  }
  const first = line`is not proven to fit in ${nameOf(fact, access)}: ${clause(missingFact(fact, fit, access))}`;
  if (fact.name === STORE) return line`${first}${lastIndex(fact, access, '. Its')}`;
  if (isBlockedByAccident(fit) || !hasUsefulBound(room)) return first;
  const isTelling = hasUsefulBound(need) && need.max !== null && need.max > room.min;
  if (isTelling) return line`${first}. Needs ${bytes(need)}, has ${amount(room)}`;
  return access.count && countsBytes(fact) && room.min === room.max && need.min !== need.max
    ? first
    : line`${first}. It has ${bytes(room)}`;
}

function cut(fact: CallFact, fit: Fit, access: Access | undefined): Line {
  const isCertain = fit.verdict === 'exceeds';
  const outcome = failsIfTooLong(fact)
    ? `${isCertain ? 'fails' : 'may fail'} for lack of room`
    : `its output ${isCertain ? 'is' : 'may be'} ${fact.format?.family === 'strftime' ? 'lost' : 'cut'}`;
  const start = access ? line`stays within ${nameOf(fact, access)}, but ${outcome}` : line`has a bound, and ${outcome}`;
  if (fit.verdict !== 'unknown') return line`${start}: ${excessCounts(fit, 'needs')}`;
  const { need, room } = fit;
  const isTelling = room && room.min === room.max && hasUsefulBound(need) && !isBlockedByAccident(fit);
  return line`${start}: ${clause(missingFact(fact, fit, undefined))}${isTelling ? line`. Needs ${bytes(need)}, has ${amount(room)}` : []}`;
}

function outputOf({ name, format }: CallFact): Line | undefined {
  if (!format || format.family === 'scanf') return undefined;
  const model = modelOf({ name });
  const into = model?.kind === 'print' ? model.into : undefined;
  const verb = into === 'buffer' ? 'only measures its output of' : into === 'stream' ? 'prints' : 'formats';
  return line`${verb} ${bytes(format.output)}`;
}

/** A read that is not proven is the one to tell of. */
function readOf(fact: CallFact): Line | undefined {
  const read = fact.reads.find(({ fit }) => fit.verdict !== 'fits') ?? fact.reads[0];
  if (!read) return undefined;
  const start = line`reads ${countOf(fact, read)} from ${textOf(fact, read.pointer)}`;
  const { room, verdict } = read.fit;
  if (verdict === 'fits') return line`${start}, and stays within it`;
  return room && !isUnknown(room)
    ? line`${start}, but ${clause(missingFact(fact, read.fit, read))}`
    : line`${start}, whose size is unknown`;
}

/** With no range to give, the count as it is written says more than the algebra that it comes to. */
function countOf(fact: CallFact, { count, fit: { need } }: Access): Line {
  return count && countsBytes(fact) && !hasRange(need) ? line`${textOf(fact, count)} bytes` : bytes(need);
}

const hasRange = (quantity: Quantity) => quantity.min === quantity.max || hasUsefulBound(quantity);

function nameOf(fact: CallFact, { buffer, pointer }: Access): Line {
  if (buffer.origin.kind === 'literal') return ['the string literal'];
  if (buffer.origin.kind === 'allocation' && fact.via)
    return buffer.origin.call === fact.via ? ['a block that it allocates'] : clause(quoteBuffer({ buffer, pointer }));
  const isNameless = buffer.origin.kind === 'unknown' || buffer.name === sourceText(fact.call);
  return isNameless ? textOf(fact, pointer) : [code(buffer.name)];
}

function textOf({ call }: CallFact, expression: Expression): Line {
  return [code(textIn(call, expression))];
}
