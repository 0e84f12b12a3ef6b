// `format-overflow` in the scanf family. The directives of one call lack their widths for one cause: one finding.
import type { Access, CallFact, FormatAlternative, PieceFact } from '../flow/facts.js';
import type { Directive } from '../format/piece.js';
import type { CheckedFunction } from './checked-function.js';
import { isExcess } from './excess.js';
import type { Finding } from './finding.js';
import { limitScanWidths } from './fixes/directive.js';
import { offer } from './fixes/editor.js';
import { enlarge } from './fixes/enlarge.js';
import { placeOf } from './format-excess.js';
import { roomNotes } from './notes.js';
import { counted, listText, needText, quote, quoteBuffer, quoteSource, roomClause } from './wording.js';

interface Overflow {
  readonly piece: PieceFact;
  readonly directive: Directive;
  readonly store: Access;
}

export function checkScanOverflow(fact: CallFact, checked: CheckedFunction): Finding[] {
  const alternative = fact.format?.alternatives.find((each) => overflowsIn(each).length > 0);
  const overflows = alternative ? overflowsIn(alternative) : [];
  const [first, ...others] = overflows;
  if (!alternative || !first) return [];
  const [, ...alsoAtFault] = new Set(overflows.map(({ store }) => quoteBuffer(store)));
  const rest = alsoAtFault.length > 0 ? listText(alsoAtFault) : counted(BigInt(others.length), 'more directive');
  return [
    {
      code: 'format-overflow',
      // The input may end, or fail to match, before this directive.
      severity: 'warning',
      message: describe(first) + (others.length > 0 ? `; ${rest} can overflow too` : ''),
      within: fact.call,
      place: placeOf(alternative, first.piece),
      marks: overflows.map(({ store }) => store.pointer),
      notes: [
        ...roomNotes(first.store),
        ...others.map((other) => ({ place: placeOf(alternative, other.piece), message: describe(other) })),
      ],
      fixes: offer(checked, (editor) => [
        others.length === 0 && takesWidth(first) ? enlarge(editor, fact, first.store) : undefined,
        overflows.every(takesWidth) ? limitScanWidths(editor, fact, overflows) : undefined,
      ]),
    },
  ];
}

function overflowsIn({ pieces }: FormatAlternative): Overflow[] {
  return pieces.flatMap((piece) => {
    const { piece: directive, store } = piece;
    return directive.kind === 'directive' && store && isExcess(store.fit) ? [{ piece, directive, store }] : [];
  });
}

/** A number needs another type, and `scanf_s` the true size. */
const takesWidth = ({ directive, store }: Overflow) => 'sc['.includes(directive.conversion) && !store.count;

function describe({ directive, store }: Overflow): string {
  const { need } = store.fit;
  const name = quote(directive.text);
  if (store.count)
    return `the size ${quoteSource(store.count)} lets ${name} store ${needText(need)} into ${roomClause(store)}`;
  if (!'sc['.includes(directive.conversion))
    return `${name} stores a number of ${needText(need)} into ${roomClause(store)}`;
  const amount = need.max === null ? 'has no width, so it stores any number of bytes' : `stores ${needText(need)}`;
  const withNul = need.max !== null && 's['.includes(directive.conversion) ? ' with the NUL' : '';
  return `${name} ${amount}${withNul} into ${roomClause(store)}`;
}
