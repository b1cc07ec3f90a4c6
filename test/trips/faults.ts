/** Grounds one forwarding wire of exceptions.v or of stores.v. */
export function cutWire(text: string): string {
  return text
    .replace("exception2, mask3,", "exception2, 8'b0,")
    .replace("slot2 (clk, received[17:9],", "slot2 (clk, 9'b0,");
}
