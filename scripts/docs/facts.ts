// What workers find out about theorems and components, as plain data.
import type { SourceLocation } from "../../prover/errors.ts";
import type { Stg } from "../../prover/nets/stg.ts";
import type { Refutation } from "../../theories/stg/registry.ts";

/** The calls that made something, innermost first. */
export type Origin = readonly SourceLocation[];

/** A term as the printer writes it, and the definition that each name in it stands for. */
export interface Printed {
  readonly text: string;
  readonly names: readonly (readonly [spelling: string, digest: string])[];
  /** How many characters were left off the end. */
  readonly omitted: number;
}

/** Words with users' names among them, which may hold any character. */
export type Phrase = string | { readonly code: string } | readonly Phrase[];

export interface DefinitionFacts {
  readonly digest: string;
  readonly name: string;
  readonly type: string;
  /** Connectives, numbers and lists, as against anything about circuits. */
  readonly isLogic: boolean;
  readonly equations: readonly Printed[];
  /** For a file as data, which its component's page shows better than a term does. */
  readonly loaded?: { readonly summary: Phrase; readonly component: string } | undefined;
  /** The name of a netlist, if this only picks one of its bits out of a list. */
  readonly bitOf?: string | undefined;
  readonly origin: Origin;
}

export interface LemmaFacts {
  readonly meaning: string;
  readonly statement: Printed;
  readonly origin: Origin;
}

export interface Port {
  readonly name: string;
  readonly direction: "input" | "output";
  readonly shape: string;
  readonly purpose?: string | undefined;
}

export interface ComponentFacts {
  readonly digest: string;
  readonly name: string;
  readonly kind:
    "complex joint" | "complex link" | "generator" | "netlist" | "STG" | "gate-level circuit";
  readonly sizes: readonly string[];
  readonly slots: readonly string[];
  readonly ports: readonly Port[];
  /** The comment at the top of the file that it was loaded from. */
  readonly heading?: string;
  readonly origin: Origin;
}

/** A place where a statement speaks of a component. */
export interface Mention {
  readonly component: ComponentFacts;
  /** Whether it only fills a slot of another component. */
  readonly isInner: boolean;
  /** Absent unless every slot is filled, so that there are gates to show. */
  readonly filled?: {
    readonly text: string;
    /** The same for mentions that differ only in their sizes. */
    readonly skeleton: string;
    /** The same for mentions that differ only in the names of their variables. */
    readonly pattern: string;
    readonly variables: number;
    readonly conditions: number;
  };
}

export interface TheoremFacts {
  readonly statement: Printed;
  readonly premises: readonly Printed[];
  /** The environments that the statement gives its machines. */
  readonly environments: readonly Printed[];
  /** What the models of loaded STGs and circuits take for granted. */
  readonly assumptions: readonly Phrase[];
  /** What the statement's numbers and data stand for. */
  readonly key: readonly Phrase[];
  readonly refutations: readonly Refutation[];
  /** All that the statement rests on, each after those that it uses. */
  readonly definitions: readonly DefinitionFacts[];
  readonly lemmas: readonly LemmaFacts[];
  readonly mentions: readonly Mention[];
  readonly origin: Origin;
}

export interface DiagramNode {
  readonly kind: "source" | "sink" | "link" | "joint" | "slot" | "module" | "gate" | "instant";
  readonly name: string;
  readonly note?: string | undefined;
  /** The blocks that it lies in, outermost first. */
  readonly within: readonly string[];
}

/** Edges refer to nodes by position. */
export interface Diagram {
  readonly nodes: readonly DiagramNode[];
  readonly edges: readonly { from: number; to: number; label?: string; keeps?: boolean }[];
}

/** One row of a waveform. A bit's values are 0, 1, x and z; a word is absent where it is null. */
export interface Lane {
  readonly name: string;
  readonly kind: "bit" | "word";
  readonly role: "source" | "sink" | "link" | "joint" | "gate";
  readonly values: readonly (string | null)[];
}

export interface Run {
  readonly lanes: readonly Lane[];
  /** For each step and each node of the diagram: the word that it has, or the action that it takes. */
  readonly frames: readonly (readonly (string | null)[])[];
  /** For each step, if one event happens at a time: the one that led there, and the possible ones. */
  readonly story?: readonly { readonly last: string; readonly next: readonly string[] }[];
  /** Words cross the ports, rather than levels being shown at them. */
  readonly hasStreams: boolean;
  /** It was still going when it reached the most steps that are shown. */
  readonly isCut: boolean;
}

export interface Cost {
  readonly sizes: string;
  readonly gates: number;
  readonly stateBits: number;
  readonly links: number;
  readonly depth: number;
}

export interface SignalFacts {
  readonly name: string;
  readonly kind: "input" | "output" | "internal";
  /** In formulas. A zero-delay gate's output has none. */
  readonly number: number | undefined;
  readonly initial: boolean;
  readonly function?: string | undefined;
  readonly remark: string;
}

export interface LoadedFile {
  readonly name: string;
  readonly text: string;
}

/** What is shown of an STG or a gate-level circuit. */
export interface Asynchronous {
  /** The component itself, or a circuit's environment. */
  readonly stg: Stg | undefined;
  readonly signals: readonly SignalFacts[];
  readonly counts: Readonly<Record<string, number | string>>;
}

/** A component with its slots filled, at small sizes. */
export interface Portrait {
  readonly sizes: string;
  readonly diagram?: Diagram | undefined;
  readonly run?: Run | undefined;
  readonly costs: readonly Cost[];
  readonly netlist?: string | undefined;
  /** The files that it was loaded from, unless `netlist` says as much. */
  readonly files?: readonly LoadedFile[];
  readonly asynchronous?: Asynchronous;
  /** What could not be shown, and why. */
  readonly notes: readonly string[];
}

/** The theorem that a written netlist is the generator at those sizes. */
export interface Correspondence {
  readonly statement: string;
}

/** A mention, by its theorem in the open script and its place among that theorem's mentions. */
export interface MentionRef {
  readonly theorem: string;
  readonly mention: number;
}

export interface Questions {
  theorem: [{ readonly theorem: string; readonly isProved: boolean }, TheoremFacts];
  portrait: [MentionRef, Portrait];
  outline: [MentionRef, Portrait];
  correspondence: [MentionRef, Correspondence];
}

export type Question = {
  [Topic in keyof Questions]: { readonly topic: Topic } & Questions[Topic][0];
}[keyof Questions];
