#!/usr/bin/env node
// Starts the bundle with the bytecode that V8 compiled on an earlier run, which saves much of a cold start.
// The bytecode stands until the bundle or Node changes; whatever else is found in its place is replaced.
import fs from 'node:fs';
import path from 'node:path';
import vm from 'node:vm';
import { cacheEntry } from './project/cache.js';

/** A server is often killed rather than left to exit, so it stores its bytecode once it has warmed up. */
const WARM_UP_MS = 5000;

const bundle = path.join(__dirname, 'main.cjs');
const source = fs.readFileSync(bundle, 'utf8');
const [first = ''] = process.argv.slice(2);
// Each mode runs other functions, and V8 compiles only those that run.
const mode = ['check', 'explain', '--stdio', '--node-ipc', '--worker'].find((name) => name === first);
// The bundle's first line holds a hash of the rest.
const entry = cacheEntry(`bytecode ${bundle} ${process.version} ${mode}`, source.slice(0, source.indexOf('\n')));

const cachedData = mode && entry.read();
const script = new vm.Script(source, { filename: bundle, cachedData });
if (mode && (!cachedData || script.cachedDataRejected)) {
  const store = () => entry.write(script.createCachedData());
  setTimeout(store, WARM_UP_MS).unref();
  process.once('exit', store);
}
(script.runInThisContext() as (load: NodeJS.Require, file: string, folder: string) => void)(require, bundle, __dirname);
