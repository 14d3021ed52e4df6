import doctest
import inspect
import pathlib
import pydoc
import re
import warnings

import pytest

import pygrp
from pygrp import Error, Perm, _native
from pygrp._functions import FUNCTIONS, named

PROJECT = pathlib.Path(__file__).parents[2]


def test_each_function_has_a_name_of_its_own_and_its_help():
    assert len(FUNCTIONS) == len(set(_native.function_names())) - 2
    for name, function in FUNCTIONS.items():
        assert name.isidentifier() and getattr(pygrp, name) is function and function.__doc__.startswith(f"{name}(")
        inspect.signature(function)
    assert str(inspect.signature(pygrp.orbit)) == "(G, x, /, *, by=None)"
    assert "Whether" in pydoc.render_doc(pygrp.is_abelian) and "sylow" in dir(pygrp.klein())
    assert "symmetric" in pygrp.__all__ and not {"list", "print", "range"} & set(pygrp.__all__)


def in_python(form, has_symbols):
    """The value of a form, with every call in it made from Python."""
    if not isinstance(form, list) or not form:
        return form if type(form) is pygrp.Value else pygrp.eval(form)
    if form[0] == "quote":
        return form[1] if has_symbols else without_symbols(form[1])
    if form[0] == "lambda":
        function = pygrp.eval(form)
        return lambda *arguments: function(*arguments)
    if form[0] not in _native.function_names() or form[0] in ("explain", "math", "D4", "factorgroup"):
        return pygrp.eval(form)
    parts = [in_python(part, has_symbols) for part in form[1:]]
    keywords = (at for at, part in enumerate(parts) if type(part) is pygrp.Value and str(part).startswith(":"))
    first = next(keywords, len(parts))
    options = {str(key)[1:].replace("-", "_"): x for key, x in zip(parts[first::2], parts[first + 1 :: 2], strict=True)}
    return named(form[0])(*parts[:first], **options)


def without_symbols(x):
    return [*map(without_symbols, x)] if type(x) is list else str(x) if isinstance(x, str) else x


# These look at what only the Lisp has, or leave it changed.
ABOUT_THE_LISP = {"exit", "gensym", "watch", "save-transcript", "save-session", "load-session", "help", "print"}
ABOUT_SYMBOLS = {"symbol?", "string?", "eval", "expand", "demo", "by-kind", "latex", "exercise", "label"}


@pytest.mark.parametrize("has_symbols", [True, False])
def test_each_example_of_the_reference_has_the_same_value_from_python(has_symbols, capsys):
    warnings.simplefilter("ignore", pygrp.Note)
    compared, wrong = 0, []
    for name in sorted(set(_native.function_names()) - ABOUT_THE_LISP - (set() if has_symbols else ABOUT_SYMBOLS)):
        code = _native.declaration(name)[2].partition(" =>")[0]
        if not code or re.search(r"\((exit|define \(?(GP|gp))", code):
            continue
        outcomes = []
        for evaluate in (pygrp.eval, lambda form: in_python(form, has_symbols)):
            pygrp.use(True)
            pygrp.seed(1)
            try:
                value = [evaluate(form) for form in pygrp.parse(f"({code})")][-1]
            except Error as error:
                value = error.message
            equals_only_itself = isinstance(value, pygrp.Function | pygrp.Picture) or type(value) is pygrp.Value
            text = str(value) if equals_only_itself else value
            outcomes.append((text, capsys.readouterr().out.replace('"', "")))
        compared += 1
        wrong += [(name, *outcomes)] * (outcomes[0] != outcomes[1])
    assert not wrong, "\n".join(map(str, wrong))
    assert compared > 300


