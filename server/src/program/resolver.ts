// Finds the summaries that a plan wants, callees first, for one state of the program's files.
//
// Functions that want each other's summaries are first summarised with each other unknown. If they are few, they
// are summarised once more from those first summaries. Both rounds are sound, and neither depends on who asked.
import type { Known } from '../flow/facts.js';
import { doAgree } from '../summaries/compare.js';
import { type Graph, settleFrom } from './components.js';
import { type Digested, digestsOf, type Entry, keyOf, type Module, type Slot, summaryOf } from './module.js';
import type { Subject, Want } from './plans.js';
import type { Steps } from './steps.js';

/** Why something is unknown that the project's files might have told. */
export interface Gap {
  readonly reason: string;
  /** Set if the cause is a function of this file that was not read. */
  readonly unreadIn?: string;
}

export interface Answer {
  readonly made: Digested;
  /** Those of the callees too, at any depth. */
  readonly gaps: readonly Gap[];
  /** It rests on something that was not at hand. */
  readonly isProvisional?: boolean;
}

/** The files that may define a name, or why they cannot be told. */
export type Candidates = readonly Module[] | { readonly problem: string };

export interface Linker {
  candidatesFor(subject: Subject, from: Module): Candidates;
  /** Gives the module what the cache has for it. */
  restore(module: Module): Steps<void>;
  /** Gives false if the module is not to be waited for, or is not to be put to that use. */
  load(module: Module, use: 'look' | 'summarise'): Steps<boolean>;
  ownerOf(module: Module, subject: Subject, slot: Slot): string;
  /** A file's path as a message gives it. */
  nameOf(module: Module): string;
  readonly locate: Known['locate'];
}

interface Node {
  readonly module: Module;
  readonly subject: Subject;
  entry?: Entry;
  links?: readonly Link[];
  answer?: Answer;
}

/** The definitions that a want may mean. */
interface Link {
  readonly want: Want;
  readonly targets: readonly Node[];
  readonly gaps: readonly Gap[];
}

const LARGEST_CYCLE_REFINED = 8;
const MOST_GAPS = 20;
const NOT_AT_HAND: Entry = { linkage: 'external', wants: [], made: {} };
const UNKNOWN: Answer = { made: { digest: '' }, gaps: [] };
const NOT_YET_KNOWN: Answer = { ...UNKNOWN, isProvisional: true };

export class Resolver implements Graph<Node> {
  private readonly nodes = new WeakMap<Module, Map<string, Node>>();

  /** What `ahead` has settled is taken from it. */
  constructor(
    readonly linker: Linker,
    private readonly ahead?: Resolver,
  ) {}

  *answers(module: Module, wants: readonly Want[]): Steps<Answer[]> {
    const links = yield* this.linksFor(module, wants);
    for (const { targets } of links) for (const target of targets) yield* settleFrom(target, this);
    return links.map((link) => this.agreed(link, ({ answer }) => answer));
  }

  isSettled(node: Node): boolean {
    return node.answer !== undefined;
  }

  *successorsOf(node: Node): Steps<readonly Node[]> {
    node.links ??= yield* this.linksFor(node.module, (yield* this.entryAt(node)).wants);
    return node.links.flatMap(({ targets }) => targets);
  }

  *settle(members: readonly Node[], isCycle: boolean): Steps<void> {
    const isLarge = members.length > LARGEST_CYCLE_REFINED;
    // File by file, so that a cycle through many files loads each once.
    const ordered = members.toSorted((a, b) => compare(a.module.source.path, b.module.source.path));
    let latest = new Map<Node, Answer>();
    for (let round = 0; round < (isCycle && !isLarge ? 2 : 1); round++) {
      const earlier = latest;
      latest = new Map();
      for (const member of ordered) {
        const answers = (member.links ?? []).map((link) => this.agreed(link, (to) => earlier.get(to) ?? to.answer));
        latest.set(member, yield* this.summarise(member, round, answers));
      }
    }
    const gaps = distinct([
      ...(isLarge ? [largeCycle(members)] : []),
      ...[...latest.values()].flatMap(({ gaps }) => gaps),
    ]);
    for (const [member, answer] of latest) member.answer ??= { ...answer, gaps };
  }

