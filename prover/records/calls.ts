// The arguments of a definition, as data.
import type { ConstructorSpecification, Netlist, Reading, Term, Type } from "../../kernel/index.ts";

export type DefiningCall = { readonly name: string } & (
  | { readonly rule: "defineConstant"; readonly body: Term }
  | {
      readonly rule: "defineDatatype";
      readonly parameters: readonly Type[];
      readonly constructors: readonly ConstructorSpecification[];
    }
  | { readonly rule: "defineNetlist"; readonly netlist: Netlist; readonly reading: Reading }
);

/** The same text for two calls exactly when their arguments are the same. */
export function keyOf(call: DefiningCall): string {
  const { rule, name } = call;
  if (call.rule === "defineConstant") return JSON.stringify([rule, name, call.body.id]);
  if (call.rule === "defineNetlist")
    return JSON.stringify([rule, name, call.reading, call.netlist]);
  const constructors = call.constructors.map((each) => [
    each.name,
    each.fields.map((field) => (field === "self" ? field : field.id)),
  ]);
  return JSON.stringify([rule, name, call.parameters.map(({ id }) => id), constructors]);
}

/** A copy of what an observer of the kernel hears. */
export function callOf(
  rule: string,
  given: unknown,
  second: unknown,
  third: unknown,
): DefiningCall {
  const name = given as string;
  if (rule === "defineConstant") return { rule, name, body: second as Term };
  if (rule === "defineDatatype") {
    const constructors = [...(third as ConstructorSpecification[])].map((each) => {
      return { name: each.name, fields: [...each.fields] };
    });
    return { rule, name, parameters: [...(second as Type[])], constructors };
  }
  const netlist = [...(second as Netlist)].map((module) => ({
    name: module.name,
    inputs: [...module.inputs],
    outputs: [...module.outputs],
    states: [...module.states],
    occurrences: [...module.occurrences].map((each) => ({
      name: each.name,
      outputs: [...each.outputs],
      reference: each.reference,
      inputs: [...each.inputs],
    })),
  }));
  return { rule: "defineNetlist", name, netlist, reading: third as Reading };
}
