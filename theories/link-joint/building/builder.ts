// Describing links and joints, and lowering them to gates as they are described. Links come
// before the joints that fill them, so DE's first pass shows the joints what the links store.
import type { Term } from "../../../kernel/index.ts";
import { Site } from "../../../prover/site.ts";
import { bit, bundle, paired, sizeSum, word } from "../../generators/index.ts";
import type { Bit, Builder, Part, Shape, Size, Wire, Word } from "../../generators/index.ts";
import { describeShape, sameShape } from "../../generators/shapes.ts";
import { checkPart, Sheet, type Family, type Ports } from "../../generators/sheet.ts";
import { buildError } from "../../generators/wires.ts";
import { choice, jointControl, linkModule } from "./cells.ts";
import { Ends, type GuardedAction, type Link, type Readable, type Writable } from "./ends.ts";
import { portsFor, signatureOf, type Signature } from "./ports.ts";
import { initialData } from "./protocol.ts";
import { slotFor, type SlotSignature } from "./slots.ts";
import type { Action, Initial, PlainLink, Port, Structure, SubBlock } from "./structure.ts";

export type { Filling, GuardedAction, Link, Readable, Writable } from "./ends.ts";

const bundleData = (wires: readonly Wire[]): Wire =>
  wires.length === 0 ? bundle() : wires.reduceRight((rest, wire) => paired(wire, rest));

function unbundleData(wire: Wire, count: number): Wire[] {
  return count <= 1
    ? [wire].slice(0, count)
    : [wire.first, ...unbundleData(wire.second, count - 1)];
}

export class ModelSheet extends Sheet implements Structure {
  readonly holders: (PlainLink | SubBlock)[] = [];
  readonly sources: Port[] = [];
  readonly sinks: Port[] = [];
  readonly actions: Action[] = [];
  readonly #family: Family;
  readonly #ends = new Ends(this);
  readonly #names = new Set<string>();
  readonly #ports = { sources: [] as Readable[], sinks: [] as Writable[] };
  readonly #shares = { go: [] as Wire<Word>[], select: [] as Wire<Word>[] };
  #exposed: { first: Writable; last: Readable } | undefined;
  #goCount = sizeSum();

  constructor(family: Family) {
    super(family.name);
    this.#family = family;
  }

  #claim(name: string): string {
    if (this.#names.has(name)) throw buildError(`${this.name} has two parts called ${name}`);
    if (!/^[A-Za-z_]\w*$/.test(name))
      throw buildError(`${JSON.stringify(name)} is no name for a part; use letters, digits and _`);
    this.#names.add(name);
    return name;
  }

