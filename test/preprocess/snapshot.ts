import { locate, macroOf, spelling } from '../../server/src/preprocess/locate.js';
import type { PreprocessedFile } from '../../server/src/preprocess/preprocessed-file.js';
import type { Location } from '../../server/src/preprocess/token.js';

const place = (location: Location | undefined) =>
  location ? `${location.path}:${location.start}-${location.end}` : '';

/** Everything that a caller can see of a file, as lines. */
export function snapshot(file: PreprocessedFile): string[] {
  const declarations = file.topLevels.map(({ tokens, ...rest }) => {
    const described = tokens.map((token) => {
      const places = [locate({ first: token, last: token }), spelling(token), macroOf(token)?.definition];
      return `${token.text}@${places.map(place).join('|')}`;
    });
    return `${JSON.stringify(rest)} ${described.join(' ')}`;
  });
  const remarks = [
    ...file.problems(),
    ...file.missingHeaders(),
    ...file.diagnosticPragmas(),
    ...file.headers(),
    file.inactiveCode(),
  ];
  return [...declarations, ...remarks.map((remark) => JSON.stringify(remark))];
}
