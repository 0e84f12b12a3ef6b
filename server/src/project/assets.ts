import fs from 'node:fs';
import { fileURLToPath } from 'node:url';

/** Defined by the build. Tests run the source as it is. */
declare const IS_BUNDLED: true | undefined;

function locate(inBundle: string, inCheckout: string): string {
  return fileURLToPath(
    new URL(typeof IS_BUNDLED === 'undefined' ? `../../../${inCheckout}` : inBundle, import.meta.url),
  );
}

/** The files that ship with strfit. */
export const assets = {
  entry: locate('strfit.cjs', 'dist/strfit.cjs'),
  headers: locate('include', 'server/include'),
  codesDoc: locate('../docs/codes.md', 'docs/codes.md'),
  runtimeWasm: locate('web-tree-sitter.wasm', 'node_modules/web-tree-sitter/web-tree-sitter.wasm'),
  grammarWasm: locate('tree-sitter-c.wasm', 'node_modules/tree-sitter-c/tree-sitter-c.wasm'),
};

export function readParserFiles(): { runtime: Buffer; grammar: Buffer } {
  return { runtime: fs.readFileSync(assets.runtimeWasm), grammar: fs.readFileSync(assets.grammarWasm) };
}
