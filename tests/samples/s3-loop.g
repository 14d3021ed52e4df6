S := SymmetricGroup(3);
gens := [];
for i in [1..2] do
  Add(gens, (i,i+1));
od;
G := Subgroup(S, gens);
