#!/usr/bin/env node
// Starts the bundle as fast as Node allows: with V8 tuned for short runs, and with all its bytecode compiled beforehand.
// The build leaves that in dist/ for the Node that it ran on. Any other Node compiles it once, into the user's cache.
import { isAscii } from 'node:buffer';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cachedDataVersionTag, setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { relaunchUnderLimit } from './project/address-space.js';
import { cacheEntry } from './project/cache.js';

const v8Major = Number.parseInt(process.versions.v8, 10);

/** V8 complains on standard error of a flag that it does not know, and later versions may drop one. */
const LATEST_V8_WITH_FLAGS = 14;

/** Node 22 lacks the flag. */
const hasInterruptBudget = process.versions.v8.startsWith('11.3.');

const V8_FLAGS = [
  // Optimising the grammar's huge lexer takes more time and memory than all but the longest runs win back.
  '--wasm-tiering-budget=2000000000',
  // The work is spread over thousands of functions, so optimising more of them sooner beats optimising a few well.
  '--no-turbo-inlining',
  // Code that has been idle must not be compiled again for the next keystroke.
  '--no-flush-bytecode',
  // Optimising on another thread slows this one too, so only hotter code earns it.
  ...(hasInterruptBudget ? ['--interrupt-budget=250000'] : []),
  // For when a long run turns inlining on.
  '--max-inlined-bytecode-size=100',
  '--max-inlined-bytecode-size-cumulative=300',
];

/** A server that has lasted this long will win back more optimising. A check only spends more processor time on it. */
const LONG_RUN_MILLISECONDS = 2500;
const LONG_RUN_V8_FLAGS = ['--turbo-inlining', ...(hasInterruptBudget ? ['--interrupt-budget=100000'] : [])];

/** A server stays for hours beside the editor, so it gives a little time for less memory. */
const SERVER_V8_FLAGS = [
  '--heap-growing-percent=30',
  // From Node 24 on, a growing nursery reaches 64 to 128 MiB, and its limit cannot be lowered once V8 has started.
  ...(v8Major >= 13 ? ['--semi-space-growth-factor=1'] : []),
];

/** Libraries load this at their top, for features that seldom run. */
const SELDOM_USED = /^(node:)?child_process$/;
/** Node's own modules lose their precompiled bytecode once a V8 flag is set, so these load first. */
const ALWAYS_USED = ['node:crypto', 'node:net'];

function requireLazily(name: string): unknown {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- this is the bundle's own `require`
  const load = () => require(name) as Record<PropertyKey, unknown>;
  return SELDOM_USED.test(name) ? new Proxy({}, { get: (_, key) => load()[key] }) : load();
}

function setFlags(flags: readonly string[]): void {
  if (v8Major <= LATEST_V8_WITH_FLAGS) for (const flag of flags) setFlagsFromString(flag);
}

/** Left to itself V8 compiles each function at its first call, and would store only those that had run. */
function compileWhole(source: string, filename: string): Script {
  setFlags(['--no-lazy']);
  const script = new Script(source, { filename });
  setFlags(['--lazy']);
  return script;
}

function readIfThere(file: string): Buffer | undefined {
  try {
    return readFileSync(file);
  } catch {
    return undefined;
  }
}

function start([mode, output]: readonly string[]): void {
  ALWAYS_USED.forEach(requireLazily);
  setFlags(V8_FLAGS);
  const filename = join(__dirname, 'main.cjs');
  const bytes = readFileSync(filename);
  const source = bytes.toString(isAscii(bytes) ? 'latin1' : 'utf8');
  // The bundle's first line holds a hash of the rest. The tag stands for V8's version and flags.
  const hash = source.slice('// '.length, source.indexOf('\n'));
  const tag = cachedDataVersionTag();
  const name = `${hash}-${tag}`;
  if (mode === '--write-bytecode' && output !== undefined) {
    writeFileSync(join(output, name), compileWhole(source, filename).createCachedData());
    return;
  }
  const entry = cacheEntry(`bytecode ${filename} ${process.version} ${tag}`, hash);
  const cachedData = readIfThere(join(__dirname, 'bytecode', name)) ?? entry.read();
  const script = cachedData ? new Script(source, { filename, cachedData }) : compileWhole(source, filename);
  if (!cachedData) entry.write(script.createCachedData());
  if (mode === '--stdio' || mode === '--node-ipc') {
    setFlags(SERVER_V8_FLAGS);
    setTimeout(setFlags, LONG_RUN_MILLISECONDS, LONG_RUN_V8_FLAGS).unref();
  }
  const main = script.runInThisContext() as (load: typeof requireLazily, file: string, folder: string) => void;
  main(requireLazily, filename, __dirname);
}

if (!relaunchUnderLimit(requireLazily)) start(process.argv.slice(2));
