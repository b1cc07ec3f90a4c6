// Prints a proof script that imports every entry point and exports every theorem that they offer.
import { existsSync, readdirSync, readFileSync } from "node:fs";

const list = (folder, options) => readdirSync(new URL(`../../${folder}`, import.meta.url), options);
const theories = list("theories").filter((name) =>
  existsSync(new URL(`../../theories/${name}/index.ts`, import.meta.url)),
);
const { exports } = JSON.parse(
  readFileSync(new URL("../../package.json", import.meta.url), "utf8"),
);
const proofs = list("proofs", { recursive: true })
  .filter((file) => file.endsWith(".proof.ts"))
  .filter((file) => exports[`./proofs/${file.split("/")[0]}/*`] !== null)
  .map((file) => `proofs/${file.replace(/\.proof\.ts$/, "")}`);

for (const entry of ["", "netlists/trace", ...theories, ...proofs]) {
  const specifier = entry ? `clockless/${entry}` : "clockless";
  console.log(`export * as ${specifier.replace(/\W/g, "_")} from "${specifier}";`);
}
