import { defineConfig } from "vitest/config";
import { clockless } from "./scripts/vitest/plugin.ts";

export default defineConfig({
  test: {
    maxWorkers: "100%",
    projects: [
      { test: { name: "tests", include: ["test/**/*.test.ts"], testTimeout: 120_000 } },
      {
        plugins: [clockless()],
        test: { name: "proofs", include: ["proofs/**/*.proof.ts"], isolate: false },
      },
    ],
  },
});
