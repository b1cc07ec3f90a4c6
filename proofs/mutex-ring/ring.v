// Martin's distributed mutual exclusion. One token serves a ring of cells. A cell that is asked,
// by its user or by the cell before it, first gets the token from the cell after it.
module ring_cell (req, grant, left_req, left_ack, right_req, right_ack);
    input req, left_req, right_ack;
    output grant, left_ack, right_req;
    wire user_won, left_won, for_user, for_left, asked, wanted, here, found, busy, ready;
    wire give_user, give_left, token, no_token;

    // Serve one side at a time, and only once the other side's handshake is over.
    MUTEX_late choice (.r1(req), .g1(user_won), .r2(left_req), .g2(left_won));
    assign for_user = user_won & ~left_ack;
    assign for_left = left_won & ~grant;
    assign asked = for_user | for_left;

    // Find the token, here or to the right, and finish that handshake.
    assign wanted = asked & ~busy;
    assign here = wanted & token;
    assign right_req = wanted & no_token;
    assign found = here | right_ack;
    assign busy = asked & found | busy & (asked | found);
    assign ready = busy & ~found;

    // Keep the token for the user, or pass it to the left.
    assign give_user = for_user & ready | give_user & (for_user | ready);
    assign give_left = for_left & ready | give_left & (for_left | ready);
    assign token = ~give_left & ~no_token;
    assign no_token = ~give_user & ~token;
    assign grant = give_user & token;
    assign left_ack = give_left & no_token;

    // signal values at the initial state:
    // !user_won !left_won !for_user !for_left !asked !wanted !here !found !busy !ready !give_user !give_left
endmodule

module ring (req0, grant0, req1, grant1, req2, grant2);
    input req0, req1, req2;
    output grant0, grant1, grant2;
    wire ask0, ask1, ask2, pass0, pass1, pass2;

    ring_cell c0 (req0, grant0, ask2, pass0, ask0, pass1);
    ring_cell c1 (req1, grant1, ask0, pass1, ask1, pass2);
    ring_cell c2 (req2, grant2, ask1, pass2, ask2, pass0);

    // signal values at the initial state:
    // c0.token !c0.no_token !c1.token c1.no_token !c2.token c2.no_token !req0 !req1 !req2 !grant0 !grant1 !grant2 !ask0 !ask1 !ask2 !pass0 !pass1 !pass2
endmodule
