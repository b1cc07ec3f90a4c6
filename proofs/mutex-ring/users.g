# Three users, each with its own four-phase handshake. Nothing here keeps their grants apart.
.model users
.inputs req0 req1 req2
.outputs grant0 grant1 grant2
.graph
req0+ grant0+
grant0+ req0-
req0- grant0-
grant0- req0+
req1+ grant1+
grant1+ req1-
req1- grant1-
grant1- req1+
req2+ grant2+
grant2+ req2-
req2- grant2-
grant2- req2+
.marking {<grant0-,req0+> <grant1-,req1+> <grant2-,req2+>}
.end
