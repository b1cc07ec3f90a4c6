/**
 * Computes a value for a node from its children's values. Each node of the graph is combined once,
 * children first and from the left, and depth costs no stack.
 */
export function foldGraph<Node, Value>(
  root: Node,
  childrenOf: (node: Node) => readonly Node[],
  combine: (node: Node, children: Value[]) => Value,
  done: Map<Node, Value> = new Map(),
): Value {
  const pending = [root];
  while (pending.length > 0) {
    const height = pending.length;
    const node = pending[height - 1]!;
    if (!done.has(node)) {
      const children = childrenOf(node);
      for (let k = children.length - 1; k >= 0; k--) {
        if (!done.has(children[k]!)) pending.push(children[k]!);
      }
      if (pending.length > height) continue;
      const values = children.map((child) => done.get(child)!);
      done.set(node, combine(node, values));
    }
    pending.pop();
  }
  return done.get(root)!;
}
