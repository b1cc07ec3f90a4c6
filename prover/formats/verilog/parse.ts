// Verilog's modules and their items.
import { pathOf, readText } from "../read-file.ts";
import { Source } from "../source.ts";
import { Tokens } from "./lexer.ts";
import {
  parseDelay,
  parseDelayValue,
  parseExpression,
  parseRange,
  parseTarget,
} from "./parse-expression.ts";
import { parseStatement } from "./parse-statement.ts";
import { GATE_TYPES } from "./syntax.ts";
import type * as Syntax from "./syntax.ts";
import { LATER_KEYWORDS } from "./words.ts";

const DIRECTIONS = ["input", "output", "inout"] as const;
const NET_TYPES = ["wire", "reg", "logic", "tri", "tri0", "tri1", "supply0", "supply1"] as const;
const NO_COMMENTS: readonly Syntax.Comment[] = [];

export function parseVerilogFile(file: string | URL): Syntax.VerilogFile {
  return parseVerilog(readText(file, { keepUndecodable: true }), pathOf(file));
}

export function parseVerilog(text: string, file: string): Syntax.VerilogFile {
  const source = new Source(text, file);
  const tokens = new Tokens(source);
  const modules = new Map<string, Syntax.Module>();
  do {
    const module = parseModule(tokens);
    if (modules.has(module.name)) {
      throw source.error(module.at, `the module ${module.name} is defined twice; rename one`);
    }
    modules.set(module.name, module);
  } while (tokens.next.kind !== "end");
  return { source, modules: [...modules.values()], closingComments: tokens.comments() };
}

function parseModule(tokens: Tokens): Syntax.Module {
  const comments = tokens.comments();
  const start = tokens.words;
  const other = ["primitive", "package", "interface", "import"].find((word) => tokens.sees(word));
  if (other) throw tokens.refuse(`"${other}"`);
  tokens.expect("module");
  const { name, at } = tokens.name("the module's name");
  const items: Syntax.Item[] = [];
  if (tokens.accept("#")) {
    tokens.expect("(");
    if (!tokens.sees(")")) for (const each of parameters(tokens)) items.push(each);
    tokens.expect(")");
  }
  const overridable = items.length === 0;
  const ports = tokens.accept("(") ? portList(tokens, items) : [];
  tokens.expect(";");
  while (!tokens.sees("endmodule")) {
    const before = tokens.comments();
    parseItems(tokens).forEach((item, k) => {
      const local = item.kind === "parameter" && !overridable ? { local: true } : {};
      items.push({ ...item, ...local, comments: k === 0 ? before : NO_COMMENTS });
    });
  }
  const closingComments = tokens.comments();
  tokens.take();
  if (tokens.accept(":")) tokens.name("the module's name");
  return { name, ports, items, comments, closingComments, words: tokens.words - start, at };
}

function portList(tokens: Tokens, items: Syntax.Item[]): Syntax.Name[] {
  const ports: Syntax.Name[] = [];
  let head: Head | undefined;
  while (!tokens.accept(")")) {
    if (ports.length > 0 && !tokens.accept(",")) {
      // Workcraft's own examples have this slip.
      if (head || !tokens.seesName()) throw tokens.expected(`"," or ")"`);
      tokens.source.warn(tokens.next.at, `a comma is missing before ${tokens.next.text}`);
    }
    if (DIRECTIONS.some((word) => tokens.sees(word))) head = declarationHead(tokens);
    if (tokens.sees(".") || tokens.sees("{")) throw tokens.refuse("a port that is an expression");
    const port = head ? declared(tokens, head) : tokens.name("the name of a port");
    if (port.kind === "declaration") items.push(port);
    ports.push({ kind: "name", name: port.name, at: port.at });
  }
  return ports;
}

/** The items up to the next semicolon, or one block. */
function parseItems(tokens: Tokens): Syntax.Item[] {
  const { at } = tokens.next;
  const common = { at, comments: NO_COMMENTS };
  if (tokens.accept("initial"))
    return [{ kind: "initial", body: parseStatement(tokens), ...common }];
  if (tokens.acceptOneOf(["always", "always_ff"])) {
    return [{ kind: "always", clock: clockOf(tokens), body: parseStatement(tokens), ...common }];
  }
  const items = tokens.sees(";") ? [] : listedItems(tokens);
  tokens.expect(";");
  return items;
}

function listedItems(tokens: Tokens): Syntax.Item[] {
  if (tokens.accept("assign")) {
    const delay = parseDelay(tokens);
    return tokens.list(() => {
      const target = parseTarget(tokens);
      tokens.expect("=");
      const value = parseExpression(tokens);
      return { kind: "assign", delay, target, value, at: target.at, comments: NO_COMMENTS };
    });
  }
  if (tokens.sees("parameter") || tokens.sees("localparam")) return parameters(tokens);
  if (DIRECTIONS.some((word) => tokens.sees(word)) || NET_TYPES.some((word) => tokens.sees(word))) {
    const head = declarationHead(tokens);
    return tokens.list(() => declared(tokens, head));
  }
  const type = tokens.acceptOneOf(GATE_TYPES);
  if (type) {
    const delay = parseDelay(tokens);
    return tokens.list(() => gate(tokens, type, delay));
  }
  const { kind, text } = tokens.next;
  const reserved = kind === "keyword" || (kind === "name" && LATER_KEYWORDS.has(text));
  if (tokens.seesName() && (!reserved || text === "cell")) return instances(tokens);
  if (reserved && !/^(?:module|end|else)/.test(text)) throw tokens.refuse(`"${text}"`);
  throw tokens.expected(`a declaration, an assignment, an instance or "endmodule"`);
}

