// Finds the `strfit-ignore` comments that silence nothing. One on code that was not read in full may be needed
// in another build, so it is left alone.
import { isSwitchedOn } from '../checks/codes.js';
import type { FunctionDefinition } from '../parse/unit.js';
import type { Location } from '../preprocess/token.js';
import type { Analysis } from './function-results.js';
import type { FileVersion, ShownFinding } from './check-file.js';
import { inFixedLayout } from './identity.js';
import { allIgnoreComments, type IgnoreComment, silences } from './ignore-comments.js';
import { declarationsTouching, functionsTouching, locateToken } from './placement.js';
import type { IdentifiedDiagnostic } from './results.js';

/** A line that is blank, a comment or a directive has no finding in any build. */
const HOLDS_NO_CODE = /^\s*(#|\/\/|(\/\*((?!\*\/).)*(\*\/)?\s*)?$)/;

/** `placed` holds the findings before any is silenced. */
export function unusedIgnores(
  placed: readonly ShownFinding[],
  results: ReadonlyMap<FunctionDefinition, Analysis>,
  version: FileVersion,
): IdentifiedDiagnostic[] {
  const { path, source, unit, configuration } = version;
  const severity = configuration.severities['unused-ignore'] ?? 'off';
  if (severity === 'off') return [];
  const isUsed = (comment: IgnoreComment) =>
    placed.some(
      ({ diagnostic: { code, location }, statement }) =>
        silences(comment, code) &&
        [location, statement].some(
          ({ start, end }) => source.lineAt(start) <= comment.target && comment.target <= source.lineAt(end),
        ),
    );
  return allIgnoreComments(source)
    .filter((comment) => !isUsed(comment) && isJudged(comment, results, version))
    .map((comment) => ({
      code: 'unused-ignore',
      severity,
      marks: [],
      notes: [],
      location: { path, start: comment.start, end: comment.end },
      message: messageFor(comment),
      identity: {
        function: functionsTouching(unit, comment.start, comment.end)[0]?.name ?? '',
        statement: inFixedLayout(['strfit-ignore', ...(comment.codes ?? [])].join(' ')),
        context: '',
      },
    }));
}

function isJudged(
  { target, codes }: IgnoreComment,
  results: ReadonlyMap<FunctionDefinition, Analysis>,
  { path, source, file, unit, configuration }: FileVersion,
): boolean {
  if (codes?.includes('unused-ignore')) return false;
  if (codes?.length === 0 || HOLDS_NO_CODE.test(source.lineText(target))) return true;
  if (codes?.some((code) => !isSwitchedOn(code, configuration.severities))) return false;
  const [start, end] = [source.lineStart(target), source.lineEnd(target)];
  const isReadInFull = (analysis: Analysis | undefined) =>
    analysis === undefined || (analysis.kind === 'analysed' && analysis.facts.effort === 'full');
  if (!functionsTouching(unit, start, end).every((definition) => isReadInFull(results.get(definition)))) return false;
  // A line under an inactive `#if`, or whose macro expands to nothing, gives no token.
  const firstCode = start + source.lineText(target).search(/\S/);
  const isOnLine = (at: Location) => at.path === path && at.start < end && start < at.end;
  return declarationsTouching(file.topLevels, firstCode).some(
    ({ tokens, damage }) => !damage && tokens.some((token) => token.text !== ';' && isOnLine(locateToken(token))),
  );
}

function messageFor({ codes, firstWord }: IgnoreComment): string {
  if (codes?.length === 0) return `this 'strfit-ignore' silences nothing, since '${firstWord}' is not a code`;
  return `this 'strfit-ignore' silences nothing: its line has no ${codes?.join(' or ') ?? 'finding'}`;
}