  private *summarise(node: Node, round: number, answers: readonly Answer[]): Steps<Answer> {
    const { module, subject } = node;
    const entry = yield* this.entryAt(node);
    if (entry === NOT_AT_HAND) return NOT_YET_KNOWN;
    const given = answers.map((answer) => answer.made);
    const isProvisional = answers.some((answer) => answer.isProvisional);
    // Findings that wait for nothing must not move the places that the real ones name.
    const slot: Slot = isProvisional ? `${round}?` : `${round}`;
    let made = entry.made[slot];
    if (entry.problem === undefined && made?.used !== digestsOf(given)) {
      if (!(yield* this.linker.load(module, 'summarise'))) return NOT_YET_KNOWN;
      made = module.summarise(subject, given, this.linker.ownerOf(module, subject, slot), this.linker.locate);
      entry.made[slot] = made;
      yield false;
    }
    const file = this.linker.nameOf(module);
    const problem = entry.problem ?? made?.problem;
    const gaps: Gap[] = [...answers.flatMap(({ gaps }) => gaps), ...this.misfitGaps(module, made?.misfits ?? [])];
    if (problem !== undefined) {
      const reason = `'${subject.name}' is unknown, since it was not read in ${file}: ${problem}`;
      gaps.push({ reason, unreadIn: module.source.path });
    }
    return { made: made ?? UNKNOWN.made, gaps, isProvisional };
  }

  misfitGaps(module: Module, names: readonly string[]): Gap[] {
    const file = this.linker.nameOf(module);
    return names.map((name) => ({
      reason: `'${name}' is unknown, since its definition disagrees with how ${file} declares it`,
    }));
  }

  private *entryAt(node: Node): Steps<Entry> {
    const { module, subject } = node;
    if (!node.entry) yield* this.linker.restore(module);
    node.entry ??=
      module.storedEntry(subject) ??
      ((yield* this.linker.load(module, 'look')) ? module.entryFor(subject) : NOT_AT_HAND);
    return node.entry;
  }

  private *linksFor(module: Module, wants: readonly Want[]): Steps<Link[]> {
    const links: Link[] = [];
    for (const want of wants) {
      const candidates = want.isLocal ? [module] : this.linker.candidatesFor(want, module);
      if ('problem' in candidates) {
        links.push({ want, targets: [], gaps: [{ reason: `'${want.name}' is unknown, since ${candidates.problem}` }] });
        continue;
      }
      const targets: Node[] = [];
      for (const candidate of candidates) {
        const node = this.nodeAt(candidate, want);
        if (want.isLocal || (yield* this.entryAt(node)).linkage === 'external') targets.push(node);
      }
      links.push({ want, targets, gaps: [] });
    }
    return links;
  }

  /** Any one of several definitions may be the one that is linked. */
  private agreed({ want, targets, gaps }: Link, answerAt: (target: Node) => Answer | undefined): Answer {
    const answers = targets.map((target) => answerAt(target) ?? UNKNOWN);
    const [first, ...others] = answers;
    if (!first) return { ...UNKNOWN, gaps };
    if (others.length === 0) return first;
    if (answers.some(({ isProvisional }) => isProvisional)) return NOT_YET_KNOWN;
    const inner = answers.flatMap((answer) => answer.gaps);
    const [summary, ...rivals] = answers.map(({ made }) => summaryOf(made));
    if (summary && rivals.every((rival) => rival && doAgree(summary, rival))) {
      return { ...first, gaps: inner };
    }
    const files = targets.map(({ module }) => this.linker.nameOf(module)).join(' and ');
    const reason = `'${want.name}' is unknown, since its definitions in ${files} may differ`;
    return { ...UNKNOWN, gaps: [{ reason }, ...inner] };
  }

  private nodeAt(module: Module, { kind, name }: Subject): Node {
    const nodes = this.nodes.get(module) ?? new Map<string, Node>();
    const subject = { kind, name };
    const settled = this.ahead?.nodes.get(module)?.get(keyOf(subject));
    const node = nodes.get(keyOf(subject)) ?? (settled?.answer ? settled : { module, subject });
    this.nodes.set(module, nodes.set(keyOf(subject), node));
    return node;
  }
}

function largeCycle(members: readonly Node[]): Gap {
  const [name] = members.map(({ subject }) => subject.name).sort(compare);
  return { reason: `calls within a cycle of ${members.length} functions, '${name}' among them, are not followed` };
}

/** In an order, and with a cut, that do not depend on the order in which they were met. */
export function distinct(gaps: readonly Gap[]): Gap[] {
  if (gaps.length < 2) return [...gaps];
  const byReason = new Map(gaps.map((gap) => [gap.reason, gap]));
  return [...byReason.values()].sort((a, b) => compare(a.reason, b.reason)).slice(0, MOST_GAPS);
}

function compare(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}
