// Where findings and directives show. A stretch of a literal shows on its own characters if the user wrote them
// in the call. Otherwise it shows on the macro use or argument that brings it in, and its spelling gets a note.
import { spellingOfUnits, type TokenPart } from '../c/literals.js';
import type { StringLiteral } from '../c/tree.js';
import type { Finding, Place } from '../checks/finding.js';
import type { FunctionFacts } from '../flow/facts.js';
import type { FunctionDefinition, TranslationUnit } from '../parse/unit.js';
import { isFromMacroBody, locate, macroOf, spellingWithin } from '../preprocess/locate.js';
import type { Location, Span, Token } from '../preprocess/token.js';
import type { TopLevel } from '../preprocess/top-level.js';
import { encloses, isSameLocation, touches } from './locations.js';
import { printable } from './printable.js';
import type { Diagnostic, Note } from './results.js';

export function placeFinding(finding: Finding, facts: FunctionFacts, definition: FunctionDefinition): Diagnostic {
  const { code, severity, place } = finding;
  const home = locateDeclaration(definition.declaration);
  let location = shownWithin(place, finding.within) ?? locate(standInFor(finding, facts));
  const notes = finding.notes.map((note) => ({ location: spelledAt(note.place), message: printable(note.message) }));
  if (location.path !== home.path) {
    notes.unshift({ location, message: `this is included into '${definition.name}'` });
    location = locateName(definition);
  }
  const marks = finding.marks.map(locate).filter((mark) => encloses(home, mark) && !encloses(mark, location));
  notes.push(...spellingNote(place, location));
  return { code, severity, message: printable(finding.message), location, marks, notes };
}

/** The characters of a literal's stretch, if they are written in the file and not in a macro's body. */
export function writtenAt(literal: StringLiteral, start: number, end: number): Location | undefined {
  const parts = spellingOfUnits(literal, start, end);
  // In `"%" PRIu64` the directive takes in the macro's name.
  return parts.every(({ token }) => isFromMacroBody(token)) ? undefined : hull(parts.map(shownAt));
}

/** The functions of the main file that share an offset with the stretch. */
export function functionsTouching({ functions }: TranslationUnit, start: number, end: number): FunctionDefinition[] {
  return functions.filter((definition) => touches(locateDeclaration(definition.declaration), start, end));
}

export function declarationsTouching(topLevels: readonly TopLevel[], offset: number): TopLevel[] {
  return topLevels.filter((topLevel) => topLevel.inMainFile && touches(locateDeclaration(topLevel), offset, offset));
}

function locateDeclaration({ tokens }: TopLevel): Location {
  const [first, last] = [tokens[0], tokens.at(-1)];
  if (!first || !last) throw new Error('A declaration has no tokens');
  return locate({ first, last });
}

export function locateName(definition: FunctionDefinition): Location {
  const token = definition.declaration.tokens.find(({ text }) => text === definition.name);
  return token ? locateToken(token) : locateDeclaration(definition.declaration);
}

/** The name of a called function or, if a macro makes the call, the macro's name without its arguments. */
export function locateCallee(callee: Span): Location {
  const location = locate(callee);
  const macro = macroOf(callee.first);
  return macro ? { ...location, end: Math.min(location.end, location.start + macro.name.length) } : location;
}

export function locateToken(token: Token): Location {
  return locate({ first: token, last: token });
}

function shownWithin(place: Place, within: Span): Location | undefined {
  const location =
    'literal' in place ? (writtenAt(place.literal, place.start, place.end) ?? macroUseOf(place)) : locate(place);
  return encloses(locate(within), location) ? location : undefined;
}

function macroUseOf({ literal, start, end }: Exclude<Place, Span>): Location {
  return hull(spellingOfUnits(literal, start, end).map(shownAt)) ?? locate(literal);
}

/** What stands for a place outside the call: the format argument if it is in the format, else the whole call. */
function standInFor({ place, within }: Finding, facts: FunctionFacts): Span {
  if (!('literal' in place)) return within;
  const format = facts.calls.find(({ call }) => call.first === within.first && call.last === within.last)?.format;
  return format?.alternatives.some(({ literal }) => literal === place.literal) ? format.argument : within;
}

function spellingNote(place: Place, shown: Location): Note[] {
  if (!('literal' in place)) return [];
  const location = spelledAt(place);
  const isShown =
    encloses(shown, location) || isSameLocation(shown, writtenAt(place.literal, place.start, place.end) ?? location);
  if (isShown) return [];
  return [{ location, message: 'this part of the format is spelled here' }];
}

function spelledAt(place: Place): Location {
  if (!('literal' in place)) return locate(place);
  const { literal, start, end } = place;
  const [part] = spellingOfUnits(literal, start, end);
  return (
    writtenAt(literal, start, end) ?? (part && spellingWithin(part.token, part.from, part.to)) ?? macroUseOf(place)
  );
}

function shownAt({ token, from, to }: TokenPart): Location {
  return (isFromMacroBody(token) ? undefined : spellingWithin(token, from, to)) ?? locateToken(token);
}

/** The stretch that covers the first location and all others in its file. */
function hull(locations: readonly Location[]): Location | undefined {
  const [first] = locations;
  if (!first) return undefined;
  const inFile = locations.filter(({ path }) => path === first.path);
  return {
    path: first.path,
    start: inFile.reduce((least, { start }) => Math.min(least, start), first.start),
    end: inFile.reduce((most, { end }) => Math.max(most, end), first.end),
  };
}
