// What `clockless check` asks of one step of a netlist. Each condition is written once, and serves
// both the theorem and the replay of a counterexample.
import { allOf, equal, implies, not, type Term } from "../../kernel/index.ts";
import type { Pin, Port, Ports } from "../../prover/circuits/ports.ts";
import { anyOf } from "../../prover/core/terms.ts";

/** One step, as terms: those of any step of the machine, or the constants of a simulated one. */
export interface Probe {
  readonly pins: readonly Pin[];
  isOne(pin: Pin): Term;
  isKnown(pin: Pin): Term;
  links(): readonly { name: string; full: Term; fill: Term; drain: Term }[];
  /** Whether each link's status is known, whether it is 1, and whether all its data is known. */
  contents(): readonly { name: string; hasStatus: Term; full: Term; hasWord: Term }[];
}

export interface Condition {
  readonly holds: Term;
  /** What a step that breaks it does. */
  readonly fault: string;
}

const isLinkPort = (port: Port): boolean => port.act.side === "input";
/** A joint drains the link at its input and fills that at its output. A link is served likewise. */
const needsFull = (port: Port): boolean => (port.direction === "in") !== isLinkPort(port);

function isReady(port: Port, probe: Probe): Term {
  return needsFull(port) ? probe.isOne(port.status) : not(probe.isOne(port.status));
}

function actsWhenReady(port: Port, probe: Probe): Condition {
  const misuse = needsFull(port) ? "drains an empty link" : "fills a full link";
  const fault = `${port.act.name} ${misuse}: ${port.status.name} is ${needsFull(port) ? 0 : 1}`;
  return { holds: implies(probe.isOne(port.act), isReady(port, probe)), fault };
}

/** The environment of a complex link obeys its ports. That of a joint is free. */
export function portsObeyed({ channels }: Ports, probe: Probe): Condition[] {
  return channels.filter(isLinkPort).map((port) => actsWhenReady(port, probe));
}

export function describePortRules({ channels }: Ports): string[] {
  return channels.filter(isLinkPort).map((port) => {
    return `${port.act.name} is 1 only while ${port.status.name} is ${needsFull(port) ? 1 : 0}`;
  });
}

/** `protocol`: no full link is filled and no empty link drained, inside or outside the ports. */
export function linksUsedProperly({ channels }: Ports, probe: Probe): Condition[] {
  const inside = probe.links().flatMap(({ name, full, fill, drain }) => [
    { holds: implies(fill, not(full)), fault: `link ${name} is filled while it is full` },
    { holds: implies(drain, full), fault: `link ${name} is drained while it is empty` },
  ]);
  const outside = channels.filter((port) => !isLinkPort(port));
  return [...inside, ...outside.map((port) => actsWhenReady(port, probe))];
}

/** `deadlock-free`: given full sources, empty sinks and every go, something acts. */
export function somethingActs({ channels, go }: Ports, probe: Probe): Condition[] {
  const willing = channels.map((port) =>
    isLinkPort(port) ? equal(probe.isOne(port.act), isReady(port, probe)) : isReady(port, probe),
  );
  const acts = [
    ...channels.map((port) => probe.isOne(port.act)),
    ...probe.links().flatMap(({ fill, drain }) => [fill, drain]),
  ];
  const holds = implies(allOf([...willing, ...go.map((pin) => probe.isOne(pin))]), anyOf(acts));
  return [{ holds, fault: "nothing acts, with full sources, empty sinks and every go" }];
}

/** Control is always 0 or 1, and data is while it is offered. */
function validPins(side: Pin["side"], { channels }: Ports, probe: Probe): Condition[] {
  return probe.pins.flatMap((pin) => {
    if (pin.side !== side) return [];
    const carriers = channels.filter(({ data }) => data.some((each) => each.name === pin.name));
    const offers = carriers.map((port) => (needsFull(port) ? port.status : port.act));
    const known = probe.isKnown(pin);
    if (offers.length === 0) return [{ holds: known, fault: `${pin.name} is neither 0 nor 1` }];
    const fault = `${pin.name} is neither 0 nor 1 while it is offered`;
    return [{ holds: implies(anyOf(offers.map((each) => probe.isOne(each))), known), fault }];
  });
}

/** `x-free` assumes this of the inputs, and claims it of the outputs. */
export const validInputs = (ports: Ports, probe: Probe): Condition[] =>
  validPins("input", ports, probe);
export const validOutputs = (ports: Ports, probe: Probe): Condition[] =>
  validPins("output", ports, probe);

/** `x-free` also claims this of the links inside. */
export function validLinks(probe: Probe): Condition[] {
  return probe.contents().flatMap(({ name, hasStatus, full, hasWord }) => [
    { holds: hasStatus, fault: `link ${name} is neither full nor empty` },
    { holds: implies(full, hasWord), fault: `link ${name} is full, and holds an x or a z` },
  ]);
}

export const allHold = (conditions: readonly Condition[]): Term =>
  allOf(conditions.map(({ holds }) => holds));
