import fs from 'node:fs';
import path from 'node:path';

/** The path of the first of `names` that is on the PATH. */
export function findProgram(...names) {
  const folders = process.env.PATH.split(path.delimiter);
  const found = names.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(fs.existsSync);
  if (!found) throw new Error(`This needs ${names.join(' or ')} on the PATH.`);
  return found;
}
