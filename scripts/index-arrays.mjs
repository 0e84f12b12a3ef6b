// An esbuild plugin that reads arrays by index where the source reads them through an iterator:
//
//   for (const item of items) ...      for (let $list = items, $at = 0; $at < $list.length; $at++) { const item = $list[$at]; ... }
//   const [first, second] = pair;      const {0: first, 1: second} = pair;
//   items.flatMap(parts)               $flatMap(items, parts)
//
// Each means the same for an array without holes. V8 drops an iterator only in optimised code, which most of a check
// never reaches.
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

export function indexArrays(root, entry) {
  const { config } = ts.readConfigFile(path.join(root, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, root);
  const program = ts.createProgram([path.resolve(root, entry)], options);
  const load = ({ path: name }) => {
    const file = program.getSourceFile(name);
    return file && { contents: withIndexes(file, program.getTypeChecker()), loader: 'ts' };
  };
  const setup = (build) => {
    build.initialOptions.inject = [fileURLToPath(new URL('flatten.mjs', import.meta.url))];
    build.onLoad({ filter: /\.ts$/ }, load);
  };
  return { name: 'index-arrays', setup };
}

function withIndexes(file, checker) {
  const isArrayType = (type) =>
    type.isUnion() ? type.types.every(isArrayType) : checker.isArrayType(type) || checker.isTupleType(type);
  const isArray = (node) => isArrayType(checker.getTypeAtLocation(node));

  function textOf(node) {
    if (
      ts.isForOfStatement(node) &&
      ts.isVariableDeclarationList(node.initializer) &&
      !node.awaitModifier &&
      isArray(node.expression)
    ) {
      const list = `$list${node.pos}`;
      const head = `for (let ${list} = ${textOf(node.expression)}, $at = 0; $at < ${list}.length; $at++)`;
      return `${head} { ${textOf(node.initializer)} = ${list}[$at]; ${textOf(node.statement)} }`;
    }
    if (ts.isArrayBindingPattern(node) && !node.elements.some((each) => each.dotDotDotToken) && isArray(node)) {
      const named = node.elements.flatMap((each, at) => (ts.isOmittedExpression(each) ? [] : `${at}: ${textOf(each)}`));
      return `{${named.join(', ')}}`;
    }
    if (isFlattening(node) && isArray(node.expression.expression)) {
      return `$flatMap(${[node.expression.expression, ...node.arguments].map(textOf).join(', ')})`;
    }
    let text = '';
    let at = node.getStart(file);
    node.forEachChild((child) => {
      text += file.text.slice(at, child.getStart(file)) + textOf(child);
      at = child.end;
    });
    return text + file.text.slice(at, node.end);
  }
  return textOf(file);
}

function isFlattening(node) {
  if (!ts.isCallExpression(node) || ts.isOptionalChain(node) || !ts.isPropertyAccessExpression(node.expression))
    return false;
  return node.expression.name.text === ['flat', 'flatMap'][node.arguments.length];
}
