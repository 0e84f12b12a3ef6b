// The outside programs that tests compare with. Use as `describe.skipIf(!installed('gcc'))`.
import fs from 'node:fs';
import path from 'node:path';

/** Stands for the headers of the machine's glibc, together with the gcc that leads strfit to them. */
export const GLIBC_HEADERS = "glibc's headers";

/** Where a program lies on the PATH. */
export function which(program: string): string | undefined {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const candidates = path.isAbsolute(program) ? [program] : folders.map((folder) => path.join(folder, program));
  return candidates.find((file) => fs.statSync(file, { throwIfNoEntry: false })?.isFile());
}

/** Whether all are here. What is not is named when the run ends; with STRFIT_REQUIRE_PROGRAMS set, it is a failure. */
export function installed(...programs: string[]): boolean {
  const missing = programs.filter((program) => !isPresent(program));
  if (missing.length === 0) return true;
  if (process.env.STRFIT_REQUIRE_PROGRAMS) throw new Error(`No test may be skipped, so install ${missing.join(', ')}.`);
  if (process.env.STRFIT_MISSING_LIST) fs.appendFileSync(process.env.STRFIT_MISSING_LIST, `${missing.join('\n')}\n`);
  return false;
}

function isPresent(program: string): boolean {
  if (program !== GLIBC_HEADERS) return which(program) !== undefined;
  return which('gcc') !== undefined && fs.existsSync('/usr/include/gnu-versions.h');
}
