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
  local representatives, rows;
  representatives := List(ConjugacyClasses(G), Representative);
  rows := List(Irr(G), chi -> Concatenation(["list"], List(representatives, x -> x ^ chi)));
  Ask(G, [
    [["same*", ["characters-at", ["quote", representatives]], Concatenation(["list"], rows)], true],
    [["isomorphic?", Shuffled(Image(SmallerDegreePermutationRepresentation(G)))], true]]);
  if Size(G) < 3000 or IsSimpleGroup(G) then Ask(G, [[["order", ["automorphism-group"]], Size(AutomorphismGroup(G))]]); fi;
  if Size(G) < 512 then Ask(G, [[["identify"], IdGroup(G)]]); fi;
end;;

# Mostly too large to list, and of degree up to 60.
LargeGroup := function()
  local kind, n, G;
  kind := Random([1 .. 5]);
  n := Random([8 .. 60]);
  if kind = 1 then G := Transitive([12 .. 30]);
  elif kind = 2 then G := WreathProduct(Transitive([2 .. 8]), Transitive([2 .. 7]));
  elif kind = 3 then G := DirectProduct(Transitive([5 .. 16]), Transitive([5 .. 12]));
  elif kind = 4 then G := WreathProduct(Transitive([2 .. 4]), PrimitiveGroup(n mod 8 + 7, 1 + n mod 2));
  else G := PrimitiveGroup(n, Random([1 .. Maximum(1, NrPrimitiveGroups(n) - 2)]));
  fi;
  if Random([1 .. 2]) = 1 then G := SomeSubgroup(G); fi;
  return Shuffled(Group(GeneratorsOfGroup(G), ()));
end;;

Counted := "(lambda (K) (list (order (representative K)) (length K)))";;

Maximal := function(G)
  Ask(G, [
    [["sort", ["map", Counted, ["maximal-subgroup-classes"]]],
     SortedList(List(MaximalSubgroupClassReps(G), M -> [Size(M), Index(G, Normalizer(G, M))]))],
    [["map", "order", ["list", ["frattini"], ["solvable-radical"], ["socle"]]],
     Orders([FrattiniSubgroup(G), RadicalGroup(G), Socle(G)])]]);
end;;

Structure := function(G)
  local count, H, K;
  count := NrConjugacyClasses(G);
  Ask(G, [[["tally", ["map", "length", ["classes"]]], Collected(List(ConjugacyClasses(G), Size))]]);
  Maximal(G);
  H := SomeSubgroup(G); K := SomeSubgroup(G);
  if Size(G) < 1000 * Size(H) * Size(K) and Index(G, H) < 10 ^ 5 then
    Ask(G, [[["tally", ["map", "length", ["dblcosets", H, K]]], Collected(List(DoubleCosetRepsAndSizes(G, H, K), pair -> pair[2]))]]);
  fi;
  if count <= 60 then
    Ask(G, [
      [["tally", ["character-degrees"]], CharacterDegrees(G)],
      [["order", ["automorphism-group"]], Size(AutomorphismGroup(G))],
      [["order", ["presentation", ["presentation-of"]]], Size(G)],
      [["isomorphic?", Shuffled(Image(SmallerDegreePermutationRepresentation(G)))], true]]);
  fi;
  if count <= 40 and Size(G) > 400000 and Size(SylowSubgroup(G, 2)) <= 2 ^ 8 and Size(SylowSubgroup(G, 3)) <= 3 ^ 5 then
    Ask(G, [[["sort", ["map", Counted, ["subgroup-classes"]]],
      SortedList(List(ConjugacyClassesSubgroups(G), K -> [Size(Representative(K)), Size(K)]))]]);
  fi;
end;;

