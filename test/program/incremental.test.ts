import { beforeEach, expect, test, vi } from 'vitest';
import { RandomEditor } from '../support/random-edits.js';
import { EDITS, projectWith, SAMPLE, SAMPLE_SOURCES, SEED, Session } from './support.js';

const spy = vi.hoisted(() => ({ work: [] as string[] }));

vi.mock('../../server/src/flow/analyse.js', async (importOriginal) => {
  const original = await importOriginal<typeof import('../../server/src/flow/analyse.js')>();
  const noting =
    (verb: string, run: typeof original.analyseFunction | typeof original.summariseFunction) =>
    (...args: Parameters<typeof original.summariseFunction>) => {
      spy.work.push(`${verb} ${args[0].routine.function.symbol.name}`);
      return run(...args);
    };
  return {
    ...original,
    analyseFunction: noting('analyse', original.analyseFunction),
    summariseFunction: noting('summarise', original.summariseFunction),
  };
});

let session: Session;

beforeEach(() => {
  session = new Session(projectWith(SAMPLE));
  session.document('util.c');
  session.findings('main.c');
  spy.work = [];
});

test('an equal summary stops the wave, and notes follow the text', () => {
  session.replace('util.c', '{ COPY(to, from); }', '{\n\n  COPY(to, from); ; }');
  const answers = session.answers('main.c');
  expect(spy.work).toEqual(['summarise inner']);
  const fresh = new Session(session.root);
  fresh.document('util.c', session.document('util.c').source.text);
  expect(answers).toEqual(fresh.answers('main.c'));
});

test('a new summary reaches its callers and no others', () => {
  session.replace('util.c', '"seven"', '"six"');
  expect(session.findings('main.c')).not.toContain('3 format-overflow');
  expect(spy.work).toEqual(['summarise word', 'analyse b']);
});

test('a second hover in a function analyses nothing', () => {
  const document = session.document('main.c');
  const hover = (needle: string) => document.hover(document.source.text.indexOf(needle), 'plaintext')?.text;
  expect(hover('sprintf')).toContain('7');
  hover('%s');
  expect(spy.work).toEqual(['analyse b']);
});

test('a check that is paused while another file changes ends with the new answer', () => {
  session.replace('util.c', '"seven"', '"eleven"');
  const steps = session.document('main.c').checkInSteps();
  while (!spy.work.includes('summarise word')) steps.next();
  session.replace('util.c', '"eleven"', '"six"');
  let step = steps.next();
  while (!step.done) step = steps.next();
  expect(step.value.diagnostics.map(({ code }) => code)).not.toContain('format-overflow');
});

test('a question that does not wait, at any point of a check, changes nothing in its outcome', () => {
  const fresh = new Session(session.root).answers('main.c');
  const paused = new Session(session.root, { mostLoaded: 1 });
  const document = paused.document('main.c');
  const lines = [...document.source.text.matchAll(/puts/g)].map(({ index }) => index);
  const steps = document.checkInSteps();
  while (!steps.next().done) for (const offset of lines) document.highlights(offset);
  spy.work = [];
  for (const offset of lines) document.highlights(offset);
  expect(spy.work).toEqual([]);
  expect(paused.answers('main.c')).toEqual(fresh);
});

test('after each random change to any file, saved or not, the answers are those of a fresh start', () => {
  const names = [...SAMPLE_SOURCES, 'util.h'];
  const editors = new Map(names.map((name, index) => [name, new RandomEditor(SAMPLE[name], SEED * 9 + index)]));
  const dice = new RandomEditor('', SEED);
  const live = new Session(session.root, { mostLoaded: 1, sliceMilliseconds: 0 });
  const open = new Set(['main.c']);
  const seen = new Set<string>();
  for (let step = 0; step < EDITS; step++) {
    const name = names[dice.below(names.length)];
    const editor = editors.get(name) as RandomEditor;
    if (open.has(name)) live.document(name).edit(editor.next());
    else live.write(name, (editor.next(), editor.text));
    if (name !== 'main.c' && name !== 'util.h' && dice.below(4) === 0) {
      live.write(name, editor.text);
      if (open.delete(name)) live.close(name);
      else open.add(live.document(name) && name);
    }
    // A check that is dropped half done, and a question that does not wait, must leave nothing behind.
    const steps = live.document('main.c').checkInSteps();
    for (let count = dice.below(30); count > 0; count--) steps.next();
    live.document('main.c').highlights(dice.below(400));
    if (dice.below(4) === 0) continue;
    const fresh = new Session(live.root);
    for (const each of open) fresh.document(each, editors.get(each)?.text);
    for (const each of open) expect(live.answers(each), `step ${step}, ${each}`).toEqual(fresh.answers(each));
    seen.add(fresh.findings('main.c').join());
  }
  expect(seen.size).toBeGreaterThan(3);
}, 3_600_000);
