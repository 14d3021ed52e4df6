# The simple groups that act on at most a million points, but for the cyclic ones, PSL(2,q) and those that share their
# order. A line has the order, that of the outer automorphism group, and the name as grp writes it.
SetPrintFormattingStatus("*stdout*", false);
LOADSIMPLE2();

Classical := rec(L := "PSL", U := "PSU", S := "PSp", ("O+") := "PΩ+", ("O-") := "PΩ-");;
Renamed := rec(ON := "O'N", ("F3+") := "Fi24'");;

Written := function(entry, type)
  if IsBound(Classical.(entry[2])) then
    return Concatenation(Classical.(entry[2]), "(", String(entry[3]), ",", String(entry[4]), ")");
  elif entry[2] = "R" then return Concatenation("Ree(", String(entry[3]), ")");
  elif IsBound(Renamed.(type.shortname)) then return Renamed.(type.shortname);
  else return type.shortname;
  fi;
end;;

Print("# To renew: gap -q -b simple.g -c 'QuitGap(0);' > simple.txt\n");
for entry in SIMPLEGPSNONL2 do
  type := IsomorphismTypeInfoFiniteSimpleGroup(entry[1]);
  if IsBound(type.shortname) and ((IsBound(entry[5]) and entry[5] <= 10 ^ 6) or type.shortname in ["Fi23", "Co1", "F3+"]) then
    Print(entry[1], " ", DataAboutSimpleGroup(type).fullAutGroup[1], " ", Written(entry, type), "\n");
  fi;
od;
