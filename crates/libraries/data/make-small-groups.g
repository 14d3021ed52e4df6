# Writes small-groups.txt. From this folder, with Debian's gap-core, gap-libs and gap-smallgrp:
#
#     gap -q make-small-groups.g
#
# A line holds a group's order, and then generators of a faithful action of small degree.
Line := function(n, k)
  local G, action, gens;
  G := SmallGroup(n, k);
  if n = 1 then
    return "1";
  elif IsSolvableGroup(G) then
    gens := MinimalGeneratingSet(G);
  else
    gens := SmallGeneratingSet(G);
  fi;
  action := IsomorphismPermGroup(G);
  gens := List(gens, g -> Image(action, g));
  action := SmallerDegreePermutationRepresentation(Group(gens));
  gens := List(gens, g -> Image(action, g));
  Assert(0, IdGroup(Group(gens)) = [n, k]);
  return JoinStringsWithSeparator(Concatenation([n], List(gens, g -> Filtered(String(g), c -> c <> ' '))), " ");
end;;

out := OutputTextFile("small-groups.txt", false);;
SetPrintFormattingStatus(out, false);
AppendTo(out, "# The groups of order up to 127, as numbered in the Small Groups library of H. U. Besche, B. Eick and E. A. O'Brien.\n");
for n in [1 .. 127] do
  for k in [1 .. NrSmallGroups(n)] do
    AppendTo(out, Line(n, k), "\n");
  od;
od;
CloseStream(out);
QUIT;
