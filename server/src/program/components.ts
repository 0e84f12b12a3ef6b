// Tarjan's algorithm for strongly connected components, with a stack of its own, so that a chain of calls may be of
// any length. Each node is entered once and each edge followed once. Components do not depend on where a walk starts.
import type { Steps } from './steps.js';

export interface Graph<Node> {
  /** A settled node is not entered. Another walk may settle a component, whole, while this one is paused. */
  isSettled(node: Node): boolean;
  successorsOf(node: Node): Steps<readonly Node[]>;
  /** All that the members lead to is settled, but for the members themselves. */
  settle(members: readonly Node[], isCycle: boolean): Steps<void>;
}

interface Visit<Node> {
  readonly node: Node;
  readonly successors: readonly Node[];
  /** Its place among the unsettled nodes. */
  readonly place: number;
  next: number;
  /** The earliest place that it is known to lead back to. */
  lowest: number;
}

export function* settleFrom<Node>(start: Node, graph: Graph<Node>): Steps<void> {
  if (graph.isSettled(start)) return;
  const unsettled: Node[] = [];
  const places = new Map<Node, number>();
  const path: Visit<Node>[] = [];
  function* enter(node: Node): Steps<void> {
    const place = unsettled.push(node) - 1;
    places.set(node, place);
    path.push({ node, successors: yield* graph.successorsOf(node), place, next: 0, lowest: place });
  }

  yield* enter(start);
  for (let visit = path.at(-1); visit; visit = path.at(-1)) {
    const successor = visit.successors[visit.next++];
    if (successor !== undefined) {
      if (graph.isSettled(successor)) continue;
      const place = places.get(successor);
      if (place === undefined) yield* enter(successor);
      else visit.lowest = Math.min(visit.lowest, place);
      continue;
    }
    path.pop();
    const caller = path.at(-1);
    if (caller && visit.lowest < visit.place) {
      caller.lowest = Math.min(caller.lowest, visit.lowest);
      continue;
    }
    const members = unsettled.splice(visit.place);
    const isCycle = members.length > 1 || visit.successors.includes(visit.node);
    if (!graph.isSettled(visit.node)) yield* graph.settle(members, isCycle);
  }
}
