// The properties of a small STG by plain enumeration. It shares no code with the product.
export interface Net {
  tokens: number[];
  signals: { kind: string; initial: boolean }[];
  transitions: { pre: number[]; post: number[]; signal?: number; edge?: string }[];
  mutex?: number;
}

interface State {
  m: number[];
  v: boolean[];
  depth: number;
}

const key = (s: State) => `${s.m}|${s.v}`;

export function textOf(net: Net) {
  const declare = (kind: string, word: string) => {
    const names = net.signals.flatMap((each, a) => (each.kind === kind ? `s${a}` : []));
    return names.length > 0 ? `${word} ${names.join(" ")}` : "";
  };
  const dummies = net.transitions.flatMap((t, k) => (t.edge ? [] : nameOf(net, k)));
  const values = net.signals.map((each, a) => `${each.initial ? "" : "!"}s${a}`);
  const arcs = net.transitions.flatMap((t, k) => [
    ...t.pre.map((p) => `p${p} ${nameOf(net, k)}`),
    ...t.post.map((p) => `${nameOf(net, k)} p${p}`),
  ]);
  const marked = net.tokens.flatMap((count, p) => (count > 0 ? `p${p}=${count}` : []));
  return [
    net.mutex === undefined ? "" : `# mutex place: p${net.mutex}`,
    declare("input", ".inputs"),
    declare("output", ".outputs"),
    declare("internal", ".internal"),
    dummies.length > 0 ? `.dummy ${dummies.join(" ")}` : "",
    values.length > 0 ? `.initial state ${values.join(" ")}` : "",
    ".graph",
    ...arcs,
    `.marking {${marked.join(" ")}}`,
    ".end",
  ].join("\n");
}

export function nameOf(net: Net, k: number) {
  const { signal, edge } = net.transitions[k]!;
  return edge ? `s${signal}${edge}/${k + 1}` : `t${k}`;
}

/** For each property, Infinity if it holds, and else the length of a shortest run, or NaN for pairs. */
export function enumerate(net: Net, bound: number) {
  type Transition = Net["transitions"][number];
  const enabled = (s: State) => net.transitions.filter((t) => t.pre.every((p) => s.m[p]! > 0));
  const fire = (s: State, t: Transition): State => ({
    m: s.m.map((count, p) => count - +t.pre.includes(p) + +t.post.includes(p)),
    v: s.v.map((high, a) => (a !== t.signal ? high : t.edge === "~" ? !high : t.edge === "+")),
    depth: s.depth + 1,
  });
  const closure = (from: State, usable = (_t: Transition) => true) => {
    const seen = new Map([[key(from), from]]);
    for (const s of seen.values()) {
      if (s.m.some((count) => count > bound)) continue;
      for (const next of enabled(s).flatMap((t) => (usable(t) ? fire(s, t) : []))) {
        if (!seen.has(key(next))) seen.set(key(next), next);
      }
    }
    return [...seen.values()];
  };
  const start = { m: net.tokens, v: net.signals.map((each) => each.initial), depth: 0 };
  const states = closure(start);
  const nearest = (bad: (s: State) => boolean) => states.find(bad)?.depth ?? Infinity;
  const exceeds = (k: number) => nearest((s) => s.m.some((count) => count > k));
  if (exceeds(bound) < Infinity) return { verdicts: { safe: exceeds(1), bounded: exceeds(bound) } };

  const silently = (s: State) => closure(s, (t) => !t.edge);
  const known = new Map(states.map((s) => [key(s), silently(s).flatMap(enabled)]));
  const can = (s: State, a: number) => known.get(key(s))!.some((t) => t.signal === a);
  const ofKind = (...kinds: string[]) =>
    net.signals.flatMap((each, a) => (kinds.includes(each.kind) ? a : []));
  const [inputs, locals] = [ofKind("input"), ofKind("output", "internal")];
  const outputs = (s: State) => `${locals.filter((a) => can(s, a))}`;
  const step = (bad: (s: State, t: Transition, next: State) => boolean) =>
    1 + nearest((s) => enabled(s).some((t) => bad(s, t, fire(s, t))));
  const pairs = (good: (s: State, r: State) => boolean) =>
    states.every((s) => states.every((r) => good(s, r)));
  const verdict = (holds: boolean) => (holds ? Infinity : NaN);
  const isGrant = (a?: number) =>
    a !== undefined && net.transitions.some((t) => t.signal === a && t.pre.includes(net.mutex!));
  const heading = (s: State, a: number) => +(s.v[a] !== can(s, a));
  const below = (s: State, r: State) => s.v.every((high, a) => !high || r.v[a]);

  // The sets of states that one sequence of edges can lead to.
  const named = (set: State[]) => [...new Set(set.map(key))].toSorted().join(" ");
  const sets = new Map([[named(silently(start)), silently(start)]]);
  for (const set of sets.values()) {
    for (const a of net.signals.keys()) {
      const reached = set.flatMap((s) =>
        enabled(s).flatMap((t) => (t.signal === a ? silently(fire(s, t)) : [])),
      );
      sets.set(named(reached), [...new Map(reached.map((s) => [key(s), s])).values()]);
    }
  }

  const verdicts = {
    safe: exceeds(1),
    bounded: Infinity,
    consistent: step((s, t) => t.edge === (s.v[t.signal!] ? "+" : "-")),
    "deadlock-free": nearest((s) => enabled(s).length === 0),
    persistent: step((s, t, next) =>
      locals.some(
        (a) => a !== t.signal && can(s, a) && !can(next, a) && !(isGrant(a) && isGrant(t.signal)),
      ),
    ),
    "input-proper": step(
      (s, t, next) =>
        (locals.includes(t.signal!) && inputs.some((a) => can(s, a) && !can(next, a))) ||
        (ofKind("internal").includes(t.signal!) && inputs.some((a) => !can(s, a) && can(next, a))),
    ),
    "output-determinate": verdict(
      [...sets.values()].every((set) => new Set(set.map(outputs)).size < 2),
    ),
    csc: verdict(pairs((s, r) => `${s.v}` !== `${r.v}` || outputs(s) === outputs(r))),
    usc: verdict(pairs((s, r) => `${s.v}` !== `${r.v}` || `${s.m}` === `${r.m}`)),
    normal: verdict(
      locals.every((a) =>
        [1, -1].some((sign) =>
          pairs((s, r) => !below(s, r) || sign * heading(s, a) <= sign * heading(r, a)),
        ),
      ),
    ),
    live: nearest((s) => new Set(closure(s).flatMap(enabled)).size < net.transitions.length),
  };
  return { verdicts, count: states.length };
}
