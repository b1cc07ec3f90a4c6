# Both inputs rise, in either order, and then the output. They fall in the same way.
.model c_element
.inputs a b
.outputs c
.graph
a+ c+
b+ c+
c+ a- b-
a- c-
b- c-
c- a+ b+
.marking {<c-,a+> <c-,b+>}
.end
