// Reads Verilog as a network of gates with unknown delays, the way Workcraft writes one.
import type { GateNetwork } from "../../nets/gate-network.ts";
import { Library } from "../genlib/library.ts";
import { hierarchyOf } from "../verilog/hierarchy.ts";
import { parseVerilogFile } from "../verilog/parse.ts";
import type { VerilogFile } from "../verilog/syntax.ts";
import { shownList } from "../words.ts";
import { Flattener } from "./flatten.ts";
import { setInitialState } from "./initial-state.ts";

export interface GateOptions {
  /** genlib files, and `.cnv` files that rename their cells. A later one overrides an earlier one. */
  readonly libraries?: readonly string[];
  readonly top?: string;
}

export interface GateFile {
  readonly network: GateNetwork;
  readonly warnings: string[];
}

export function readGateNetwork(file: string | URL, options: GateOptions = {}): GateFile {
  return gateNetworkOf(parseVerilogFile(file), options);
}

export function gateNetworkOf(file: VerilogFile, options: GateOptions = {}): GateFile {
  const { source } = file;
  const hierarchy = hierarchyOf(file, options.top);
  const { top } = hierarchy;
  const { nets, scopes } = new Flattener(source, hierarchy, new Library(options.libraries ?? []));
  setInitialState(file, scopes, nets);
  const { signals, gates } = nets.finish();
  const missing = signals.filter(({ initial }) => initial === undefined).map(({ name }) => name);
  if (missing.length > 0)
    source.warn(top.at, `no initial value is given for ${shownList(missing)}`);
  const network = { name: top.name, origin: source.locate(top.at), signals, gates };
  return { network, warnings: source.warnings() };
}
