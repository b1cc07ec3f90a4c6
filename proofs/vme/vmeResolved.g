# The read cycle of vmeRead.g with one internal signal, which is 1 while a request is served.
.model vmeResolved
.inputs dsr ldtack
.outputs lds d dtack
.internal serving
.graph
dsr+ serving+
serving+ lds+
lds+ ldtack+
ldtack+ d+
d+ dtack+
dtack+ dsr-
dsr- serving-
serving- d-
d- dtack- lds-
dtack- dsr+
lds- ldtack-
ldtack- serving+
.marking {<dtack-,dsr+> <ldtack-,serving+>}
.end
