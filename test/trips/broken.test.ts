// The proofs of proofs/trips, on files that each lack one forwarding wire.
import { expect, test, vi } from "vitest";

vi.mock("../../prover/formats/read-file.ts", async (original) => {
  const real = await original();
  const { cutWire } = await import("./faults.ts");
  return { ...real, readText: (file, options) => cutWire(real.readText(file, options)) };
});

test("without tile 3's mask, the exception protocol is not proved live", async () => {
  const { exceptionLiveness } = await import("../../proofs/trips/exceptions.proof.ts");
  expect(() => exceptionLiveness.theorem).toThrow("these values falsify the goal");
});

test("without a relay's last slot, the arrived-store protocol is not proved live", async () => {
  const { arrivedLiveness } = await import("../../proofs/trips/stores.proof.ts");
  expect(() => arrivedLiveness.theorem).toThrow("these values falsify the goal");
});
