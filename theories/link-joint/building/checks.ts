// What makes a model unfit for the link-joint discipline, found while it is built.
import * as kernel from "../../../kernel/index.ts";
import { Falsifiable, proveTautology } from "../../../prover/tactics/sat.ts";
import { buildError, type Wire } from "../../generators/wires.ts";
import type { Lowered } from "./lowered.ts";
import type { Action } from "./structure.ts";

function canOverlap({ symbolic }: Lowered, a: Action, b: Action): boolean {
  const enabled = [a, b].map(({ control }) =>
    kernel.and(symbolic.finished(control!.full), kernel.not(symbolic.finished(control!.blocked))),
  );
  try {
    proveTautology(kernel.not(kernel.allOf(enabled)));
    return false;
  } catch (error) {
    if (error instanceof Falsifiable) return true;
    throw error;
  }
}

export function checkModel(lowered: Lowered): void {
  const { sheet, layout, symbolic } = lowered;
  const known = new Set(sheet.holders.map((each) => each.occurrence));
  const stray = layout.holders.find((each) => !known.has(each));
  if (stray) throw buildError(`${stray.name} holds state, but in ${sheet.name} only links may`);

  const guarded = sheet.actions.filter((action) => action.control);
  guarded.forEach((action, index) => {
    for (let k = index - 1; guarded[k]?.joint === action.joint; k--) {
      if (!canOverlap(lowered, guarded[k]!, action)) continue;
      const names = `"${guarded[k]!.name}" and "${action.name}"`;
      throw buildError(
        `actions ${names} of joint ${action.joint} can happen at once; give them guards that exclude each other`,
        action.site,
      );
    }
  });

  const variablesIn = (wire: Wire) => kernel.freeVariables(symbolic.finished(wire));
  const owners = new Map(
    sheet.actions
      .flatMap((action) => [...action.drains, ...action.keeps])
      .concat(sheet.holders.map((place) => ({ place, data: place.occurrence.outputs.at(-1)! })))
      .flatMap(({ place, data }) => variablesIn(data).map((each) => [each, place] as const))
      .filter(([each]) => !lowered.variables.includes(each)),
  );
  for (const action of guarded) {
    const held = [...action.drains, ...action.keeps].map(({ place }) => place);
    const used = [...(action.when ? [action.when] : []), ...action.fills.map(({ data }) => data)];
    const unheld = used
      .flatMap(variablesIn)
      .map((each) => owners.get(each))
      .find((place) => place && !held.includes(place));
    if (unheld) {
      throw buildError(
        `${action.name} reads the data of ${unheld.name}, which may be empty; list it under drain or keep`,
        action.site,
      );
    }
  }
}
