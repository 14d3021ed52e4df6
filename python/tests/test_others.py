"""pygrp with SymPy, pickle, Dask and a notebook."""

import copy
import os
import pathlib
import pickle
import random
import subprocess
import sys

import pytest
import sympy
from jupyter_client.manager import run_kernel
from sympy.combinatorics import Permutation
from sympy.combinatorics.named_groups import DihedralGroup

import pygrp
from pygrp import Perm, from_sympy, to_sympy

HERE = pathlib.Path(__file__).parent


def test_sympy_counts_from_0_and_multiplies_the_other_way():
    assert to_sympy(Perm("(1,2,3)")) == Permutation(0, 1, 2) and from_sympy(Permutation(5)(0, 1)) == Perm("(1,2)")
    rng = random.Random(1)
    for _ in range(20):
        p, q = (Perm(rng.sample(range(1, 7), 6)) for _ in "pq")
        assert to_sympy(p * q, 6) == to_sympy(q, 6) * to_sympy(p, 6) and from_sympy(to_sympy(p)) == p
    assert from_sympy(DihedralGroup(5)) == pygrp.dihedral(5) and to_sympy(pygrp.mathieu(11)).order() == 7920
    assert to_sympy(pygrp.Group()).order() == 1
    with pytest.raises(TypeError, match="from_sympy"):
        pygrp.order(Permutation(0, 1))
    with pytest.raises(TypeError, match="permutations"):
        to_sympy(pygrp.quaternion())
    assert to_sympy(pygrp.quaternion().regular_action().image()).order() == 8


def test_exact_numbers_go_to_sympy_and_back():
    assert sympy.sympify((1 - pygrp.sqrt(5)) / 2) == (1 - sympy.sqrt(5)) / 2 and to_sympy(pygrp.sqrt(-1)) == sympy.I
    groups = [pygrp.psl(2, 7), pygrp.psl(2, 8), pygrp.sl(2, 5), pygrp.cyclic(12), pygrp.semidihedral(16)]
    for x in {x for G in groups for chi in G.characters() for x in chi}:
        assert from_sympy(to_sympy(x)) == x and abs(complex(to_sympy(x)) - complex(x)) < 1e-12
    assert from_sympy(sympy.cos(sympy.pi / 7)) == pygrp.root_of_unity(14).real
    assert from_sympy(sympy.Matrix([[0, -1], [1, 0]])) == [[0, -1], [1, 0]]
    with pytest.raises(TypeError):
        from_sympy(sympy.cbrt(2))


def kept_values():
    G, Q = pygrp.symmetric(4), pygrp.quaternion()
    groups = [G, Q, pygrp.gl(2, 3), pygrp.U(20), pygrp.D(5), G / pygrp.klein(), pygrp.direct_product(Q, pygrp.Z(3))]
    others = [Perm("(1,900)"), G.classes()[1], Perm("(1,2)") * pygrp.klein(), pygrp.sqrt(5), Q[2], pygrp.dict(1, [2])]
    return [*groups, pygrp.small_group(16, 3), *others, G.characters()[3], pygrp.is_abelian]


def test_values_pickle():
    for value in kept_values():
        for back in (pickle.loads(pickle.dumps(value)), copy.deepcopy(value)):
            assert back == value and type(back) is type(value)
    G = pygrp.symmetric(4)
    chi, psi, f, double = pickle.loads(
        pickle.dumps([*G.characters()[3:], G.quotient_map(pygrp.klein()), pygrp.run("(lambda (x) (* 2 x))")])
    )
    assert (chi * psi).decompose() == [0, 1, 1, 1, 1] and f.kernel() == pygrp.klein() and double(4) == 8
    error = pickle.loads(pickle.dumps(pytest.raises(pygrp.Error, pygrp.run, "(centr)").value))
    assert (error.message, error.line) == ("centr is not defined", 1)
    with pytest.raises(pygrp.Error, match="cannot be saved"):
        pickle.dumps(pygrp.car([lambda: 1]))


def test_the_first_pickles_load():
    """The file is never written again."""
    assert pickle.loads((HERE / "version-1.pickle").read_bytes()) == kept_values()


def test_a_census_on_a_local_cluster():
    script = HERE.parents[1] / "scripts" / "census.py"
    rows = subprocess.run([sys.executable, script, "6", "8"], capture_output=True, text=True, check=True).stdout
    lines = rows.splitlines()
    assert len(lines) == 1 + 8 and lines[1] == "6,1,S3,3,3,6" and lines[-1] == "8,5,C2 x C2 x C2,8,16,168"


def test_a_notebook_shows_tables_and_pictures():
    code = "import pygrp; G = pygrp.symmetric(3); G.show_table(); print('between'); G.draw_lattice()"
    seen = []
    with run_kernel(kernel_name="python3", env=dict(os.environ)) as client:
        client.execute_interactive(code, output_hook=lambda message: seen.append(message["content"]), timeout=60)
    table, picture = (content["data"] for content in seen if "data" in content)
    assert "<table" in table["text/html"] and "(1,2,3)" in table["text/latex"] and "<svg" in picture["image/svg+xml"]
