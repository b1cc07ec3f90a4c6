// Gives the nets the initial values that the comments of each module list.
import type { Comment, VerilogFile } from "../verilog/syntax.ts";
import { shown, shownList } from "../words.ts";
import { initialWords, netOf } from "./comments.ts";
import type { Nets } from "./nets.ts";
import { netAt, type ModuleScope } from "./scope.ts";

/** A module comes before its instances, and its values win: they may be instantiated in many ways. */
export function setInitialState(
  file: VerilogFile,
  scopes: readonly ModuleScope[],
  nets: Nets,
): void {
  const { source } = file;
  const warned = new Set<object>();
  for (const scope of scopes) {
    const netsOf = (name: string): (number | undefined)[] | undefined => {
      nets.spend(scope.named.get(name)?.length ?? 1, scope.module.at);
      const inner = nets.byName.get(scope.prefix + name);
      return scope.named.get(name)?.map(netAt) ?? (inner === undefined ? undefined : [inner]);
    };
    const words = initialWords(commentsOf(file, scope), (name) => netsOf(name) !== undefined);
    const own = new Map<string, boolean>();
    const overruled: string[] = [];
    for (const { text, offset } of words) {
      const [name, value] = [netOf(text), !/^[!~]/.test(text)];
      if (own.get(name) === !value) {
        throw source.error(offset, `${shown(name)} is given both initial values; remove one`);
      }
      own.set(name, value);
      for (const index of netsOf(name) ?? []) {
        const net = nets.all[index ?? -1];
        if (net && (net.initial ??= value) !== value) overruled.push(scope.prefix + name);
      }
    }
    const unknown = [...own.keys()].filter((name) => !netsOf(name));
    if (unknown.length > 0 && !warned.has(scope.module)) {
      const what = `the initial state names what is no net of ${shown(scope.module.name)}`;
      source.warn(words[0]!.offset, `${what}: ${shownList(unknown)}`);
      warned.add(scope.module);
    }
    if (overruled.length > 0) {
      const what = `the initial value of ${shownList(overruled)} here differs from one given before`;
      source.warn(words[0]!.offset, `${what} for the same net, which is kept`);
    }
  }
}

function commentsOf(file: VerilogFile, { module }: ModuleScope): Comment[] {
  const within = module.items.flatMap(({ comments }) => comments).concat(module.closingComments);
  // With several modules, a comment between two could be about either.
  return file.modules.length > 1 ? within : module.comments.concat(within, file.closingComments);
}
