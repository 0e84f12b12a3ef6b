#!/usr/bin/env node
// Starts the bundle as fast as Node allows: with V8 tuned for short runs, and with the bytecode that V8 compiled on
// an earlier run. The bytecode stands until the bundle or Node changes; whatever else is found in its place is replaced.
import { isAscii } from 'node:buffer';
import { readFileSync } from 'node:fs';
// Node's own modules lose their precompiled bytecode once a V8 flag is set, so those that are needed load first.
import 'node:net';
import { join } from 'node:path';
import 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { relaunchUnderLimit } from './project/address-space.js';
import { cacheEntry } from './project/cache.js';

const [first = ''] = process.argv.slice(2);
// Each mode runs other functions, and V8 compiles only those that run.
const mode = ['check', 'explain', '--stdio', '--node-ipc', '--worker'].find((name) => name === first);
const isServer = mode === '--stdio' || mode === '--node-ipc';

const v8Major = Number.parseInt(process.versions.v8, 10);

const V8_FLAGS = [
  // Optimising the grammar's huge lexer takes more time and memory than all but the longest runs win back.
  '--wasm-tiering-budget=2000000000',
  // The work is spread over thousands of functions, so optimising more of them sooner beats optimising a few well.
  '--no-turbo-inlining',
  // Code that has been idle must not be compiled again for the next keystroke, nor be missing from stored bytecode.
  '--no-flush-bytecode',
];

/** A server stays for hours beside the editor, so it gives a little time for less memory. */
const SERVER_V8_FLAGS = ['--heap-growing-percent=30'];

/** From Node 24 on, a growing nursery reaches 64 to 128 MiB, and its limit cannot be lowered once V8 has started. */
const NURSERY_GROWTH = v8Major < 13 ? 2 : 1;

/** What suits a server's first check, and what suits the keystrokes after it. */
const START_FLAGS = [
  // A page costs a fault when it is first touched, so a nursery that is reused beats one that grows to 32 MiB.
  { name: '--semi-space-growth-factor', first: 1, later: NURSERY_GROWTH, isUsed: isServer },
  // Optimising on another thread slows this one too. A command keeps the first value, and Node 22 lacks the flag.
  { name: '--interrupt-budget', first: 250_000, later: 67_584, isUsed: process.versions.v8.startsWith('11.3.') },
];
const START_MS = 700;

/** V8 complains on standard error of a flag that it does not know, and later versions may drop one. */
const LATEST_V8_WITH_FLAGS = 14;

/** Libraries load these at their top, for features that seldom run. */
const SELDOM_USED = /^(node:)?(crypto|child_process)$/;

/**
 * A server is often killed rather than left to exit, so it stores its bytecode soon. It may have compiled little by
 * then, so each server looks again later, and stores what it has if that is much more.
 */
const FIRST_STORE_MS = 1000;
const LATER_STORE_MS = 60_000;
const WORTHWHILE_GROWTH = 1.1;

function requireLazily(name: string): unknown {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- this is the bundle's own `require`
  const load = () => require(name) as Record<PropertyKey, unknown>;
  return SELDOM_USED.test(name) ? new Proxy({}, { get: (_, key) => load()[key] }) : load();
}

const isTuned = v8Major <= LATEST_V8_WITH_FLAGS;
let phase: 'first' | 'later' = 'first';

function setStartFlags(wanted: typeof phase): void {
  for (const flag of START_FLAGS) if (isTuned && flag.isUsed) setFlagsFromString(`${flag.name}=${flag[wanted]}`);
}

function start(): void {
  if (isTuned) for (const flag of [...V8_FLAGS, ...(isServer ? SERVER_V8_FLAGS : [])]) setFlagsFromString(flag);
  setStartFlags(phase);
  if (isServer) setTimeout(() => setStartFlags((phase = 'later')), START_MS).unref();

  const bundle = join(__dirname, 'main.cjs');
  const bytes = readFileSync(bundle);
  const source = bytes.toString(isAscii(bytes) ? 'latin1' : 'utf8');
  // The bundle's first line holds a hash of the rest.
  const entry = cacheEntry(`bytecode ${bundle} ${process.version} ${mode}`, source.slice(0, source.indexOf('\n')));

  const cachedData = mode ? entry.read() : undefined;
  const script = new Script(source, { filename: bundle, cachedData });
  let storedSize = script.cachedDataRejected ? 0 : (cachedData?.length ?? 0);

  function storeBytecode(): void {
    // V8 takes bytecode back only under the flags that it was stored with.
    setStartFlags('first');
    const bytecode = script.createCachedData();
    setStartFlags(phase);
    if (bytecode.length <= storedSize * WORTHWHILE_GROWTH) return;
    storedSize = bytecode.length;
    entry.write(bytecode);
  }

  if (mode) setTimeout(storeBytecode, LATER_STORE_MS).unref();
  if (mode && storedSize === 0) {
    setTimeout(storeBytecode, FIRST_STORE_MS).unref();
    process.once('exit', storeBytecode);
  }
  const main = script.runInThisContext() as (load: typeof requireLazily, file: string, folder: string) => void;
  main(requireLazily, bundle, __dirname);
}

if (!relaunchUnderLimit(requireLazily)) start();