type Head = Pick<Syntax.Declaration, "direction" | "type" | "signed" | "range" | "delay">;

function declarationHead(tokens: Tokens): Head {
  const direction = tokens.acceptOneOf(DIRECTIONS);
  const type = tokens.acceptOneOf(NET_TYPES);
  const signed = tokens.accept("signed");
  if (tokens.next.kind === "keyword") throw tokens.refuse(`"${tokens.next.text}" in a declaration`);
  return { direction, type, signed, range: parseRange(tokens), delay: parseDelay(tokens) };
}

function declared(tokens: Tokens, head: Head): Syntax.Declaration {
  const { name, at } = tokens.name("a name to declare");
  if (tokens.sees("[")) throw tokens.refuse(`the array ${name}`, at);
  const value = tokens.accept("=") ? parseExpression(tokens) : undefined;
  return { kind: "declaration", ...head, name, value, at, comments: NO_COMMENTS };
}

function parameters(tokens: Tokens): Syntax.Parameter[] {
  let head: Pick<Syntax.Parameter, "local" | "integer" | "signed" | "range"> = {
    local: false,
    integer: false,
    signed: false,
  };
  return tokens.list(() => {
    const keyword = tokens.acceptOneOf(["parameter", "localparam"]);
    if (keyword) {
      const integer = tokens.acceptOneOf(["integer", "int"]) !== undefined;
      tokens.accept("logic");
      const signed = tokens.accept("signed");
      head = { local: keyword === "localparam", integer, signed, range: parseRange(tokens) };
    }
    const { name, at } = tokens.name("the parameter's name");
    tokens.expect("=");
    const value = parseExpression(tokens);
    return { kind: "parameter", ...head, name, value, at, comments: NO_COMMENTS };
  });
}

function clockOf(tokens: Tokens): Syntax.Expression {
  const { at } = tokens.next;
  if (tokens.accept("@") && tokens.accept("(") && tokens.accept("posedge")) {
    const clock = parseExpression(tokens);
    if (tokens.accept(")")) return clock;
  }
  throw tokens.refuse(`an "always" other than "always @(posedge clock)"`, at);
}

function instanceName(tokens: Tokens): string | undefined {
  // Workcraft lets an instance be called `buf`.
  const named = tokens.seesName() || GATE_TYPES.some((type) => tokens.sees(type));
  const name = named ? tokens.take().text : undefined;
  if (tokens.sees("[")) throw tokens.refuse("an array of instances");
  return name;
}

function gate(tokens: Tokens, type: Syntax.GateType, delay: Syntax.Delay | undefined): Syntax.Gate {
  const { at } = tokens.next;
  const name = instanceName(tokens);
  tokens.expect("(");
  if (tokens.next.kind === "keyword") throw tokens.refuse("a drive strength");
  const pins = tokens.list(() => parseExpression(tokens));
  tokens.expect(")");
  if (type.includes("if") ? pins.length !== 3 : pins.length < 2) {
    const needs = type.includes("if")
      ? "an output, an input and an enable"
      : "an output and an input";
    throw tokens.source.error(at, `the gate "${type}" needs ${needs}`);
  }
  const inputs = pins.splice(type === "buf" || type === "not" ? -1 : 1);
  return { kind: "gate", type, name, delay, outputs: pins, inputs, at, comments: NO_COMMENTS };
}

function instances(tokens: Tokens): Syntax.Instance[] {
  const reference = tokens.take().text;
  const marked = tokens.accept("#");
  const delay = marked && !tokens.sees("(") ? parseDelayValue(tokens) : undefined;
  const given = marked && !delay ? connections(tokens) : [];
  const common = { reference, delay, parameters: given, comments: NO_COMMENTS };
  return tokens.list(() => {
    const { at } = tokens.next;
    const name = instanceName(tokens);
    return { kind: "instance", ...common, name, connections: connections(tokens), at };
  });
}

function connections(tokens: Tokens): Syntax.Connection[] {
  tokens.expect("(");
  if (tokens.accept(")")) return [];
  const byName = tokens.sees(".");
  const seen = new Set<string>();
  const list = tokens.list((): Syntax.Connection => {
    const { at } = tokens.next;
    if (tokens.sees(".") !== byName) {
      throw tokens.expected(`a connection by ${byName ? "name" : "position"}, like the first`);
    }
    if (!tokens.accept(".")) {
      return {
        value: tokens.sees(",") || tokens.sees(")") ? undefined : parseExpression(tokens),
        at,
      };
    }
    if (tokens.sees("*")) throw tokens.refuse(`the connection ".*"`);
    const port = tokens.name("the name of a port");
    if (seen.has(port.name)) throw tokens.source.error(at, `${port.name} is connected twice`);
    seen.add(port.name);
    if (!tokens.accept("(")) return { port: port.name, value: port, at };
    const value = tokens.sees(")") ? undefined : parseExpression(tokens);
    tokens.expect(")");
    return { port: port.name, value, at };
  });
  tokens.expect(")");
  return list;
}
