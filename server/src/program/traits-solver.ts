// The least traits that fit a set of sketches. Traits only grow and are finite, so the work list of a cycle empties.
import type { Sketch } from '../summaries/sketch.js';
import { isSameTraits, NO_TRAITS, type Traits, traitsOf, uniteTraits } from '../summaries/traits.js';
import { type Graph, settleFrom } from './components.js';
import { finish, type Steps } from './steps.js';

export interface Sketches<Node> {
  sketchOf(node: Node): Sketch | undefined;
  wrappersOf(node: Node): ReadonlyMap<string, string>;
  /** The nodes that a name may mean in this one's body. */
  resolve(name: string, from: Node): readonly Node[];
  /** For a name that means no node. */
  traitsOutside(name: string): Traits | undefined;
}

/** Its answers stand for as long as those of `sketches` do. */
export class TraitsSolver<Node> implements Graph<Node> {
  private readonly settled = new Map<Node, Traits>();
  private readonly callees = new Map<Node, readonly Node[]>();
  private readonly cycles = new Map<Node, readonly Node[]>();

  constructor(private readonly sketches: Sketches<Node>) {}

  /** What any of the nodes may do. Undefined if there are none. */
  traitsOf(nodes: readonly Node[]): Traits | undefined {
    for (const node of nodes) if (!this.isSettled(node)) finish(settleFrom(node, this));
    return unite(nodes, (node) => this.settled.get(node));
  }

  /** Whether all answers stand, though the node has a new sketch. If not, the solver must not be used again. */
  withstandsChangeTo(node: Node): boolean {
    const before = this.callees.get(node);
    if (!before) return true;
    this.callees.delete(node);
    const now = this.calleesOf(node);
    if (now.length !== before.length || now.some((callee, index) => callee !== before[index])) return false;
    if (!this.isSettled(node)) return true;
    const members = this.cycles.get(node) ?? [node];
    const old = members.map((member) => this.settled.get(member));
    finish(this.settle(members, this.cycles.has(node)));
    return members.every((member, index) => isSameAnswer(old[index], this.settled.get(member)));
  }

  isSettled(node: Node): boolean {
    return this.settled.has(node);
  }

  *successorsOf(node: Node): Steps<readonly Node[]> {
    const callees = this.calleesOf(node);
    yield false;
    return callees;
  }

  *settle(members: readonly Node[], isCycle: boolean): Steps<void> {
    const growing = new Map(members.map((member) => [member, NO_TRAITS]));
    const callers = new Map(members.map((member): [Node, Node[]] => [member, []]));
    for (const member of isCycle ? members : []) {
      this.cycles.set(member, members);
      for (const callee of this.calleesOf(member)) callers.get(callee)?.push(member);
    }
    const waiting = new Set(members.toReversed());
    for (const member of waiting) {
      waiting.delete(member);
      const before = growing.get(member) ?? NO_TRAITS;
      const traits = uniteTraits(before, this.evaluate(member, growing));
      if (isSameTraits(traits, before)) continue;
      growing.set(member, traits);
      for (const caller of callers.get(member) ?? []) waiting.add(caller);
      if (isCycle) yield false;
    }
    for (const [member, traits] of growing) this.settled.set(member, traits);
  }

  private calleesOf(node: Node): readonly Node[] {
    const { sketches, callees } = this;
    const found = callees.get(node) ?? sketches.sketchOf(node)?.callees.flatMap((name) => sketches.resolve(name, node));
    callees.set(node, found ?? []);
    return found ?? [];
  }

  private evaluate(node: Node, growing: ReadonlyMap<Node, Traits>): Traits {
    const { sketches, settled } = this;
    const sketch = sketches.sketchOf(node);
    const ofCallee = (name: string) =>
      unite(sketches.resolve(name, node), (callee) => growing.get(callee) ?? settled.get(callee)) ??
      sketches.traitsOutside(name);
    return sketch ? traitsOf(sketch, sketches.wrappersOf(node), ofCallee) : NO_TRAITS;
  }
}

function unite<Node>(nodes: readonly Node[], traitsAt: (node: Node) => Traits | undefined): Traits | undefined {
  let united: Traits | undefined;
  for (const node of nodes) {
    const traits = traitsAt(node) ?? NO_TRAITS;
    united = united ? uniteTraits(united, traits) : traits;
  }
  return united;
}

export function isSameAnswer(a: Traits | undefined, b: Traits | undefined): boolean {
  return a === b || (a !== undefined && b !== undefined && isSameTraits(a, b));
}
