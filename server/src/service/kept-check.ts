// A file's findings as plain data, which the cache keeps with its module. They stand while the module does, and while
// every summary that they used, and every place in another file that they name, is the same.
import { isDeepStrictEqual } from 'node:util';
import type { Location } from '../preprocess/token.js';
import { digestOf } from '../program/digest.js';
import type { Module } from '../program/module.js';
import type { Want } from '../program/plans.js';
import type { Answer, Resolver } from '../program/resolver.js';
import type { Steps } from '../program/steps.js';
import type { SiteRef } from '../summaries/summary.js';
import type { CheckedFile } from './check-file.js';
import { fixesOf } from './code-actions.js';
import type { FileConfiguration } from './host.js';
import type { CodeAction, Report } from './results.js';

export interface KeptCheck {
  readonly report: Report;
  /** By diagnostic. */
  readonly fixes: readonly (readonly Omit<CodeAction, 'diagnostic'>[])[];
  readonly wants: readonly Want[];
  readonly answers: string;
  readonly places: readonly (readonly [SiteRef, Location | null])[];
  /** The digests of the texts that the fixes were made from, by path. */
  readonly texts: readonly (readonly [string, string])[];
  readonly indexProblems: readonly string[];
}

export interface Context {
  readonly module: Module;
  readonly resolver: Resolver;
  readonly configuration: FileConfiguration;
  readonly indexProblems: () => readonly string[];
  readonly textOf: (path: string) => string | undefined;
}

export function keepCheck({ report, shown, resolved }: CheckedFile, context: Context): void {
  const { module, resolver, textOf } = context;
  const read = new Set<string>();
  const fixes = report.diagnostics.map((diagnostic) => {
    const finding = shown.find((other) => other.diagnostic === diagnostic);
    const actions = finding ? fixesOf(finding, (path) => (read.add(path), textOf(path))) : [];
    return actions.map(({ diagnostic: _, ...action }) => action);
  });
  const asked = new Map(
    resolved.flatMap(({ wants, answers }) =>
      wants.map((want, index) => [`${want.kind} ${want.name}`, { want, answer: answers[index] }] as const),
    ),
  );
  const kept: KeptCheck = {
    report,
    fixes,
    wants: [...asked.values()].map(({ want }) => want),
    answers: digestOfAnswers([...asked.values()].flatMap(({ answer }) => answer ?? [])),
    places: resolved
      .flatMap(({ located }) => [...located.values()])
      .map((site) => [site, resolver.linker.locate(site) ?? null]),
    texts: [...read].map((path) => [path, digestOf(textOf(path) ?? '')]),
    indexProblems: context.indexProblems(),
  };
  module.keep(nameFor(context.configuration), kept);
}

/** Nothing is preprocessed for this, unless a summary must be made again. */
export function* keptCheck(context: Context): Steps<KeptCheck | undefined> {
  const { module, resolver, textOf } = context;
  const kept = module.kept(nameFor(context.configuration)) as KeptCheck | undefined;
  if (!kept) return undefined;
  const stands =
    digestOfAnswers(yield* resolver.answers(module, kept.wants)) === kept.answers &&
    kept.places.every(([site, place]) => isDeepStrictEqual(resolver.linker.locate(site) ?? null, place)) &&
    kept.texts.every(([path, digest]) => digestOf(textOf(path) ?? '') === digest) &&
    isDeepStrictEqual(context.indexProblems(), kept.indexProblems);
  return stands ? kept : undefined;
}

/** What was found last time, less what names another file, which may have changed since. */
export function ownPartOfStored({ source }: Module, configuration: FileConfiguration): Report | undefined {
  const kept = new Map(source.readStored()?.kept).get(nameFor(configuration)) as KeptCheck | undefined;
  if (!kept) return undefined;
  const others = new Set(kept.places.map(([, place]) => place?.path).filter((path) => path !== source.path));
  const diagnostics = kept.report.diagnostics.filter(
    ({ notes }) => !notes.some(({ location }) => others.has(location.path)),
  );
  return { ...kept.report, diagnostics };
}

function nameFor({ severities }: FileConfiguration): string {
  return `findings ${JSON.stringify(Object.entries(severities).sort())}`;
}

function digestOfAnswers(answers: readonly Answer[]): string {
  return digestOf(JSON.stringify(answers.map(({ made, gaps }) => [made.digest, gaps])));
}
