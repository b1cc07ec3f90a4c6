// Prints a proof script that imports every entry point and exports every shipped theorem.
import { existsSync, readdirSync } from "node:fs";

const list = (folder, options) => readdirSync(new URL(`../../${folder}`, import.meta.url), options);
const theories = list("theories").filter((name) =>
  existsSync(new URL(`../../theories/${name}/index.ts`, import.meta.url)),
);
const proofs = list("proofs", { recursive: true })
  .filter((file) => file.endsWith(".proof.ts"))
  .map((file) => `proofs/${file.replace(/\.proof\.ts$/, "")}`);

for (const entry of ["", "netlists/trace", ...theories, ...proofs]) {
  const specifier = entry ? `clockless/${entry}` : "clockless";
  console.log(`export * as ${specifier.replace(/\W/g, "_")} from "${specifier}";`);
}
