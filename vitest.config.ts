import { defineConfig } from "vitest/config";
import { clockless } from "./scripts/vitest/plugin.ts";

/** These build whole projects and run the command line on them, which takes minutes. */
const projectTests = ["test/{docs,manual,replay}/**/*.test.ts"];

export default defineConfig({
  test: {
    maxWorkers: "100%",
    projects: [
      {
        test: {
          name: "tests",
          include: ["test/**/*.test.ts"],
          exclude: projectTests,
          testTimeout: 120_000,
        },
      },
      { test: { name: "projects", include: projectTests, testTimeout: 300_000 } },
      {
        plugins: [clockless()],
        test: { name: "proofs", include: ["proofs/**/*.proof.ts"], isolate: false },
      },
    ],
  },
});
