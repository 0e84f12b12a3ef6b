import fc from 'fast-check';
import { expect, it } from 'vitest';
import { assemble } from '../../server/src/parse/assembly.js';
import { renderBlockItem } from '../../server/src/parse/render/statements.js';
import { Writer } from '../../server/src/parse/render/writer.js';
import { hashWith, type RenderedWord } from '../../server/src/parse/syntax.js';
import { parser } from '../support/parse.js';
import { preprocess } from '../support/preprocess.js';

function parseWhole(rendered: readonly RenderedWord[]) {
  const words = rendered.map(({ text }) => ({ text, expressionLength: 0 }));
  return parser.parse({ words, hash: words.reduce((hash, { text }) => hashWith(hash, text), 0) });
}

const { statement } = fc.letrec<{ statement: string; expression: string }>((tie) => {
  const fill = (...forms: string[]) =>
    fc
      .tuple(fc.constantFrom(...forms), fc.array(tie('expression'), { minLength: 3, maxLength: 3 }))
      .map(([form, parts]) => form.replace(/@/g, () => parts.pop() ?? ''));
  return {
    expression: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom('x', 'p->a', 'x++', 'sizeof(int)', '(int){0}', '({ x; })'),
      fill('@ + @', '@ * @', '@ && @', 'x = @', '(@, @)', '@ ? @ : @', '@ ?: @', '!@', 'sizeof (@)'),
      fill('(@)', '(char *)@', 'x(@, @)', 'x[@]', '(@)->a', '(@)(@)', '_Generic(@, int: @, default: @)'),
    ),
    statement: fill(
      ...['@;', '@, @;', 'return @;', 'if (@) @; else @;', 'for (@; @; @) {}', 'do @; while (@);', 'switch (@) {}'],
    ),
  };
});

it('a statement that is put together from its levels has the tree of the whole', () => {
  let assembled = 0;
  const property = fc.property(statement, (text) => {
    const [{ tokens, bodyStart }] = preprocess(`void f(void) { ${text} }`).topLevels;
    const writer = new Writer(tokens, { kindOf: () => 'value', isInFunction: true }, bodyStart + 1);
    renderBlockItem(writer);
    const parsed = assemble(writer.words, parseWhole);
    if (!parsed) return;
    assembled++;
    expect(parsed).toEqual(parseWhole(writer.words));
  });
  fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: 1000 });
  expect(assembled).toBeGreaterThan(800);
});
