// Everything that has a hover. Of the subjects under the cursor, the narrowest with something to say is shown.
// Cards are made only for those, since a buffer's card costs an analysis.
import { sizeOf } from '../../c/layout.js';
import { stringLiteral } from '../../c/literals.js';
import type { Target } from '../../c/target.js';
import type { Expression, Variable } from '../../c/tree.js';
import type { CType } from '../../c/types.js';
import { forEachExpression } from '../../c/walk.js';
import { holdsCharacters } from '../../checks/expressions.js';
import type { StringFact } from '../../flow/facts.js';
import type { FunctionDefinition } from '../../parse/unit.js';
import { isFromMacroBody, locate, macroOf, sourceText } from '../../preprocess/locate.js';
import type { Location, Span, Token } from '../../preprocess/token.js';
import { directiveSitesOf, locationsOf } from '../directive-sites.js';
import { encloses, isSameLocation, narrowestAt } from '../locations.js';
import { locateCallee, locateToken } from '../placement.js';
import { siteCard } from './call-card.js';
import { type CallSite, callSitesOf } from './call-sites.js';
import type { Card } from './card.js';
import type { Examined, HoverContext } from './context.js';
import { pieceCard } from './piece-card.js';
import { arrayCard, literalCard, stringCard } from './string-card.js';

export interface Subject {
  readonly location: Location;
  card(): Card | undefined;
}

/** One card at most. On a tie the earlier subject wins. */
export function cardAt(subjects: readonly Subject[], offset: number): { location: Location; card: Card }[] {
  const subject = narrowestAt(subjects, offset);
  if (!subject) return [];
  const card = subject.card();
  return card
    ? [{ location: subject.location, card }]
    : cardAt(
        subjects.filter((other) => other !== subject),
        offset,
      );
}

export function factSubjects(examined: Examined, context: HoverContext): Subject[] {
  return callSitesOf(examined).flatMap((site) => subjectsOfSite(site, context));
}

/** These need no tree, so they are there in any declaration, even a half-typed one. */
export function literalSubjects(tokens: readonly Token[], target: Target): Subject[] {
  const subjects: Subject[] = [];
  for (const [index, first] of tokens.entries()) {
    if (first.kind !== 'string' || tokens[index - 1]?.kind === 'string') continue;
    let end = index + 1;
    while (tokens[end]?.kind === 'string') end++;
    const rest = tokens.slice(index + 1, end);
    const span = { first, last: rest.at(-1) ?? first };
    const card = () => (isOwnText(span, tokens) ? literalCard(stringLiteral([first, ...rest], target)) : undefined);
    subjects.push({ location: locate(span), card });
  }
  return subjects;
}

export function bufferSubjects(
  definition: FunctionDefinition,
  factAt: (expression: Expression) => StringFact | undefined,
): Subject[] {
  const parsed = definition.parse();
  if ('problem' in parsed) return [];
  const subjects: Subject[] = [];
  const add = (span: Span | undefined, card: Subject['card']) => {
    const isOwn = (own: Span) => isOwnText(own, definition.declaration.tokens);
    if (span) subjects.push({ location: locate(span), card: () => (isOwn(span) ? card() : undefined) });
  };
  const variables = new Set<Variable>();
  forEachExpression(parsed.body, (expression) => {
    const measured = expression.kind === 'sizeof' ? expression.operand : undefined;
    if (measured) add(nameOfBuffer(measured), () => cardOfArray(sourceText(measured), measured.type));
    if (expression.kind === 'variable') variables.add(expression.variable);
    add(nameOfBuffer(expression), () => {
      const fact = factAt(expression);
      return fact && stringCard(fact);
    });
  });
  for (const { name, nameSpan, type, initializer } of variables) {
    if (holdsCharacters(type)) add(nameSpan, () => cardOfArray(name, type, initializer?.entries[0]?.value));
  }
  return subjects;
}

function cardOfArray(name: string, type: CType, initial?: Expression): Card | undefined {
  const size = type.kind === 'array' ? sizeOf(type) : undefined;
  return size === undefined ? undefined : arrayCard(name, size, initial?.kind === 'string' ? initial : undefined);
}

function subjectsOfSite(site: CallSite, context: HoverContext): Subject[] {
  const { call, own } = site;
  const callee = locateCallee(call.callee);
  const formatSpans: Span[] = own?.format ? [own.format.argument, ...literalsInside(own.format.argument)] : [];
  const formats = formatSpans.map(locate).filter((location) => !encloses(location, callee));
  const pieces = (own ? directiveSitesOf(own) : []).flatMap((directive) =>
    locationsOf(directive).map((location) => ({ location, card: () => pieceCard(directive, context.level) })),
  );
  return [...pieces, ...[callee, ...formats].map((location) => ({ location, card: () => siteCard(site, context) }))];
}

/** The literals in `verbose ? "a %d" : "%d"` or `_("a %d")` are the format too. */
function literalsInside(format: Expression): Expression[] {
  const literals: Expression[] = [];
  forEachExpression(format, (expression) => {
    if (expression.kind === 'string') literals.push(expression);
  });
  return literals;
}

/** What the cursor must be on for a character buffer. Undefined for any other expression. */
function nameOfBuffer(expression: Expression): Span | undefined {
  if (!holdsCharacters(expression.type)) return undefined;
  if (expression.kind === 'variable') return expression;
  if (expression.kind === 'member') return { first: expression.last, last: expression.last };
  // For a row such as `names[i]`, the array's name.
  const isElement = expression.kind === 'dereference' && expression.last.text === ']';
  return isElement && expression.first.kind === 'identifier'
    ? { first: expression.first, last: expression.first }
    : undefined;
}

/** Whether the user wrote the span, or a macro that gives just that, such as `#define NAME "x"`. */
function isOwnText({ first, last }: Span, tokens: readonly Token[]): boolean {
  if (!isFromMacroBody(first) || !isFromMacroBody(last)) return true;
  const use = locateToken(first);
  if (use.end - use.start !== macroOf(first)?.name.length) return false;
  const neighbours = [tokens[tokens.indexOf(first) - 1], tokens[tokens.indexOf(last) + 1]];
  return neighbours.every((token) => !token || '()'.includes(token.text) || !isSameLocation(locateToken(token), use));
}
