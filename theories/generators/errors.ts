import { InputError } from "../../prover/errors.ts";
import { Site } from "../../prover/site.ts";

/** A fault in a circuit's description, located at the user's own line. */
export function buildError(reason: string, site = new Site(buildError, 30)): InputError {
  return new InputError(reason, site.outside("theories/generators", "theories/link-joint"));
}
