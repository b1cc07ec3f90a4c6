// Four tiles gather exceptions into one mask, with a bit for each of eight blocks.
// docs/trips.md describes the protocol.

module exception_tiles (
  input clk,
  // An exception is {block, enable}.
  input [3:0] exception0, exception1, exception2, exception3,
  // The blocks to flush. The mask enters at tile 3, and moves up one tile in each cycle.
  input [7:0] flush,
  output [7:0] gathered
);
  wire [7:0] mask1, mask2, mask3;
  wire [7:0] flush1, flush2, flush3;

  exception_tile tile0 (clk, exception0, mask1, flush1, gathered, , );
  exception_tile tile1 (clk, exception1, mask2, flush2, , mask1, flush1);
  exception_tile tile2 (clk, exception2, mask3, flush3, , mask2, flush2);
  exception_tile tile3 (clk, exception3, 8'b0, flush, , mask3, flush3);
endmodule

module exception_tile (
  input clk,
  input [3:0] exception,
  input [7:0] mask_below,
  input [7:0] flush_below,
  output [7:0] known,
  output reg [7:0] mask = 0,
  output reg [7:0] flush = 0
);
  wire [7:0] decoded = exception[0] << exception[3:1];

  assign known = (mask | mask_below | decoded) & ~flush_below;

  always @(posedge clk) begin
    mask <= known;
    flush <= flush_below;
  end
endmodule
