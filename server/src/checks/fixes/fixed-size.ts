// Whether something besides its own declaration may rely on an array's size. Enlarging it could then break the build
// or a format on disk, so a person must choose that fix. This goes by the file's text, and errs towards caution.
import type { Variable } from '../../c/tree.js';
import type { Member } from '../../c/types.js';
import { locate } from '../../preprocess/locate.js';
import type { Editor } from './editor.js';

const ASSERTION = /\b\w*(?:static_?assert|build_bug|compile_time)\w*\s*\([^;]*|\btypedef\b[^;]*\?[^;]*/gi;
const LAYOUT = /packed\b|\bpack\s*\(|\boffsetof\b|\b(?:[fp]?(?:read|write)|send|sendto|recv|recvfrom|ioctl|mmap)\s*\(/;

export function maySizeBeReliedOn(editor: Editor, declared: Variable | Member): boolean {
  const { path, start } = locate(declared.nameSpan);
  const text = editor.textOf(path) ?? '';
  const assertions = text.match(ASSERTION) ?? [];
  if (!('storage' in declared)) return assertions.length > 0 || LAYOUT.test(text);
  const name = declared.name.replaceAll('$', '\\$');
  const declaration = text.slice(text.lastIndexOf(';', start) + 1, start);
  const isExternal = declared.isFileScope && !/\bstatic\b[^{}]*$/.test(declaration);
  const isTakenWhole = new RegExp(`(?<!&)&\\s*${name}\\b(?!\\s*\\[)`).test(text);
  return isExternal || isTakenWhole || assertions.some((each) => new RegExp(`\\b${name}\\b`).test(each));
}
