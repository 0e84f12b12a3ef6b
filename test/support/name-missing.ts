// Vitest's global set-up: ends a run by naming the programs for want of which tests were skipped.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { GLIBC_HEADERS } from './programs.js';

/** Debian's packages, where they are not named after the program. */
const PACKAGES: Record<string, string> = {
  [GLIBC_HEADERS]: 'gcc libc6-dev',
  cc: 'gcc',
  'arm-none-eabi-gcc': 'gcc-arm-none-eabi libnewlib-dev',
  'avr-gcc': 'gcc-avr avr-libc',
  'musl-gcc': 'musl-tools',
  mkfifo: 'coreutils',
  nvim: 'neovim',
  script: 'bsdutils',
};

export function setup(): () => void {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'strfit-missing-'));
  const list = path.join(folder, 'list');
  fs.writeFileSync(list, '');
  process.env.STRFIT_MISSING_LIST = list;
  return () => {
    const missing = [...new Set(fs.readFileSync(list, 'utf8').split('\n').filter(Boolean))].sort();
    fs.rmSync(folder, { recursive: true });
    if (missing.length === 0) return;
    const packages = new Set(missing.flatMap((program) => (PACKAGES[program] ?? program).split(' ')));
    console.log(`Some tests were skipped for want of ${missing.join(', ')}.`);
    console.log(`To run them on Debian: apt-get install ${[...packages].join(' ')}`);
  };
}
