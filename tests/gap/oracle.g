# Prints cases for tests/gap.rs, one to a line: CODE => GAP's answer. `Cases(kind, count, seed)` is the way in.
SetPrintFormattingStatus("*stdout*", false);

Lisp := function(x)
  if IsBool(x) or IsRat(x) then return String(x);
  elif IsPerm(x) then return Filtered(String(x), c -> c <> ' ');
  elif IsGroup(x) then return Concatenation("(group '", Lisp(GeneratorsOfGroup(x)), ")");
  elif IsCyc(x) then return Concatenation("(cyclotomic '", Lisp(CoeffsCyc(x, Conductor(x))), ")");
  elif IsString(x) and Length(x) > 0 then return x;
  else return Concatenation("(", JoinStringsWithSeparator(List(x, Lisp), " "), ")");
  fi;
end;;

# Each question is a form, as a list, and its answer.
Ask := function(G, questions)
  local question;
  for question in questions do
    Print("(with ", Lisp(G), " ", Lisp(question[1]), ") => ", Lisp(question[2]), "\n");
  od;
end;;

Sizes := groups -> SortedList(List(groups, Size));;
Orders := groups -> List(groups, Size);;

Shuffled := function(G)
  local n;
  n := LargestMovedPoint(G) + Random([0, 0, 3, 40]);
  return Group(OnTuples(GeneratorsOfGroup(G), Random(SymmetricGroup(n))), ());
end;;

SomeElement := G -> Random(G) ^ Random([1, 1, 1, 2, 3, 4, 6]);;
SomeSubgroup := G -> Group(List([1 .. Random([1, 2, 2, 3])], k -> SomeElement(G)), ());;

Transitive := function(degrees)
  local n;
  n := Random(degrees);
  return TransitiveGroup(n, Random([1 .. NrTransitiveGroups(n)]));
end;;

SomeGroup := function()
  local kind, n, G;
  kind := Random([1 .. 6]);
  if kind <= 2 then G := Transitive([2 .. 22]);
  elif kind = 3 then G := WreathProduct(Transitive([2 .. 6]), Transitive([2 .. 5]));
  elif kind = 4 then G := DirectProduct(Transitive([2 .. 10]), Transitive([2 .. 10]));
  elif kind = 5 then G := DirectProduct(Transitive([2 .. 6]), Transitive([2 .. 6]), Transitive([2 .. 8]));
  else
    n := Random([5 .. 90]);
    G := PrimitiveGroup(n, Random([1 .. Maximum(1, NrPrimitiveGroups(n) - 2)]));
  fi;
  if Random([1 .. 3]) > 1 then G := SomeSubgroup(G); fi;
  return Shuffled(Group(GeneratorsOfGroup(G), ()));
end;;

Searches := function(G)
  local x, y, H, K, S, outside, set, p;
  x := SomeElement(G); y := SomeElement(G); H := SomeSubgroup(G); K := SomeSubgroup(G);
  S := SymmetricGroup(MovedPoints(G));
  outside := Random(S);
  set := Filtered(MovedPoints(G), point -> Random([1 .. 3]) = 1);
  p := Random(Union(PrimeDivisors(Size(G)), [2]));
  Ask(G, [
    [["order"], Size(G)],
    [["elem", outside, "T"], outside in G],
    [["order", ["center"]], Size(Centre(G))],
    [["order", ["normalizer", x]], Size(Centralizer(G, x))],
    [["order", ["centralizer", outside]], Size(Centralizer(G, outside))],
    [["order", ["normalizer", H]], Size(Normalizer(G, H))],
    [["order", ["intersection", H, K]], Size(Intersection(H, K))],
    [["order", ["intersection", "T", G ^ outside]], Size(Intersection(G, G ^ outside))],
    [["order", ["set-stabilizer", ["quote", set]]], Size(Stabilizer(G, set, OnSets))],
    [["not", ["conjugator", x, y]], not IsConjugate(G, x, y)],
    [["equal", H ^ y, ["conjugate", ["conjugator", H, H ^ y], H]], true],
    [["order", ["hull", ["generators", ["sylow", p]]]], Size(SylowSubgroup(G, p))],
    [["order", ["core", H]], Size(Core(G, H))],
    [["order", ["normal-closure", H]], Size(NormalClosure(G, H))],
    [["map", "order", ["derived-series"]], Orders(DerivedSeriesOfGroup(G))],
    [["map", "order", ["lower-central-series"]], Reversed(Set(Orders(LowerCentralSeriesOfGroup(G))))],
    [["map", "order", ["upper-central-series"]], Reversed(Orders(UpperCentralSeriesOfGroup(G)))],
    [["length", ["composition-series"]], Length(CompositionSeries(G))],
    [["length", ["chief-series"]], Length(ChiefSeries(G))],
    [["order", ["fitting"]], Size(FittingSubgroup(G))],
    [["abelian-invariants"], AbelianInvariants(G)],
    [["exponent", ["quotient-group", ["comsgroup"]]], Exponent(G / DerivedSubgroup(G))],
    [["order", ["center", ["quotient-group", ["center"]]]], Size(Centre(G / Centre(G)))]]);
  if Size(G) < 10 ^ 8 and Length(AbelianInvariants(G)) < 5 and 2 ^ 13 > Size(SylowSubgroup(G, 2)) and 3 ^ 8 > Size(SylowSubgroup(G, 3)) then
    Ask(G, [
      [["sort", ["map", "length", ["classes"]]], Sizes(ConjugacyClasses(G))],
      [["exponent"], Exponent(G)],
      [["map", "order", ["nsubgroups"]], Sizes(NormalSubgroups(G))]]);
  fi;
  if Index(G, H) < 3000 then
    Ask(G, [[["sort", ["map", "length", ["dblcosets", H, K]]], SortedList(List(DoubleCosetRepsAndSizes(G, H, K), pair -> pair[2]))]]);
  fi;
