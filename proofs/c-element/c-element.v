// A majority gate that reads its own output. It is one atomic gate.
module c_element (a, b, c);
    input a, b;
    output c;

    assign c = a & b | c & (a | b);

    // signal values at the initial state:
    // !a !b !c
endmodule
