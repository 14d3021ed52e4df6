# Prints the mathematics that `make` packs, one group to a line, in the order of the published numbering.
#
#     solvable ORDER PRIMES WORD…     for each generator, its power and then its commutators with the later ones
#     insoluble ORDER PERM…           a permutation is its images, from 0
#     transitive DEGREE PERM…
#
# The permutations are random elements that generate, and not those that the libraries store.
Reset(GlobalMersenneTwister, 1963);;
SetPrintFormattingStatus("*stdout*", false);

Commas := numbers -> JoinStringsWithSeparator(List(numbers, String), ",");;
Line := function(words) Print(JoinStringsWithSeparator(List(words, String), " "), "\n"); end;;

RandomGenerators := function(G)
  local count, try, gens;
  for count in [1 .. 30] do
    for try in [1 .. 30] do
      gens := List([1 .. count], k -> Random(G));
      if Size(Group(gens)) = Size(G) then return gens; fi;
    od;
  od;
end;;

ImageLists := function(G, degree)
  return List(RandomGenerators(G), g -> Commas(ListPerm(g, degree) - 1));
end;;

Relations := function(pcgs)
  local words, i, j;
  words := [];
  for i in [1 .. Length(pcgs)] do
    Add(words, pcgs[i] ^ RelativeOrders(pcgs)[i]);
    for j in [i + 1 .. Length(pcgs)] do Add(words, Comm(pcgs[j], pcgs[i])); od;
  od;
  return List(words, word -> Commas(ExponentsOfPcElement(pcgs, word)));
end;;

for n in [128 .. 511] do
  for k in [1 .. NrSmallGroups(n)] do
    G := SmallGroup(n, k);
    if IsSolvableGroup(G) then
      Line(Concatenation(["solvable", n, Commas(RelativeOrders(Pcgs(G)))], Relations(Pcgs(G))));
    else
      G := Image(SmallerDegreePermutationRepresentation(G));
      Line(Concatenation(["insoluble", n], ImageLists(G, LargestMovedPoint(G))));
    fi;
  od;
od;

for n in [2 .. 23] do
  for k in [1 .. NrTransitiveGroups(n)] do
    Line(Concatenation(["transitive", n], ImageLists(TransitiveGroup(n, k), n)));
  od;
od;
QUIT;