  #checkPortName(name: string): void {
    if (![...this.sources, ...this.sinks].some((port) => port.name === name)) return;
    throw buildError(`${this.name} has two ports called ${name}`);
  }

  /** An input of a complex joint: a link outside that it may drain. */
  source<S extends Shape>(shape: S, name = `in${this.sources.length || ""}`): Readable<S> {
    const port: Port = { kind: "source", name, index: this.sources.length, shape };
    this.#checkPortName(name);
    this.sources.push(port);
    const [full, data] = [this.wire(`${name}.full`, bit), this.wire(`${name}.data`, shape)];
    this.#ports.sources.push(this.#ends.readable(port, full, data, this.wire(`${name}.act`, bit)));
    return this.#ports.sources.at(-1) as Readable<S>;
  }

  /** An output of a complex joint: a link outside that it may fill. */
  sink<S extends Shape>(shape: S, name = `out${this.sinks.length || ""}`): Writable<S> {
    const port: Port = { kind: "sink", name, index: this.sinks.length, shape };
    this.#checkPortName(name);
    this.sinks.push(port);
    const [full, data] = [this.wire(`${name}.full`, bit), this.wire(`${name}.data`, shape)];
    this.#ports.sinks.push(
      this.#ends.writable({}, port, full, data, this.wire(`${name}.act`, bit)),
    );
    return this.#ports.sinks.at(-1) as Writable<S>;
  }

  /** A link, which is empty after reset unless it is `holding` a word. */
  link<S extends Shape>(name: string, shape: S, options: { holding?: Initial } = {}): Link<S> {
    const [fill, drain] = [this.wire(`${name}.fill`, bit), this.wire(`${name}.drain`, bit)];
    const dataIn = this.wire(`${name}.dataIn`, shape);
    const { status, dataOut } = this.place(
      linkModule(shape),
      { fill, drain, dataIn },
      this.#claim(name),
    );
    const place: PlainLink = {
      kind: "link",
      name,
      shape,
      occurrence: this.occurrences.at(-1)!,
      holding: options.holding,
    };
    // A word that does not fit is reported here, at the line that declares the link.
    initialData(place);
    this.holders.push(place);
    return this.#ends.writable(
      this.#ends.readable(place, status, dataOut as Wire<S>, drain),
      place,
      status,
      dataIn,
      fill,
    );
  }

  links<S extends Shape, const Names extends readonly string[]>(
    names: Names,
    shape: S,
  ): { [K in keyof Names]: Link<S> } {
    return names.map((name) => this.link(name, shape)) as { [K in keyof Names]: Link<S> };
  }

  /** A parameter of the model: any block with these ports. */
  slot(name: string, signature: SlotSignature): Part {
    if (this.#family.slots.some((each) => each.name === name)) {
      throw buildError(`${this.name} has two slots called ${name}`);
    }
    const { slot, part } = slotFor(name, signature);
    this.#family.slots.push(slot);
    return part;
  }

  /** An arbiter's choice: an input about which nothing may be assumed. */
  oracle(): Wire<Bit> {
    return this.gate("B-BOOL", this.#share("select", 1).low);
  }

  /** `a` while `select` is on, else `b`. */
  choose<S extends Shape>(select: Wire<Bit>, a: Wire<S>, b: Wire<S>): Wire<S> {
    if (sameShape(a.shape, b.shape)) return choice(this, select, a, b);
    throw buildError(
      `${a.name} is a ${describeShape(a.shape)}, but ${b.name} is a ${describeShape(b.shape)}`,
    );
  }

  #share(port: "go" | "select", size: Size): Wire<Word> {
    if (port === "go") this.#goCount = sizeSum(this.#goCount, size);
    this.#shares[port].push(this.wire(port, word(size)));
    return this.#shares[port].at(-1)!;
  }

  #placeBlock(
    name: string,
    part: Part,
    control: readonly Wire<Word>[],
    dataIn: Wire,
  ): [SubBlock, ...Wire[]] {
    const { sources, sinks, oracles, go } = signatureOf(part)!;
    const wires = [...control, dataIn, this.#share("select", oracles), this.#share("go", go)];
    const inputs = Object.fromEntries(Object.keys(part.inputs).map((port, k) => [port, wires[k]!]));
    const outputs = this.place(part, inputs, this.#claim(name));
    const isPipe = sources.length === 1 && sinks.length === 1;
    const place: SubBlock = {
      kind: "block",
      name,
      part,
      occurrence: this.occurrences.at(-1)!,
      isPipe,
    };
    this.holders.push(place);
    return [place, ...Object.values(outputs)];
  }

  /** Places a complex link, which joints then use like any link. */
  complexLink<S extends Shape = Word>(name: string, part: Part): Link<S> {
    const signature = signatureOf(checkPart(part));
    if (!signature?.isLink) throw buildError(`${part.origin.name} is not a complex link`);
    const [fill, drain] = [this.wire(`${name}.fill`, bit), this.wire(`${name}.drain`, bit)];
    const dataIn = this.wire(`${name}.dataIn`, signature.sources[0] as S);
    const [place, readyIn, readyOut, dataOut] = this.#placeBlock(
      name,
      part,
      [bundle(fill), bundle(drain)],
      dataIn,
    );
    return this.#ends.writable(
      this.#ends.readable(place, readyOut!.low, dataOut as Wire<S>, drain),
      place,
      readyIn!.low,
      dataIn,
      fill,
    );
  }

  /** Places a complex joint between links, sources and sinks. */
  complexJoint(name: string, part: Part, from: readonly Readable[], to: readonly Writable[]): void {
    const signature = signatureOf(checkPart(part));
    if (!signature || signature.isLink)
      throw buildError(`${part.origin.name} is not a complex joint`);
    const { sources, sinks } = signature;
    if (from.length !== sources.length || to.length !== sinks.length) {
      throw buildError(
        `${name} needs ${sources.length} links to take from and ${sinks.length} to give to`,
      );
    }
    const ends = [
      from.map((each) => this.#ends.reader(each, name)),
      to.map((each) => this.#ends.writer(each, name)),
    ].flat();
    const twice = ends.find((end, k) => ends.indexOf(end) < k);
    if (twice)
      throw buildError(`${name} is given ${twice.place.name} twice; each port needs its own link`);
    const control = [
      bundle(...from.map((each) => each.full)),
      bundle(...to.map((each) => each.blocked)),
    ];
    const [place, inAct, outAct, dataOut] = this.#placeBlock(
      name,
      part,
      control,
      bundleData(from.map((each) => each.data)),
    );
    const label = (verb: string, k: number, count: number) =>
      `${name} ${verb}${count > 1 ? ` ${k}` : ""}`;
    from.forEach((source, k) => {
      const inner = { fills: [{ place, data: source.data }] };
      this.#record(
        { name: label("accepts", k, from.length), joint: name, act: inAct!.at(k) },
        { drain: [source] },
        inner,
      );
    });
    unbundleData(dataOut!, to.length).forEach((data, k) => {
      const head = { name: label("delivers", k, to.length), joint: name, act: outAct!.at(k) };
      this.#record(head, { fill: [to[k]!.with(data)] }, { drains: [{ place, data }] });
    });
  }

  /** A joint, with one `go` input. No two of its actions may be possible at once. */
  joint(name: string, ...actions: readonly GuardedAction[]): void {
    this.#claim(name);
    if (actions.length === 0) throw buildError(`joint ${name} needs an action`);
    const site = new Site(this.joint, 10);
    const index = this.#goCount;
    const go = this.#share("go", 1).low;
    actions.forEach((action, k) => {
      this.#ends.claim(name, action);
      const { when, drain = [], keep = [], fill = [] } = action;
      const full = this.and(
        ...(when ? [when] : []),
        ...[...drain, ...keep].map((each) => each.full),
      );
      const blocked = this.or(...fill.map(({ target }) => target.blocked));
      const { act } = this.place(jointControl(), { full, blocked, go }, name);
      const label = action.name ?? (actions.length > 1 ? `${name} ${k + 1}` : name);
      this.#record(
        { name: label, joint: name, act, when, site, control: { go: index, full, blocked } },
        action,
      );
    });
  }

  /** Makes the model a complex link, which is filled at `first` and drained at `last`. */
  expose(first: Writable, last: Readable): void {
    if (this.sources.length + this.sinks.length > 0) {
      throw buildError(`${this.name} has a source or a sink, so it cannot be a complex link`);
    }
    const input = this.source(this.#ends.writer(first, "the input").data.shape);
    const output = this.sink(this.#ends.reader(last, "the output").data.shape);
    // On a complex link, the control inputs are the neighbours' acts.
    const [inAct, outAct] = [input.full, output.blocked];
    this.#exposed = { first, last };
    this.#record(
      { name: "enter", joint: "the input", act: inAct },
      { drain: [input], fill: [first.with(input.data)] },
    );
    this.#record(
      { name: "leave", joint: "the output", act: outAct },
      { drain: [last], fill: [output.with(last.data)] },
    );
  }

  #record(...action: Parameters<Ends["actionFor"]>): void {
    this.actions.push(this.#ends.actionFor(...action));
  }

  /** Connects each link to the actions that use it, and adds the ports. */
  close(): Signature {
    this.#ends.connect();
    const total = (shares: readonly Wire<Word>[]) =>
      sizeSum(...shares.map(({ shape }) => shape.size));
    const [sources, sinks] = [this.sources, this.sinks].map((ports) =>
      ports.map((port) => port.shape),
    ) as [Shape[], Shape[]];
    const signature = {
      isLink: !!this.#exposed,
      sources,
      sinks,
      oracles: total(this.#shares.select),
      go: this.#goCount,
    };
    if (signature.isLink && sources.length + sinks.length > 2) {
      throw buildError(`${this.name} is a complex link, so it has no other source or sink`);
    }
    const ports = portsFor(signature);
    this.#connectInputs(ports.inputs);
    const writers = this.#ports.sinks.map((each) => this.#ends.writer(each));
    const readers = this.#ports.sources.map((each) => this.#ends.reader(each));
    const control = this.#exposed
      ? [bundle(this.#exposed.first.blocked), bundle(this.#exposed.last.full)]
      : [readers, writers].map((ends) => bundle(...ends.map((end) => end.act)));
    const wires = [...control, bundleData(writers.map((end) => end.data))];
    this.finish(
      ports.outputs,
      Object.fromEntries(Object.keys(ports.outputs).map((port, k) => [port, wires[k]])),
    );
    return signature;
  }

  #connectInputs(ports: Ports): void {
    const [ins, outs, data, ...shared] = Object.entries(ports).map(([name, shape]) =>
      this.input(name, shape),
    );
    const words = unbundleData(data!, this.sources.length);
    this.#ports.sources.forEach((source, k) => {
      this.drive(source.full, ins!.at(k));
      this.drive(source.data, words[k]!);
    });
    this.#ports.sinks.forEach((sink, k) => this.drive(sink.blocked, outs!.at(k)));
    [this.#shares.select, this.#shares.go].forEach((shares, k) => {
      let offset: Term = sizeSum();
      for (const share of shares) {
        this.drive(share, shared[k]!.slice(offset, share.shape.size));
        offset = sizeSum(offset, share.shape.size);
      }
    });
  }
}

/** What a model's body may do: all that a generator's may, and describe links and joints. */
export type ModelBuilder = Omit<Builder, "wire" | "drive"> &
  Pick<
    ModelSheet,
    | "source"
    | "sink"
    | "link"
    | "links"
    | "slot"
    | "oracle"
    | "choose"
    | "complexLink"
    | "complexJoint"
    | "joint"
    | "expose"
  >;