def test_python_functions_serve_as_actions_and_rules():
    G = pygrp.dihedral(6)
    on_sets = lambda g, points: sorted(map(g, points))  # noqa: E731
    assert sorted(G.orbit([1, 3], by=on_sets)) == G.orbit([1, 3], by=pygrp.on_sets)
    assert G.stabilizer([1, 4], by=on_sets).order() == 4
    assert pygrp.group_from_rule(range(1, 7), lambda a, b: a * b % 7).name() == "C6"
    assert G.homomorphism(pygrp.integers_mod(2), lambda g: (1 - g.sign()) // 2).kernel().order() == 6
    assert pygrp.run("(lambda (f x) (f (f x)))")(lambda x: x + 1, 1) == 3
    with pytest.raises(Error, match="not an action"):
        G.orbit(1, by=lambda g, point: (~g)(point))


def test_a_test_is_true_as_python_has_it():
    assert pygrp.filter(lambda x: x % 2, range(6)) == [1, 3, 5]
    assert pygrp.count(lambda x: None, range(6)) == 0
    assert pygrp.sort([3, 1, 2], by=lambda a, b: int(a > b)) == [3, 2, 1]
    assert pygrp.map(lambda x: x % 2, range(3)) == [0, 1, 0]


def test_an_exception_passes_through_as_it_is():
    def fails(x):
        raise KeyError(x)

    with pytest.raises(KeyError):
        pygrp.run("(try (map f '(1)) (lambda (message) 0))", f=fails)

    def recovers(x):
        with pytest.raises(Error):
            pygrp.run("(with (cyclic 5) (map (lambda (y) (/ y 0)) '(1)))")
        return pygrp.order() + x

    assert pygrp.run("(with (cyclic 3) (map (lambda (x) (list (f x) x)) '(1 2)))", f=recovers) == [[4, 1], [5, 2]]

    def endless(x):
        return pygrp.map(endless, [x])

    with pytest.raises(RecursionError):
        endless(1)


def test_errors_and_limits():
    with pytest.raises(Error) as caught:
        pygrp.run("(+ 1\n (centr))")
    assert (caught.value.message, caught.value.line, caught.value.column) == ("centr is not defined", 2, 3)
    assert "center" in caught.value.help and "(centr)" in str(caught.value)
    with pytest.raises(Error, match="limit"):
        pygrp.rubik().elements()
    with pytest.raises(Error, match="no option :bye"):
        pygrp.klein().orbit(1, bye=pygrp.on_points)
    with pytest.raises(Error, match="limit"):
        pygrp.run("(define (f n) (+ 1 (f n))) (f 1)")
    with pytest.raises(SystemExit):
        pygrp.run("(exit 3)")


def test_formulas():
    assert pygrp.math("|Z(Q8)|") == 2 and pygrp.math("S4/V4 ≅ S3") is True
    assert pygrp.math("[K:L]", K=pygrp.symmetric(4), L=pygrp.klein()) == 6
    assert pygrp.math("W := U(20)") is None and pygrp.math("{x in W | |x| = 4}") == [3, 7, 13, 17]
    with pytest.raises(Error) as caught:
        pygrp.math("|S4")
    assert caught.value.line == 1


def test_a_note_is_a_warning_at_the_callers_line():
    with pytest.warns(pygrp.Note, match="element") as caught:
        assert -4 not in pygrp.integers_mod(6)
    assert caught[0].filename == __file__


def test_what_is_printed_goes_to_pythons_streams(capsys):
    pygrp.symmetric(3).show_characters()
    assert pygrp.explain(pygrp.symmetric(3).hull, [Perm("(1,2)")]).order() == 2
    assert pygrp.explain(pygrp.orbit, pygrp.klein(), [1, 2], by=pygrp.on_sets) == [[1, 2], [3, 4]]
    printed = capsys.readouterr().out
    assert printed.startswith("class") and "χ3" in printed and "no explanation" not in printed


def test_pictures():
    G = pygrp.dihedral(4)
    G.draw_lattice().save("a.svg")
    assert G.draw_lattice("b.svg") is None and pathlib.Path("a.svg").read_text() == pathlib.Path("b.svg").read_text()
    assert "allow-scripts" in G.explore()._repr_html_() and len(pygrp.run("(draw-table G) (draw-lattice G)", G=G)) == 2


@pytest.mark.parametrize("page", ["docs/python.md", "python/README.md"])
def test_the_manual_holds(page):
    text = (PROJECT / page).read_text(encoding="utf-8").replace("```", "\n")
    results = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(text, {}, page, page, 0))
    assert results.failed == 0 < results.attempted


def test_the_docstrings_hold():
    for module in (pygrp, pygrp._code):
        results = doctest.testmod(module, extraglobs={"pygrp": pygrp})
        assert results.failed == 0 < results.attempted
