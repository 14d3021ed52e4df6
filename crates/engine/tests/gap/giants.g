# The orders of the primitive maximal subgroups of each symmetric and alternating group, one for each class.
#
# They are picked from the library of all primitive groups. GAP 4.12's own MaximalSubgroupClassReps is not used, since it
# misses two classes in S55.
SetPrintFormattingStatus("*stdout*", false);
SetInfoLevel(InfoWarning, 0);

# One from each class of the primitive subgroups of K that have this order.
PrimitiveBelow := function(K, n, order)
  local smaller;
  if Size(K) mod order <> 0 or not IsPrimitive(K, [1 .. n]) then return []; fi;
  if Size(K) = order then return [K]; fi;
  smaller := SmallerDegreePermutationRepresentation(K);
  return Concatenation(List(MaximalSubgroupClassReps(Image(smaller)), M -> PrimitiveBelow(PreImage(smaller, M), n, order)));
end;;

IsEven := G -> ForAll(GeneratorsOfGroup(G), g -> SignPerm(g) = 1);;

EvenPart := G -> SubgroupProperty(G, g -> SignPerm(g) = 1, DerivedSubgroup(G));;

# Whether renaming the points turns G into H, which is a group of the library.
IsLike := {G, H} -> IsPrimitive(G, MovedPoints(H)) and PrimitiveIdentification(G) = PrimitiveIdentification(H);;

# Chance soon finds a subgroup of small index, in a group whose maximal subgroups would take long.
Holds := function(K, H, n)
  local Tried;
  Tried := function(try)
    local M;
    M := Group(PseudoRandom(K), PseudoRandom(K));
    return Size(M) = Size(H) and IsLike(M, H);
  end;
  if Size(K) > 10 ^ 8 and Size(K) / Size(H) in [2 .. 5000] and ForAny([1 .. 20000], Tried) then return true; fi;
  return ForAny(PrimitiveBelow(K, n, Size(H)), M -> IsLike(M, H));
end;;

# A group whose normaliser is even has two classes in the alternating group.
MaximalOrders := function(n, even)
  local groups, maximal, orders, H;
  groups := List([1 .. NrPrimitiveGroups(n)], k -> PrimitiveGroup(n, k));
  groups := Filtered(groups, H -> Size(H) < Factorial(n) / 2 and IsEven(H) = even);
  SortBy(groups, H -> -Size(H));
  maximal := [];
  orders := [];
  for H in groups do
    # An affine group lies in the whole affine group, and one of product type in the whole wreath product.
    if not (ONanScottType(H) in ["1", "4c"] and ForAny(maximal, K -> ONanScottType(K) = ONanScottType(H)))
        and not ForAny(maximal, K -> Holds(K, H, n)) then
      Add(maximal, H);
      Add(orders, Size(H));
      if even and not ForAny([1 .. NrPrimitiveGroups(n)], k ->
          Size(PrimitiveGroup(n, k)) = 2 * Size(H) and not IsEven(PrimitiveGroup(n, k))
          and IsLike(EvenPart(PrimitiveGroup(n, k)), H))
      then Add(orders, Size(H)); fi;
    fi;
  od;
  return JoinStringsWithSeparator(Concatenation([""], List(orders, String)), " ");
end;;

Print("# To renew: gap -q -b giants.g -c 'QuitGap(0);' > giants.txt\n");
for n in [9 .. 99] do
  Print("S", n, ":", MaximalOrders(n, false), "; A", n, ":", MaximalOrders(n, true), "\n");
od;
