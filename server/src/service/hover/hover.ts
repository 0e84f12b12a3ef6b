// Lists everything in a function that has a hover, and takes the narrowest under the cursor that has
// something to say. Cards are made only for those, since a buffer's card costs an analysis.
import type { Expression, FunctionBody } from '../../c/tree.js';
import type { CType } from '../../c/types.js';
import { forEachExpression } from '../../c/walk.js';
import type { CallFact, FunctionFacts, StringFact } from '../../flow/facts.js';
import { isFromMacroBody, locate, macroOf, sourceText } from '../../preprocess/locate.js';
import type { Location, Span, Token } from '../../preprocess/token.js';
import { directiveSitesOf, locationsOf } from '../directive-sites.js';
import { encloses, isSameLocation, narrowestAt } from '../locations.js';
import { locateCallee, locateToken } from '../placement.js';
import { byGravity } from '../verdict.js';
import { callCard, type HoverContext } from './call-card.js';
import { type Card, code, line, paragraph } from './card.js';
import { pieceCard } from './piece-card.js';
import { literalCard, stringCard } from './string-card.js';

export interface HoveredFunction extends HoverContext {
  readonly path: string;
  readonly tokens: readonly Token[];
  readonly body: FunctionBody;
  readonly facts: FunctionFacts;
  stringFactAt(expression: Expression): StringFact | undefined;
}

interface Subject {
  readonly location: Location;
  card(): Card | undefined;
}

export function cardAt(hovered: HoveredFunction, offset: number): { location: Location; card: Card } | undefined {
  // One macro use can make several calls. On a tie the earlier subject wins, so the gravest goes first.
  const calls = byGravity(hovered.facts.calls);
  let subjects = [
    ...calls.flatMap((fact) => subjectsOfCall(fact, hovered)),
    ...byGravity(hovered.facts.helperCalls).flatMap((fact) => subjectsOfHelperCall(fact, hovered)),
    ...stringSubjects(hovered),
  ].filter(({ location }) => location.path === hovered.path);
  for (let subject = narrowestAt(subjects, offset); subject; subject = narrowestAt(subjects, offset)) {
    const card = subject.card();
    if (card) return { location: subject.location, card };
    subjects = subjects.filter((other) => other !== subject);
  }
  return undefined;
}

function subjectsOfCall(fact: CallFact, context: HoverContext): Subject[] {
  const callee = locateCallee(fact.call.callee);
  const formatSpans: Span[] = fact.format ? [fact.format.argument, ...literalsInside(fact.format.argument)] : [];
  const formats = formatSpans.map(locate).filter((location) => !encloses(location, callee));
  const pieces = directiveSitesOf(fact).flatMap((site) =>
    locationsOf(site).map((location) => ({ location, card: () => pieceCard(site, context.level) })),
  );
  return [...pieces, ...[callee, ...formats].map((location) => ({ location, card: () => callCard(fact, context) }))];
}

/** The literals in `verbose ? "a %d" : "%d"` or `_("a %d")` are the format too. */
function literalsInside(format: Expression): Expression[] {
  const literals: Expression[] = [];
  forEachExpression(format, (expression) => {
    if (expression.kind === 'string') literals.push(expression);
  });
  return literals;
}

function subjectsOfHelperCall(fact: CallFact, context: HoverContext): Subject[] {
  if (!fact.via) return [];
  const { callee } = fact.via;
  const card = () => [
    paragraph(line`Inside ${code(sourceText(callee))}, with these arguments:`),
    ...callCard(fact, context),
  ];
  return [{ location: locateCallee(callee), card }];
}

function stringSubjects(hovered: HoveredFunction): Subject[] {
  const subjects: Subject[] = [];
  forEachExpression(hovered.body.body, (expression) => {
    const span = visiblePartOf(expression);
    if (!span || !isOwnText(span, hovered.tokens)) return;
    const card = () => {
      if (expression.kind === 'string') return literalCard(expression);
      const fact = hovered.stringFactAt(expression);
      return fact && stringCard(fact);
    };
    subjects.push({ location: locate(span), card });
  });
  return subjects;
}

/** What the cursor must be on for a literal or a character buffer. Undefined for any other expression. */
function visiblePartOf(expression: Expression): Span | undefined {
  if (expression.kind === 'string') return expression;
  if (!holdsCharacters(expression.type)) return undefined;
  if (expression.kind === 'variable') return expression;
  if (expression.kind === 'member') return { first: expression.last, last: expression.last };
  // For a row such as `names[i]`, the array's name.
  const isElement = expression.kind === 'dereference' && expression.last.text === ']';
  return isElement && expression.first.kind === 'identifier'
    ? { first: expression.first, last: expression.first }
    : undefined;
}

function holdsCharacters(type: CType): boolean {
  const element = type.kind === 'array' ? type.element : type.kind === 'pointer' ? type.to : undefined;
  return (
    element?.kind === 'integer' && (element.rank === 'char' || /^(wchar|char16|char32)_t$/.test(element.alias ?? ''))
  );
}

/** Whether the user wrote the span, or a macro that gives just that, such as `#define NAME "x"`. */
function isOwnText({ first, last }: Span, tokens: readonly Token[]): boolean {
  if (!isFromMacroBody(first) || !isFromMacroBody(last)) return true;
  const use = locateToken(first);
  if (use.end - use.start !== macroOf(first)?.name.length) return false;
  const neighbours = [tokens[tokens.indexOf(first) - 1], tokens[tokens.indexOf(last) + 1]];
  return neighbours.every((token) => !token || '()'.includes(token.text) || !isSameLocation(locateToken(token), use));
}
