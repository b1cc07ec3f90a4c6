// Each of four tiles keeps a mask of the stores that have arrived at any of them: 32 bits for each
// of eight blocks. docs/trips.md describes the protocol.

module store_tiles (
  input clk,
  // A store is {block, place in the block, valid}, of 3, 5 and 1 bits.
  input [8:0] store0, store1, store2, store3,
  // A bit for each block.
  input [7:0] flush, commit,
  output [255:0] arrived0, arrived1, arrived2, arrived3
);
  // What each tile sends to the one above and to the one below: three stores.
  wire [26:0] up1, up2, up3;
  wire [26:0] down0, down1, down2;

  store_tile tile0 (clk, store0, flush, commit, up1, 27'b0, , down0, arrived0);
  store_tile tile1 (clk, store1, flush, commit, up2, down0, up1, down1, arrived1);
  store_tile tile2 (clk, store2, flush, commit, up3, down1, up2, down2, arrived2);
  store_tile tile3 (clk, store3, flush, commit, 27'b0, down2, up3, , arrived3);
endmodule

module store_tile (
  input clk,
  input [8:0] store,
  input [7:0] flush, commit,
  input [26:0] from_below, from_above,
  output [26:0] to_above, to_below,
  output [255:0] arrived
);
  wire [7:0] ended = flush | commit;
  wire [255:0] own, below, above, cleared;
  reg [255:0] mask = 0;

  whole_blocks ending (ended, cleared);
  store_decoder decoder (store, own);
  store_relay up (clk, store, ended, from_below, to_above, below);
  store_relay down (clk, store, ended, from_above, to_below, above);

  assign arrived = (mask | own | below | above) & ~cleared;
  always @(posedge clk) mask <= arrived;
endmodule

// One direction through a tile. It sends on the tile's own store, and two of the three that it
// receives. The third has by then come three tiles, so it has no further to go.
module store_relay (
  input clk,
  input [8:0] store,
  input [7:0] ended,
  input [26:0] received,
  output [26:0] sent,
  output [255:0] heard
);
  wire [255:0] first, second, third;

  store_slot slot0 (clk, store, ended, sent[8:0]);
  store_slot slot1 (clk, received[8:0], ended, sent[17:9]);
  store_slot slot2 (clk, received[17:9], ended, sent[26:18]);

  store_decoder decoder0 (received[8:0], first);
  store_decoder decoder1 (received[17:9], second);
  store_decoder decoder2 (received[26:18], third);
  assign heard = first | second | third;
endmodule

// Holds a store for a cycle, unless its block has just ended.
module store_slot (input clk, input [8:0] store, input [7:0] ended, output reg [8:0] held = 0);
  always @(posedge clk) held <= {store[8:1], store[0] & ~ended[store[8:6]]};
endmodule

module store_decoder (input [8:0] store, output [255:0] mask);
  wire [31:0] place = 1 << store[5:1];
  wire [7:0] block = store[0] << store[8:6];
  wire [255:0] in_block;

  whole_blocks chosen (block, in_block);
  assign mask = {8{place}} & in_block;
endmodule

module whole_blocks (input [7:0] blocks, output [255:0] mask);
  assign mask = {
    {32{blocks[7]}}, {32{blocks[6]}}, {32{blocks[5]}}, {32{blocks[4]}},
    {32{blocks[3]}}, {32{blocks[2]}}, {32{blocks[1]}}, {32{blocks[0]}}
  };
endmodule
