# Prints the mathematics of the larger small groups, and the primitive and perfect ones, one group to a line, in the published numbering.
#
#     count ORDER NUMBER              how many groups have this order
#     code ORDER CODE                 a solvable group, by `CodePcGroup`
#     insoluble ORDER PERM…           a permutation is its images, from 0
#     primitive ORDER PERM…
#     perfect ORDER PERM…
#     named ORDER NAME PERM…
#
# The permutations are random elements that generate, and not those that the libraries store.
Reset(GlobalMersenneTwister, 1963);;
SetPrintFormattingStatus("*stdout*", false);

Line := function(words) Print(JoinStringsWithSeparator(List(words, String), " "), "\n"); end;;

RandomGenerators := function(G)
  local count, try, gens, H;
  for count in [1 .. 30] do
    for try in [1 .. 20] do
      gens := List([1 .. count], k -> Random(G));
      H := Group(gens);
      if IsNaturalSymmetricGroup(G) or IsNaturalAlternatingGroup(G) then
        if (IsNaturalSymmetricGroup(H) or IsNaturalAlternatingGroup(H)) and Size(H) = Size(G) then return gens; fi;
      else
        StabChain(H, rec(limit := Size(G), random := 900));
        if Size(H) = Size(G) then return gens; fi;
      fi;
    od;
  od;
end;;

Permutations := function(head, G)
  local images;
  images := g -> JoinStringsWithSeparator(List(ListPerm(g, LargestMovedPoint(G)) - 1, String), ",");
  Line(Concatenation(head, List(RandomGenerators(G), images)));
end;;

OnFewPoints := G -> Image(SmallerDegreePermutationRepresentation(Image(IsomorphismPermGroup(G)) : cheap));;

for n in [2 .. 255] do
  for G in AllPrimitiveGroups(NrMovedPoints, n) do
    # grp builds the symmetric and alternating groups itself. From five points they are the last two.
    if n < 5 or Size(G) < Factorial(n) / 2 then Permutations(["primitive", Size(G)], G); fi;
  od;
od;

for n in Filtered(SizesPerfectGroups(), n -> 1 < n and n <= 60000) do
  for k in [1 .. NumberPerfectGroups(n)] do Permutations(["perfect", n], PerfectGroup(IsPermGroup, n, k)); od;
od;

for named in [["G2(3)", 351, 4245696], ["Suz", 1782, 448345497600], ["Co2", 2300, 42305421312000]] do
  Permutations(["named", named[3], named[1]], OnePrimitiveGroup(NrMovedPoints, named[2], Size, named[3]));
od;

for n in [512 .. 2000] do
  Line(["count", n, NumberSmallGroups(n)]);
  if NumberSmallGroups(n) <= 100000 then
    for k in [1 .. NumberSmallGroups(n)] do
      G := SmallGroup(n, k);
      if IsPcGroup(G) then Line(["code", n, CodePcGroup(G)]); else Permutations(["insoluble", n], OnFewPoints(G)); fi;
    od;
  fi;
od;

# Past 2000 the library has only some orders. These are from Conway, Dietrich and O'Brien (2008), as sequence A000001 of the OEIS has them.
counts := [1, 8, 1, 10, 2, 4, 4, 12, 2, 12, 1, 4, 2, 4, 2, 6538, 1, 2, 2, 20, 1, 6, 2, 46, 63, 2, 1, 88, 1, 12, 1, 42, 1, 10,
           2, 5, 5, 2, 1, 175, 2, 2, 2, 11, 1, 12, 1];;
for n in [2001 .. 2047] do
  if NumberSmallGroupsAvailable(n) then Line(["count", n, NumberSmallGroups(n)]); else Line(["count", n, counts[n - 2000]]); fi;
od;
QUIT;
