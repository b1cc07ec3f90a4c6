# The read cycle of a VME bus controller. The bus asks with dsr and is answered with dtack.
# The device is asked with lds and answers with ldtack. d opens the data transceiver.
.model vmeRead
.inputs dsr ldtack
.outputs lds d dtack
.graph
dsr+ lds+
lds+ ldtack+
ldtack+ d+
d+ dtack+
dtack+ dsr-
dsr- d-
# The two sides return to zero independently, so the bus may ask again early.
d- dtack- lds-
dtack- dsr+
lds- ldtack-
ldtack- lds+
.marking {<dtack-,dsr+> <ldtack-,lds+>}
.end
