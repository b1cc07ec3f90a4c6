import { pathToFileURL } from "node:url";

export const SCRIPT_PARAMETER = "clockless-script";

let scripts = 0;

/** A URL under which the file, and all that it imports beyond the library, is loaded anew. */
export function freshUrl(file: string): string {
  return `${pathToFileURL(file).href}?${SCRIPT_PARAMETER}=${++scripts}`;
}
