// A stage copies the request from its left once its right neighbour has taken the last one.
module stage (left, right, state);
    input left, right;
    output state;
    wire room;

    assign room = ~right;
    assign state = left & room | state & (left | room);
endmodule

module pipeline (req_in, ack_in, req_out, ack_out);
    input req_in, ack_out;
    output ack_in, req_out;
    wire second, third;

    stage s0 (.left(req_in), .right(second), .state(ack_in));
    stage s1 (.left(ack_in), .right(third), .state(second));
    stage s2 (.left(second), .right(req_out), .state(third));
    stage s3 (.left(third), .right(ack_out), .state(req_out));

    // signal values at the initial state:
    // !req_in !ack_in !second !third !req_out !ack_out s0.room s1.room s2.room s3.room
endmodule
