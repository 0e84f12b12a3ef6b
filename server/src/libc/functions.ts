import { C_LIBRARY } from './c-library.js';
import { EMBEDDED } from './embedded.js';
import { GLIB } from './glib.js';
import { KERNEL } from './kernel.js';
import type { Model } from './model.js';
import { WINDOWS_API } from './windows-api.js';
import { WINDOWS_RUNTIME } from './windows-runtime.js';

/** Every table is in force on every target, since code is often opened on a machine that it is not meant for. */
export const TABLES = [C_LIBRARY, WINDOWS_RUNTIME, WINDOWS_API, KERNEL, EMBEDDED, GLIB];

export const LIBRARY: ReadonlyMap<string, Model> = new Map(TABLES.flatMap((table) => [...table]));
