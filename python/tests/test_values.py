import cmath
import math
import pathlib
import random
from fractions import Fraction

import numpy
import pytest

import pygrp
from pygrp import Error, Group, Perm


@pytest.mark.parametrize(
    "value",
    [0, -7, 2**63, -(10**40), Fraction(-2, 3), 0.5, "σ\n", True, False, [], [1, [2, ["a", []]]], list(range(99))],
)
def test_plain_values_come_back_as_they_went(value):
    back = pygrp.car([value])
    assert back == value and type(back) is type(value)


def test_other_kinds_of_argument_are_read():
    assert pygrp.append((1, 2), range(3, 5), (k for k in [5]), {8, 6, 7}, numpy.array([9])) == list(range(1, 10))
    assert pygrp.symmetric(numpy.int64(4)).order() == 24
    pygrp.write_group(pygrp.symmetric(3), pathlib.Path("s3.csv"))
    assert pygrp.read_group(pathlib.Path("s3.csv")).name() == "S3"
    assert pygrp.plus(*(G.order() for G in pygrp.small_groups(4))) == pygrp.sum(
        G.order() for G in pygrp.small_groups(4)
    )


@pytest.mark.parametrize(
    ("bad", "error"), [(1j, TypeError), (b"a", TypeError), (object(), TypeError), (math.nan, ValueError)]
)
def test_what_has_no_value_is_refused(bad, error):
    with pytest.raises(error):
        pygrp.list(bad)


def test_a_list_that_holds_itself_is_refused():
    circle = []
    circle.append(circle)
    with pytest.raises(RecursionError):
        pygrp.length(circle)


def test_permutations_agree_with_their_images():
    rng = random.Random(1)
    for n in [1, 5, 16, 17, 40, 200, 300, 1000]:
        a, b = (rng.sample(range(1, n + 1), n) for _ in "ab")
        p, q = Perm(a), Perm(b)
        assert (p * q).images(n) == [a[k - 1] for k in b]
        assert [p(k) for k in range(1, n + 2)] == [*a, n + 1]
        assert p * ~p == Perm() == p ** p.order() == p**0 and p**-3 == ~(p * p * p)
        assert (p < q, p == q, p >= q) == (a < b, a == b, a >= b)
        assert len({p, eval(repr(p)), Perm(str(p)), p * q * ~q}) == 1
    assert list(Perm("(1 2)(3,5,4)")) == [(1, 2), (3, 5, 4)]
    assert Perm() != [] and Perm()


@pytest.mark.parametrize("written", ["(0,1)", "(1,1)", "(1,2", [1, 1], [0, 1], 3])
def test_what_is_no_permutation_is_refused(written):
    with pytest.raises(Error):
        Perm(written)


def test_a_group_is_a_collection_that_is_not_listed():
    cube = pygrp.rubik()
    assert next(iter(cube)) == Perm() and cube and cube[-1] in cube and Perm("(1,2)") not in cube
    with pytest.raises(OverflowError, match="43252003274489856000"):
        len(cube)
    assert len(pygrp.mathieu(24)) == 244823040
    G = pygrp.symmetric(4)
    assert list(G) == G.elements() == sorted(G) == G[:] == G and list(reversed(G)) == G[::-1]
    with pytest.raises(IndexError):
        G[24]
    assert "a" not in G and 1 not in G


def test_groups_multiply_compare_and_hash():
    G, V, H = pygrp.symmetric(4), pygrp.klein(), Group("(1,2)", "(1,2,3)")
    assert V < G and V <= V and not V < V and G >= H and not H <= V and V != H
    assert set(H * V) == set(G) and len(H & V) == 1 and (G / V).is_isomorphic(H)
    p = Perm("(3,4)")
    assert set(p * H) == {p * h for h in H} and set(H * p) == {h * p for h in H}
    assert len({Group(a, b) for a in G for b in G}) == len(set(G.subgroups())) == 30
    assert eval(repr(G)) == G and Group().order() == 1 and Group([p]) == Group(p)
    assert len({pygrp.mathieu(24), Group(pygrp.mathieu(24).strong_generators())}) == 1


def test_a_string_names_an_element():
    Q, D = pygrp.quaternion(), pygrp.D4()
    assert Q.gp("i", "j") == "k" and "-k" in Q and "l" not in Q and len(D) == 8
    assert D.hull(["A"]) == ["E", "A", "A2", "A3"] and pygrp.position("R", D.elements()) == 5
    assert pygrp.direct_product(Q, D).inverse(["i", "A"]) == ["-i", "A3"]
    assert D.factorgroup(D.center()).name() == pygrp.klein().name()
    assert pygrp.group_from_rule(D.elements(), lambda a, b: str(D.gp(a, b))).is_isomorphic(D)
    pygrp.use(D)
    assert pygrp.inverse("A") == "A3" and pygrp.named_group("A3").order() == 3
    assert "A" in pygrp.draw_lattice(title="A").text


def test_irrational_numbers_are_exact():
    root, zeta = pygrp.sqrt(5), pygrp.root_of_unity(7)
    golden = (1 + root) / 2
    assert golden**2 == golden + 1 and 1 / golden == golden - 1 and root * root == 5 and -root < 0 < root
    assert float(golden) == (1 + 5**0.5) / 2 and math.floor(golden) == 1 and Fraction(3, 2) < golden != 1.618
    assert cmath.isclose(complex(zeta), cmath.exp(2j * cmath.pi / 7)) and zeta * zeta.conjugate() == 1 == abs(zeta)
    assert len({golden, 1 + 1 / golden}) == 1
    with pytest.raises(TypeError):
        float(zeta)


def test_characters_are_lists_that_know_their_group():
    G = pygrp.symmetric(4)
    chi = G.characters()[3]
    assert isinstance(chi, list) and chi(Perm()) == 3 and (chi * chi).decompose() == G.decompose([x * x for x in chi])
    assert chi + chi == 2 * chi == [2 * x for x in chi] and sum([chi, -chi]) == [0] * 5 and chi.kernel().order() == 1
    with pytest.raises(Error):
        chi + pygrp.dihedral(4).characters()[0]


def test_dictionaries():
    seen = pygrp.dict()
    seen[[1, 2]] = False
    assert (1, 2) in seen and 1 not in seen and seen == {(1, 2): False} and seen.get(1) is None and len(seen) == 1
    assert pygrp.get({"a": 1}, "a") == 1
    with pytest.raises(TypeError, match="copy"):
        pygrp.put({}, 1, 2)
