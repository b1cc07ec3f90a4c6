# A sender and a receiver, each with its own four-phase handshake.
.model handshakes
.inputs req_in ack_out
.outputs ack_in req_out
.graph
req_in+ ack_in+
ack_in+ req_in-
req_in- ack_in-
ack_in- req_in+
req_out+ ack_out+
ack_out+ req_out-
req_out- ack_out-
ack_out- req_out+
.marking {<ack_in-,req_in+> <ack_out-,req_out+>}
.end
