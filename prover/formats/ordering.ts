const NAMES_SHOWN = 12;

/**
 * The roots and all that they need, each after what it needs. Depth costs no stack. A loop goes to
 * `refuse`, with each member needing the next and the last needing the first.
 */
export function inDependencyOrder<Node>(
  roots: Iterable<Node>,
  needsOf: (node: Node) => readonly Node[],
  refuse: (loop: Node[]) => Error,
): Node[] {
  const ordered: Node[] = [];
  const finished = new Map<Node, boolean>();
  const path: { node: Node; needs: Iterator<Node> }[] = [];
  for (const root of roots) {
    for (let next: Node | undefined = root; next !== undefined || path.length > 0;) {
      if (next !== undefined && finished.get(next) === false) {
        const nodes = path.map(({ node }) => node);
        throw refuse(nodes.slice(nodes.indexOf(next)));
      }
      if (next !== undefined && !finished.has(next)) {
        finished.set(next, false);
        path.push({ node: next, needs: needsOf(next).values() });
      }
      next = path.at(-1)?.needs.next().value;
      if (next !== undefined || path.length === 0) continue;
      const { node } = path.pop()!;
      finished.set(node, true);
      ordered.push(node);
    }
  }
  return ordered;
}

/** A loop from `inDependencyOrder` as `a <- b <- a`. */
export function showLoop(names: readonly string[]): string {
  const rest = names.length > NAMES_SHOWN ? [`(${names.length - NAMES_SHOWN} more)`] : [];
  return [...names.slice(0, NAMES_SHOWN), ...rest, names[0]].join(" <- ");
}