# The same group as permutations, a table, matrices, a presentation and a quotient.
Forms := function(G)
  local n, p, basis, matrices, names, fp, free, relators, D;
  n := LargestMovedPoint(G);
  p := Random([2, 3, 5]);
  basis := RandomInvertibleMat(n, GF(p));
  matrices := List(GeneratorsOfGroup(G), g -> List(PermutationMat(g, n, GF(p)) ^ basis, row -> List(row, IntFFE)));
  fp := Image(IsomorphismFpGroupByGenerators(G, SmallGeneratingSet(G)));
  names := List([1 .. Length(GeneratorsOfGroup(fp))], k -> ["abcdefgh"[k]]);
  free := GeneratorsOfGroup(FreeGroup(names));
  relators := List(RelatorsOfFpGroup(fp), word -> String(MappedWord(word, FreeGeneratorsOfFpGroup(fp), free)));
  D := DirectProduct(G, SymmetricGroup(3));
  return [G, ["as-table", G], ["matrix-group", p, ["quote", matrices]],
    Concatenation("(presentation \"<", JoinStringsWithSeparator(names), " | ", JoinStringsWithSeparator(relators), ">\")"),
    ["quotient-group", D, Image(Embedding(D, 2))]];
end;;

# Questions that name no element, put to every form at once.
InEveryForm := function(G)
  local questions, form;
  questions := [
    [["order"], Size(G)],
    [["order", ["center"]], Size(Centre(G))],
    [["exponent"], Exponent(G)],
    [["abelian-invariants"], AbelianInvariants(G)],
    [["sort", ["map", "length", ["classes"]]], Sizes(ConjugacyClasses(G))],
    [["map", "order", ["derived-series"]], Orders(DerivedSeriesOfGroup(G))],
    [["map", "order", ["upper-central-series"]], Reversed(Orders(UpperCentralSeriesOfGroup(G)))],
    [["length", ["composition-series"]], Length(CompositionSeries(G))],
    [["length", ["chief-series"]], Length(ChiefSeries(G))],
    [["map", "order", ["nsubgroups"]], Sizes(NormalSubgroups(G))],
    [["length", ["subgroups"]], Length(AllSubgroups(G))],
    [["length", ["subgroup-classes"]], Length(ConjugacyClassesSubgroups(G))],
    [["length", ["maximal-subgroups"]], Length(MaximalSubgroups(G))],
    [["order", ["frattini"]], Size(FrattiniSubgroup(G))],
    [["order", ["fitting"]], Size(FittingSubgroup(G))],
    [["order", ["normalizer", ["sylow", 2]]], Size(Normalizer(G, SylowSubgroup(G, 2)))],
    [["order", ["core", ["sylow", 3]]], Size(PCore(G, 3))],
    [["length", ["dblcosets", ["sylow", 2], ["sylow", 3]]], Length(DoubleCosets(G, SylowSubgroup(G, 2), SylowSubgroup(G, 3)))],
    [["character-degrees"], SortedList(List(Irr(G), Degree))],
    [["order", ["automorphism-group"]], Size(AutomorphismGroup(G))],
    [["generation-probability"], EulerianFunctionByTom(TableOfMarks(G), 2) / Size(G) ^ 2],
    [["isomorphic?", G], true]];
  for form in Forms(G) do
    Ask(form, [[Concatenation(["list"], List(questions, pair -> pair[1])), List(questions, pair -> pair[2])]]);
  od;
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
  elif kind = "forms" then
    for n in [1 .. count] do
      InEveryForm(Some(G -> not IsAbelian(G) and Size(G) in [20 .. 400] and LargestMovedPoint(G) <= 10 and Size(SylowSubgroup(G, 2)) <= 32));
    od;
  elif kind in ["structure", "maximal"] then
    for n in [1 .. count] do
      repeat G := LargeGroup(); until Size(G) in [20000 .. 10 ^ 9] and NrMovedPoints(G) <= 60 and Size(SylowSubgroup(G, 2)) <= 2 ^ 16;
      if kind = "structure" then Structure(G); else Maximal(G); fi;
    od;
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

# What answers.txt holds.
Recorded := function()
  Print("# GAP ", GAPInfo.Version, "'s answers. To renew: gap -q -b oracle.g -c 'Recorded(); QuitGap(0);' > answers.txt\n");
  Cases("permutations", 12, 1963);
  Cases("lattices", 6, 1969);
  Cases("characters", 10, 1971);
  Cases("forms", 12, 2019);
  Cases("maximal", 40, 2004);
end;;