end;;

Subgroups_ := function(G)
  local classes;
  classes := ConjugacyClassesSubgroups(G);
  Ask(G, [
    ["(sort (map (lambda (K) (list (order (representative K)) (length K))) (subgroup-classes)))",
     SortedList(List(classes, K -> [Size(Representative(K)), Size(K)]))],
    [["map", "order", ["maximal-subgroups"]], Sizes(MaximalSubgroups(G))],
    [["map", "order", ["nsubgroups"]], Sizes(NormalSubgroups(G))],
    [["map", "order", ["upper-central-series"]], Reversed(Orders(UpperCentralSeriesOfGroup(G)))],
    [["length", ["chief-series"]], Length(ChiefSeries(G))],
    [["order", ["frattini"]], Size(FrattiniSubgroup(G))],
    [["order", ["fitting"]], Size(FittingSubgroup(G))]]);
end;;

Recognition := function(G)
  local leaders, rows;
  leaders := List(ConjugacyClasses(G), Representative);
  rows := List(Irr(G), chi -> Concatenation(["list"], List(leaders, x -> x ^ chi)));
  Ask(G, [
    [["same*", ["characters-at", ["quote", leaders]], Concatenation(["list"], rows)], true],
    [["isomorphic?", Shuffled(Image(SmallerDegreePermutationRepresentation(G)))], true]]);
  if Size(G) < 3000 or IsSimpleGroup(G) then Ask(G, [[["order", ["automorphism-group"]], Size(AutomorphismGroup(G))]]); fi;
  if Size(G) < 128 then Ask(G, [[["identify"], IdGroup(G)]]); fi;
end;;

Cases := function(kind, count, seed)
  local n, G, Some;
  Reset(GlobalMersenneTwister, seed);
  Some := function(fits)
    repeat G := SomeGroup(); until fits(G);
    return G;
  end;
  if kind = "permutations" then
    for n in [1 .. count] do Searches(Some(G -> Size(G) < 10 ^ 16)); od;
  elif kind = "lattices" then
    for n in [1 .. count] do Subgroups_(Some(G -> Size(G) < 30000 and 2 ^ 7 >= Size(SylowSubgroup(G, 2)) and Size(G) > 100)); od;
  elif kind = "characters" then
    for n in [1 .. count] do Recognition(Some(G -> Size(G) > 1 and Size(G) < 10 ^ 6 and NrConjugacyClasses(G) <= 60)); od;
  elif kind = "small" then
    for n in [1 .. 127] do
      for G in AllSmallGroups(n) do
        G := Shuffled(Group(GeneratorsOfGroup(Image(IsomorphismPermGroup(G))), ()));
        Subgroups_(G);
        Ask(G, [[["identify"], IdGroup(G)]]);
      od;
    od;
    for G in AllTransitiveGroups(NrMovedPoints, [2 .. 8]) do Subgroups_(Shuffled(G)); od;
  fi;
end;;
