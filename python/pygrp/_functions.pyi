# Made by stubs.py. `X | Any` is the type of the result in the function's example, which other calls may not have.
import builtins
from typing import Any, overload

from ._native import Builtin, Perm
from ._values import ClassFunction, Group, Map, Set

FUNCTIONS: builtins.dict[str, Builtin]
METHODS: builtins.dict[str, Builtin]

def python_name(name: str) -> str: ...
def named(name: str) -> Builtin: ...
def export_to(names: builtins.dict[str, object]) -> None: ...

_Group = Set | builtins.list[Any]

def car(list: Any, /) -> Any:
    """The first item."""
def first(list: Any, /) -> Any:
    """The first item."""
def cdr(list: Any, /) -> Any:
    """The list without its first item."""
def cadr(list: Any, /) -> Any:
    """The `car` of the `cdr`. Every such name works, up to four letters deep."""
def caar(list: Any, /) -> Any:
    """"""
def cdar(list: Any, /) -> Any:
    """"""
def cddr(list: Any, /) -> Any:
    """"""
def caaar(list: Any, /) -> Any:
    """"""
def caadr(list: Any, /) -> Any:
    """"""
def cadar(list: Any, /) -> Any:
    """"""
def caddr(list: Any, /) -> Any:
    """"""
def cdaar(list: Any, /) -> Any:
    """"""
def cdadr(list: Any, /) -> Any:
    """"""
def cddar(list: Any, /) -> Any:
    """"""
def cdddr(list: Any, /) -> Any:
    """"""
def caaaar(list: Any, /) -> Any:
    """"""
def caaadr(list: Any, /) -> Any:
    """"""
def caadar(list: Any, /) -> Any:
    """"""
def caaddr(list: Any, /) -> Any:
    """"""
def cadaar(list: Any, /) -> Any:
    """"""
def cadadr(list: Any, /) -> Any:
    """"""
def caddar(list: Any, /) -> Any:
    """"""
def cadddr(list: Any, /) -> Any:
    """"""
def cdaaar(list: Any, /) -> Any:
    """"""
def cdaadr(list: Any, /) -> Any:
    """"""
def cdadar(list: Any, /) -> Any:
    """"""
def cdaddr(list: Any, /) -> Any:
    """"""
def cddaar(list: Any, /) -> Any:
    """"""
def cddadr(list: Any, /) -> Any:
    """"""
def cdddar(list: Any, /) -> Any:
    """"""
def cddddr(list: Any, /) -> Any:
    """"""
def cons(x: Any, list: Any, /) -> Any:
    """The list with `x` put first."""
def list(*x: Any) -> Any:
    """The list of its arguments."""
def append(*list: Any) -> Any:
    """The lists, one after another."""
def null(x: Any, /) -> Any:
    """Whether `x` is the empty list."""
def atom(x: Any, /) -> Any:
    """Whether `x` is anything but a list with something in it."""
def eq(a: Any, b: Any, /) -> Any:
    """Whether two atoms are the same, or two lists are the very same one."""
def equal(a: Any, b: Any, /) -> Any:
    """Whether two values are the same, item by item. Groups and sets are compared without listing them."""
def length(list: Any, /) -> Any:
    """How many items a list has, or characters a string, or keys a dictionary. A group or set is not listed."""
def last(list: Any, /) -> Any:
    """The last item."""
def reverse(list: Any, /) -> Any:
    """The items from last to first."""
def item(k: Any, list: Any, /) -> Any:
    """The item at place `k`, counted from 1."""
def position(x: Any, list: Any, /) -> Any:
    """The first place of `x`, counted from 1, or `false`."""
def take(k: Any, list: Any, /) -> Any:
    """The first `k` items, or all if there are fewer."""
def drop(k: Any, list: Any, /) -> Any:
    """The list without its first `k` items."""
def zip(list: Any, /, *more: Any) -> Any:
    """The lists of the first items, of the second, and so on, until one list ends."""
def range(a: Any, b: Any, step: Any = ..., /) -> Any:
    """The integers from `a` to `b`, with both, or those that steps from `a` reach."""
def map(f: Any, list: Any, /, *more: Any) -> Any:
    """`f` of each item. With more lists it takes one item from each."""
def filter(test: Any, list: Any, /) -> Any:
    """The items that pass the test."""
def find(test: Any, list: Any, /) -> Any:
    """The first item that passes the test, or `false`."""
def count(test: Any, list: Any, /) -> Any:
    """How many items pass the test."""
def any(test: Any, list: Any, /) -> Any:
    """Whether some item passes the test."""
def all(test: Any, list: Any, /) -> Any:
    """Whether every item passes the test."""
def fold(f: Any, start: Any, list: Any, /) -> Any:
    """Combines the items from the left: `(f (f start first) second)` and so on."""
def unique(list: Any, /) -> Any:
    """The items, each at its first place only."""
def sort(list: Any, key: Any = ..., /, *, by: Any = None) -> Any:
    """The items in ascending order, of themselves or of their keys. Equal ones keep their order. `by=` gives a comparison, such as `>`."""
def tally(list: Any, /) -> Any:
    """Each value with how often it comes, sorted."""
def apply(f: Any, list: Any, /) -> Any:
    """Calls `f` with the items as its arguments. At top level, `(APPLY (LAMBDA …) (…))` takes the list as data."""
def sum(list: Any, /) -> Any:
    """The sum of the items."""
def product(list: Any, /) -> Any:
    """The product of the items, as `*` takes it."""
def plus(*x: Any) -> Any:
    """The sum."""
def minus(x: Any, /, *y: Any) -> Any:
    """`x` less the others; alone, its negative."""
def times(*x: Any) -> Perm | Any:
    """The product of numbers, of permutations, or of named elements of the current group. The last acts first. With a subgroup or a set among them it is the set of all such products: HK, aH or Ha."""
def divide(x: Any, /, *y: Any) -> Any:
    """`x` divided by the others, exactly; alone, its reciprocal."""
def mod(a: Any, b: Any, /) -> Any:
    """The remainder, with the sign of `b`."""
def div(a: Any, b: Any, /) -> Any:
    """The quotient, rounded down."""
def expt(x: Any, k: Any, /) -> Perm | Any:
    """A number, a permutation or an element to the power `k`. It is exact if `k` is an integer."""
def sqrt(x: Any, /) -> Any:
    """The square root. That of an exact number is exact, and may be imaginary."""
def root_of_unity(n: Any, /) -> Any:
    """exp(2πi/n), exactly."""
def floor(x: Any, /) -> Any:
    """The greatest integer that is not above `x`."""
def ceiling(x: Any, /) -> Any:
    """The least integer that is not below `x`."""
def round(x: Any, /) -> Any:
    """The nearest integer. A half goes away from zero."""
def numerator(x: Any, /) -> Any:
    """The top of a fraction, in lowest terms."""
def denominator(x: Any, /) -> Any:
    """The bottom of a fraction, in lowest terms."""
def binomial(n: Any, k: Any, /) -> Any:
    """The number of ways to choose `k` of `n`."""
def gcd(*n: Any) -> Any:
    """The greatest common divisor."""
def lcm(*n: Any) -> Any:
    """The least common multiple."""
def abs(x: Any, /) -> Any:
    """The absolute value."""
def min(x: Any, /, *y: Any) -> Any:
    """The least of the numbers, or of one list of them."""
def max(x: Any, /, *y: Any) -> Any:
    """The greatest of the numbers, or of one list of them."""
def is_equal_number(x: Any, y: Any, /, *z: Any) -> Any:
    """Whether the numbers are equal. For anything else there is `equal`."""
def is_less(x: Any, y: Any, /, *z: Any) -> Any:
    """Whether the numbers rise."""
def is_greater(x: Any, y: Any, /, *z: Any) -> Any:
    """Whether the numbers fall."""
def is_at_most(x: Any, y: Any, /, *z: Any) -> Any:
    """Whether the numbers never fall."""
def is_at_least(x: Any, y: Any, /, *z: Any) -> Any:
    """Whether the numbers never rise."""
def float(x: Any, places: Any = ..., /) -> Any:
    """The nearest float, rounded to so many decimal places if they are given."""
def factorial(n: Any, /) -> Any:
    """1·2·…·n."""
def factorize(x: Any, p: Any = ..., /) -> Any:
    """The primes of a whole number, each with its exponent. For a polynomial, its irreducible factors by degree, over the rationals or modulo the prime `p`; a constant comes first, unless it is 1."""
def is_prime(n: Any, /) -> bool:
    """Whether `n` is prime: certainly below 3·10²⁴, and beyond by 53 rounds of Miller-Rabin."""
def divisors(n: Any, /) -> Any:
    """The positive divisors, ascending."""
def is_zero(x: Any, /) -> bool:
    """Whether a number is 0."""
def is_even(n: Any, /) -> bool:
    """Whether an integer or a permutation is even."""
def is_odd(n: Any, /) -> bool:
    """Whether an integer or a permutation is odd."""
def totient(n: Any, /) -> Any:
    """Euler's φ: how many of 1…n are prime to `n`."""
def is_number(x: Any, /) -> bool:
    """Whether `x` is a number of any kind."""
def is_integer(x: Any, /) -> bool:
    """Whether `x` is an exact integer."""
def is_string(x: Any, /) -> bool:
    """Whether `x` is a string."""
def is_symbol(x: Any, /) -> bool:
    """Whether `x` is a symbol."""
def is_list(x: Any, /) -> bool:
    """Whether `x` is a list. A finite group, coset or class is one."""
def is_function(x: Any, /) -> bool:
    """Whether `x` is a function or a homomorphism."""
def is_perm(x: Any, /) -> bool:
    """Whether `x` is a permutation. `()` is accepted for the identity."""
def is_group(x: Any, /) -> bool:
    """Whether `x` is a group value, or a table that is a group. For a set of elements there is `is_subgroup`."""
def string(*x: Any) -> Any:
    """The printed forms of its arguments, joined into one string."""
def format(text: Any, /, *x: Any) -> Any:
    """The text, with each `{}` replaced by the next value as `print` shows it. `{{` and `}}` give braces."""
def join(list: Any, separator: Any, /) -> Any:
    """The items as `print` shows them, with the separator between."""
def split(text: Any, separator: Any = ..., /) -> Any:
    """The parts between separators. With none, the words; with an empty one, the characters."""
def substring(text: Any, from_: Any, to: Any, /) -> Any:
    """The characters from one place to another, counted from 1, with both."""
def parse(text: Any, /) -> Any:
    """The one datum that the text spells, such as a number or a list. It is not run."""
def dict(*key_and_value: Any) -> Any:
    """A new dictionary. Keys that are `equal` are one key. A dictionary is `equal` only to itself."""
def get(dict: Any, key: Any, default: Any = ..., /) -> Any:
    """The value under the key; or else the default, or `false`."""
def put(dict: Any, key: Any, value: Any, /) -> Any:
    """Sets the value under the key. A key that is there keeps its place."""
def keys(dict: Any, /) -> Any:
    """The keys, in order of insertion."""
def values(dict: Any, /) -> Any:
    """The values, in the order of their keys."""
def group_by(f: Any, list: Any, /) -> Any:
    """Each value of `f` with the items that give it, in order of first appearance."""
def subsets(list: Any, k: Any = ..., /) -> Any:
    """The subsets of size `k`; or all of them, by size."""
def tuples(list: Any, k: Any, /) -> Any:
    """The lists of `k` items, with repeats."""
def arrangements(list: Any, k: Any = ..., /) -> Any:
    """The lists of `k` items from different places; or every order of all the items."""
def partitions(n: Any, /) -> Any:
    """The ways to write `n` as a sum, with descending parts, from `(n)` down."""
def seed(n: Any, /) -> Any:
    """Starts the random stream afresh. It is behind these functions, `random_perm` and `estimate_generation`."""
def random(a: Any, b: Any, /) -> Any:
    """An integer from `a` to `b`, with both."""
@overload
def random_element(G: _Group, /) -> Perm | Any:
    """An element, each as likely as any other. In place of the group it takes any list, coset or class, and lists none."""
@overload
def random_element() -> Perm | Any:
    """An element, each as likely as any other. In place of the group it takes any list, coset or class, and lists none."""
def shuffle(list: Any, /) -> Any:
    """The items in a random order."""
def read_lines(path: Any, /) -> Any:
    """The lines of a text file, as strings."""
def write_lines(lines: Any, path: Any, /) -> Any:
    """Writes each item on a line, as `print` shows it. The file is replaced whole or not at all."""
def read_rows(path: Any, /) -> Any:
    """The rows of a table in a file or a workbook. A cell is a number, permutation or list if it is written as one, and otherwise a string."""
def show_rows(rows: Any, /, *, width: Any = None, to: Any = None) -> Any:
    """Prints a list of rows as a table, whose heading is the first."""
def not_(x: Any, /) -> Any:
    """Whether `x` is `false` or `()`."""
def print(*x: Any) -> Any:
    """Prints its arguments, with spaces between and a newline after. Strings are bare."""
def error(*x: Any) -> Any:
    """Stops with an error, whose message is what `print` would print."""
def assert_(test: Any, /, *message: Any) -> Any:
    """Stops with an error unless the test holds."""
def eval(form: Any, /) -> Any:
    """Runs a list as code, at top level."""
def load(path: Any, /) -> Any:
    """Runs a file, looking first beside the calling file, and gives its last value."""
def save_session(path: Any, /) -> Any:
    """Writes all your definitions as values, with the current group, `_` and the random stream."""
def load_session(path: Any, /) -> Any:
    """Brings back what `save_session` wrote, and runs none of it. Your other definitions stay. A file that is damaged, or from a newer grp, changes nothing."""
def args() -> Any:
    """The script's arguments, as strings."""
def exit(status: Any = ..., /) -> Any:
    """Ends the program, with the status 0 unless one is given."""
def quit(status: Any = ..., /) -> Any:
    """Ends the program, with the status 0 unless one is given."""
def help(name: Any = ..., /) -> Any:
    """Lists the topics; or shows a topic, or a function with its arguments and an example. For any other word or string it searches."""
def gensym() -> Any:
    """A new symbol, for a macro to use as a name."""
def expand(form: Any, /) -> Any:
    """The code that a list stands for, with every macro in it expanded."""
def watch(*f: Any) -> Any:
    """Prints each call of these functions, and its result, on standard error. With none, it stops watching."""
def latex(x: Any, /) -> Any:
    """Any value as LaTeX for math mode. A matrix needs the package amsmath."""
def set(L: Any, /) -> Any:
    """The items of a list, each once: elements in the current group's order and names, and numbers ascending."""
def consider(x: Any, /) -> Any:
    """As `use`, if `x` is a group and no subgroup of the current one. A formula's definition does this."""
def by_kind(sign: Any, /, *x: Any) -> Any:
    """What a formula's sign means for these values, where their kinds were not known beforehand."""
def use(G: Any, /) -> Any:
    """Makes `G` the current group, `T`, and drops the user's own primitives. `(use true)` goes back to having none."""
def group(*perm: Any) -> Group | Any:
    """The group that the permutations, or one list of them, generate."""
def table_group(labels: Any, rows: Any, /) -> Group | Any:
    """The group with this multiplication table. If it is no group, the error has a witness."""
def group_from_rule(elements: Any, f: Any, /) -> Group | Any:
    """The group on these elements whose product is `(f a b)`."""
def symmetric(n: Any, /) -> Group | Any:
    """All permutations of 1…n."""
def alternating(n: Any, /) -> Group | Any:
    """The even permutations of 1…n."""
def cyclic(n: Any, /) -> Group | Any:
    """The rotations of 1…n."""
def dihedral(n: Any, /) -> Group | Any:
    """The symmetries of a regular n-gon, of order 2n."""
def D(n: Any, /) -> Group | Any:
    """The dihedral group of order 2n as books write it, and as a formula's `Dn`: `r` is a rotation, and `s` a reflection."""
def abelian(*n: Any) -> Group | Any:
    """The direct product of cyclic groups of these orders."""
def dicyclic(n: Any, /) -> Group | Any:
    """The group of order 4n in which `a` has order 2n, x² = aⁿ, and `x` inverts `a`."""
def semidihedral(n: Any, /) -> Group | Any:
    """The group of order `n`, a power of 2, in which `r` has order n/2, s² = 1, and s r s = r^(n/4 − 1)."""
def extraspecial(order: Any, sign: Any, /) -> Group | Any:
    """The group of order p^(1+2n) whose centre and commutator subgroup have order p. With `'+` it has exponent p, or for p = 2 is a central product of dihedral groups; `'-` gives the other."""
def integers_mod(n: Any, /) -> Group | Any:
    """The numbers below `n`, under addition."""
def Z(n: Any, /) -> Group | Any:
    """The numbers below `n`, under addition."""
def units_mod(n: Any, /) -> Group | Any:
    """The numbers below `n` and prime to it, under multiplication."""
def U(n: Any, /) -> Group | Any:
    """The numbers below `n` and prime to it, under multiplication."""
def direct_product(G: Any, /, *H: Any) -> Group | Any:
    """Of permutation groups: a permutation group, with the factors on one run of points after another. Of any others: lists, with one part from each."""
def semidirect_product(N: Any, H: Any, action: Any, /) -> Group | Any:
    """Pairs `(n h)`, where `(action h n)` is the image of `n` under the automorphism that `h` stands for."""
def central_product(G: Any, H: Any, /) -> Group | Any:
    """The direct product, with the smaller centre made one with a subgroup of the larger. Both must be cyclic. It is a permutation group."""
def wreath_product(G: Any, P: Any, /) -> Group | Any:
    """One copy of `G` for each point that `P` moves, with `P` permuting the copies."""
def D4() -> Group | Any:
    """The symmetries of a square, as the table of the 1963 paper: `A` is a quarter turn and `R` a reflection."""
def klein() -> Group | Any:
    """The Klein four-group, on four points."""
def quaternion() -> Group | Any:
    """The quaternion group of order 8."""
def heisenberg(p: Any, /) -> Group | Any:
    """The 3×3 upper triangular matrices modulo the prime `p`, with 1s on the diagonal."""
def rubik() -> Group | Any:
    """Rubik's cube: the six quarter turns of the faces, on 48 facelets."""
def mathieu(n: Any, /) -> Group | Any:
    """The Mathieu group on `n` points: 9, 10, 11, 12, 21, 22, 23 or 24."""
def gl(d: Any, q: Any, /) -> Group | Any:
    """The invertible d×d matrices over the field GF(q), or over the ring `(integers-mod n)`. In GF(4) the entries are not residues: an entry is a number below `q`, whose digits in base p are a polynomial's coefficients."""
def sl(d: Any, q: Any, /) -> Group | Any:
    """Those of determinant 1."""
def sp(d: Any, q: Any, /) -> Group | Any:
    """The matrices over GF(q) that keep a symplectic form, for an even `d`."""
def gu(d: Any, q: Any, /) -> Group | Any:
    """The matrices over GF(q²) that keep a Hermitian form."""
def su(d: Any, q: Any, /) -> Group | Any:
    """Those of determinant 1."""
def go(sign: Any, d: Any, q: Any, /) -> Group | Any:
    """The matrices over GF(q) that keep a quadratic form. The sign is `'+` or `'-` for an even `d`, and 0 for an odd one."""
def so(sign: Any, d: Any, q: Any, /) -> Group | Any:
    """Those of determinant 1."""
def omega(sign: Any, d: Any, q: Any, /) -> Group | Any:
    """Of those, the kernel of the spinor norm; or for an even `q`, of Dickson's invariant."""
def pgl(d: Any, q: Any, /) -> Group | Any:
    """GL(d,q), as it permutes the points of projective space."""
def psl(d: Any, q: Any, /) -> Group | Any:
    """SL(d,q), as it permutes the points of projective space."""
def psp(d: Any, q: Any, /) -> Group | Any:
    """Sp(d,q), as it permutes the points of projective space."""
def psu(d: Any, q: Any, /) -> Group | Any:
    """SU(d,q), as it permutes the isotropic points."""
def agl(d: Any, q: Any, /) -> Group | Any:
    """The maps x ↦ Ax + b, as they permute the vectors over GF(q)."""
@overload
def matrix_group(q: Any, matrices: Any, /) -> Group | Any:
    """The group that some matrices generate: over GF(q) or `(integers-mod n)`, or without that over the complex numbers. A matrix is a list of rows."""
@overload
def matrix_group(matrices: Any, /) -> Group | Any:
    """The group that some matrices generate: over GF(q) or `(integers-mod n)`, or without that over the complex numbers. A matrix is a list of rows."""
@overload
def det(G: _Group, m: Any, /) -> Any:
    """The determinant: in the ring of `G`, or of the current group if `m` is its element, and else of plain numbers."""
@overload
def det(m: Any, /) -> Any:
    """The determinant: in the ring of `G`, or of the current group if `m` is its element, and else of plain numbers."""
@overload
def trace(G: _Group, m: Any, /) -> Any:
    """The sum of the diagonal, in the same ring as `det`."""
@overload
def trace(m: Any, /) -> Any:
    """The sum of the diagonal, in the same ring as `det`."""
def transpose(m: Any, /) -> Any:
    """The columns, as rows."""
def matrix_product(a: Any, /, *b: Any) -> Any:
    """The product of matrices of plain numbers. In a group of matrices, `gp` multiplies in its ring."""
def rank(m: Any, q: Any = ..., /) -> Any:
    """The rank of a matrix."""
def nullspace(m: Any, q: Any = ..., /) -> Any:
    """The reduced basis of the columns x with m x = 0."""
def characteristic_polynomial(m: Any, q: Any = ..., /) -> Any:
    """The determinant of x - m. If a coefficient is not rational, it is the list of them from the highest."""
def small_group(n: Any, k: Any, /) -> Group | Any:
    """Group number `k` of order `n`, up to 2000, in the Small Groups library of Besche, Eick and O'Brien. Eight orders have over 100,000 groups, and are left out: 512, 768, 1024, 1152, 1280, 1536, 1792 and 1920."""
def small_groups(n: Any, /) -> Any:
    """Every group of order `n`, up to isomorphism. Each is unpacked only when it is used."""
def number_of_groups(n: Any, /) -> Any:
    """How many groups there are of order `n`, up to isomorphism, for `n` up to 2047."""
def abelian_groups(n: Any, /) -> Any:
    """Every abelian group of order `n`, up to isomorphism, the cyclic one first."""
def transitive_group(n: Any, k: Any, /) -> Group | Any:
    """Transitive group number `k` on the points 1…n, for `n` up to 23, as Conway, Hulpke and McKay number them."""
def transitive_groups(n: Any, /) -> Any:
    """Every transitive group on 1…n, up to renaming the points."""
def primitive_group(n: Any, k: Any, /) -> Group | Any:
    """Primitive group number `k` on the points 1…n, for `n` up to 255, in the standard numbering."""
def primitive_groups(n: Any, /) -> Any:
    """Every primitive group on 1…n, up to renaming the points."""
def perfect_groups(n: Any, /) -> Any:
    """Every perfect group of order `n`, up to 60,000, as Holt and Plesken number them."""
def simple_groups(from_: Any, to: Any, /) -> Any:
    """The simple groups that are not abelian, with orders in that range, up to ten million. They go by order."""
def suzuki(q: Any, /) -> Group | Any:
    """Sz(q), on the q² + 1 points of its ovoid."""
def coxeter(type: Any, /) -> Group | Any:
    """A finite Coxeter group, generated by its simple reflections. The types are An, Bn, Cn, Dn, E6, E7, E8, F4, G2, H3, H4 and I2(m). For a Coxeter matrix, with 0 for no relation, it is the presented group on s1, s2, …."""
def sporadic(name: Any, /) -> Group | Any:
    """M11, M12, M22, M23, M24, J1, J2, HS, McL, Suz, Co2 or Co3, on as few points as it can have."""
def named_group(name: Any, /) -> Group | Any:
    """The permutation group with a name as `name`, `structure` or the ATLAS writes it. If several have that name, the error lists them."""
def pc_group(code: Any, order: Any, /) -> Group | Any:
    """The solvable group with this polycyclic presentation, in the code of Besche and Eick that the LMFDB prints. Its elements are words in f1, f2, …."""
@overload
def pc_code(G: _Group, /) -> Any:
    """A code from which `pc_group` makes a solvable group again, up to isomorphism."""
@overload
def pc_code() -> Any:
    """A code from which `pc_group` makes a solvable group again, up to isomorphism."""
def elem(x: Any, L: Any, /) -> Any:
    """Whether `x` is in `L`. A group or set is not listed, and reads `x` as `element` does, but for a bare integer."""
def subset(S: Any, L: Any, /) -> Any:
    """Whether every item of `S` is in `L`."""
def remove(x: Any, L: Any, /) -> Any:
    """`L` without its first `x`."""
def erase(L: Any, M: Any, /) -> Any:
    """`M` without one copy of each item of `L`."""
def amonglist(L: Any, M: Any, /) -> Any:
    """The union: the items of `L` that are not in `M`, and then `M`."""
def union(L: Any, M: Any, /) -> Any:
    """The items of either list, each once, in order of first appearance."""
def intersection(L: Any, M: Any, /) -> Any:
    """The items of `L` that are in `M`. For two groups it is a group, and neither is listed."""
def difference(L: Any, M: Any, /) -> Any:
    """The items of `L` that are not in `M`, each once."""
def assoc(x: Any, L: Any, /) -> Any:
    """What follows `x` in the alternating list `L`, or `false`."""
def assoc_star(x: Any, L: Any, /) -> Any:
    """What `x` follows in the alternating list `L`, or `false`."""
def cartesian(L: Any, /) -> Any:
    """Every list with one item from each of the lists of `L`, the first changing slowest."""
def unions(L: Any, /) -> Any:
    """Every union of one or more of the lists of `L`."""
def equal_star(a: Any, b: Any, /) -> Any:
    """Whether two elements are equal."""
def same_star(L: Any, M: Any, /) -> Any:
    """Whether two lists are the same set."""
def member(L: Any, M: Any, /) -> Any:
    """Whether the set `L` is among the sets of `M`."""
def among_star(x: Any, L: Any, /) -> Any:
    """`L`, with `x` put first unless it is there already."""
def tallycomplement(L: Any, M: Any, /) -> Any:
    """`M` without as many of its first items as `L` has."""
@overload
def gp(G: _Group, a: Any, b: Any, /) -> Any:
    """The product of `a` and `b`, in which `b` acts first."""
@overload
def gp(a: Any, b: Any, /) -> Any:
    """The product of `a` and `b`, in which `b` acts first."""
@overload
def a_1(G: _Group, x: Any, /) -> Any:
    """The inverse of `x`."""
@overload
def a_1(x: Any, /) -> Any:
    """The inverse of `x`."""
@overload
def unit(G: _Group, /) -> Any:
    """The identity."""
@overload
def unit() -> Any:
    """The identity."""
@overload
def gelements(G: _Group, /) -> Any:
    """The elements, as a plain list in the group's order."""
@overload
def gelements() -> Any:
    """The elements, as a plain list in the group's order."""
@overload
def elements(G: _Group, /) -> Any:
    """The elements, as a plain list in the group's order."""
@overload
def elements() -> Any:
    """The elements, as a plain list in the group's order."""
@overload
def lgp(G: _Group, x: Any, L: Any, /) -> Any:
    """`x` times each item of `L`."""
@overload
def lgp(x: Any, L: Any, /) -> Any:
    """`x` times each item of `L`."""
@overload
def rgp(G: _Group, x: Any, L: Any, /) -> Any:
    """Each item of `L` times `x`."""
@overload
def rgp(x: Any, L: Any, /) -> Any:
    """Each item of `L` times `x`."""
@overload
def multigp(G: _Group, /, *x: Any) -> Any:
    """The product of any number of elements."""
@overload
def multigp(*x: Any) -> Any:
    """The product of any number of elements."""
@overload
def monogp(G: _Group, L: Any, /) -> Any:
    """The product of the items of `L`."""
@overload
def monogp(L: Any, /) -> Any:
    """The product of the items of `L`."""
@overload
def complexgp(G: _Group, L: Any, M: Any, /) -> Any:
    """The set of all products of an item of `L` and an item of `M`."""
@overload
def complexgp(L: Any, M: Any, /) -> Any:
    """The set of all products of an item of `L` and an item of `M`."""
@overload
def commutator(G: _Group, a: Any, b: Any, /) -> Any:
    """a b a⁻¹ b⁻¹."""
@overload
def commutator(a: Any, b: Any, /) -> Any:
    """a b a⁻¹ b⁻¹."""
@overload
def comop(G: _Group, x: Any, L: Any, /) -> Any:
    """The commutator of `x` with each item of `L`."""
@overload
def comop(x: Any, L: Any, /) -> Any:
    """The commutator of `x` with each item of `L`."""
@overload
def conjugate(G: _Group, p: Any, x: Any, /) -> Any:
    """p⁻¹ x p, for an element or a subgroup `x`."""
@overload
def conjugate(p: Any, x: Any, /) -> Any:
    """p⁻¹ x p, for an element or a subgroup `x`."""
@overload
def conjugates(G: _Group, x: Any, L: Any, /) -> Any:
    """The conjugate of `x` by each item of `L`."""
@overload
def conjugates(x: Any, L: Any, /) -> Any:
    """The conjugate of `x` by each item of `L`."""
@overload
def inverses(G: _Group, L: Any, /) -> Any:
    """The inverse of each item of `L`."""
@overload
def inverses(L: Any, /) -> Any:
    """The inverse of each item of `L`."""
@overload
def hull(G: _Group, set: Any, /) -> Group | Any:
    """The least subgroup that holds the set."""
@overload
def hull(set: Any, /) -> Group | Any:
    """The least subgroup that holds the set."""
@overload
def cycle(G: _Group, x: Any, /) -> Any:
    """The powers of `x` in turn, ending with the identity."""
@overload
def cycle(x: Any, /) -> Any:
    """The powers of `x` in turn, ending with the identity."""
@overload
def cyclicgroups(G: _Group, /) -> Any:
    """The cyclic subgroups."""
@overload
def cyclicgroups() -> Any:
    """The cyclic subgroups."""
@overload
def cyclic_subgroups(G: _Group, /) -> Any:
    """The cyclic subgroups."""
@overload
def cyclic_subgroups() -> Any:
    """The cyclic subgroups."""
@overload
def subgroups(G: _Group, /) -> Any:
    """Every subgroup, by order and then by elements."""
@overload
def subgroups() -> Any:
    """Every subgroup, by order and then by elements."""
@overload
def nsubgroups(G: _Group, /) -> Any:
    """The normal subgroups, of a group of any size."""
@overload
def nsubgroups() -> Any:
    """The normal subgroups, of a group of any size."""
@overload
def normal_subgroups(G: _Group, /) -> Any:
    """The normal subgroups, of a group of any size."""
@overload
def normal_subgroups() -> Any:
    """The normal subgroups, of a group of any size."""
@overload
def classpairs(G: _Group, classes: Any, /) -> Any:
    """The classes, each joined with the class of its inverses."""
@overload
def classpairs(classes: Any, /) -> Any:
    """The classes, each joined with the class of its inverses."""
@overload
def center(G: _Group, /) -> Group | Any:
    """The elements that commute with every element."""
@overload
def center() -> Group | Any:
    """The elements that commute with every element."""
@overload
def centre(G: _Group, /) -> Group | Any:
    """The elements that commute with every element."""
@overload
def centre() -> Group | Any:
    """The elements that commute with every element."""
@overload
def comsgroup(G: _Group, /) -> Group | Any:
    """The commutator subgroup."""
@overload
def comsgroup() -> Group | Any:
    """The commutator subgroup."""
@overload
def derived_subgroup(G: _Group, /) -> Group | Any:
    """The commutator subgroup."""
@overload
def derived_subgroup() -> Group | Any:
    """The commutator subgroup."""
@overload
def normalizer(G: _Group, x: Any, /) -> Group | Any:
    """What commutes with an element; or what conjugates a subgroup or set to itself. Permutations may come from outside the group."""
@overload
def normalizer(x: Any, /) -> Group | Any:
    """What commutes with an element; or what conjugates a subgroup or set to itself. Permutations may come from outside the group."""
@overload
def normaliser(G: _Group, x: Any, /) -> Group | Any:
    """What commutes with an element; or what conjugates a subgroup or set to itself. Permutations may come from outside the group."""
@overload
def normaliser(x: Any, /) -> Group | Any:
    """What commutes with an element; or what conjugates a subgroup or set to itself. Permutations may come from outside the group."""
@overload
def stabilizer(G: _Group, x: Any, /, *, by: Any = None) -> Group | Any:
    """What leaves `x` as it is when the group acts by `how`. Without that, `x` is a set of elements, and they are conjugated: for points there are `point_stabilizer` and `set_stabilizer`."""
@overload
def stabilizer(x: Any, /, *, by: Any = None) -> Group | Any:
    """What leaves `x` as it is when the group acts by `how`. Without that, `x` is a set of elements, and they are conjugated: for points there are `point_stabilizer` and `set_stabilizer`."""
@overload
def stabiliser(G: _Group, x: Any, /, *, by: Any = None) -> Group | Any:
    """What leaves `x` as it is when the group acts by `how`. Without that, `x` is a set of elements, and they are conjugated: for points there are `point_stabilizer` and `set_stabilizer`."""
@overload
def stabiliser(x: Any, /, *, by: Any = None) -> Group | Any:
    """What leaves `x` as it is when the group acts by `how`. Without that, `x` is a set of elements, and they are conjugated: for points there are `point_stabilizer` and `set_stabilizer`."""
@overload
def centralizer(G: _Group, set: Any, /) -> Group | Any:
    """What commutes with everything in the set."""
@overload
def centralizer(set: Any, /) -> Group | Any:
    """What commutes with everything in the set."""
@overload
def centraliser(G: _Group, set: Any, /) -> Group | Any:
    """What commutes with everything in the set."""
@overload
def centraliser(set: Any, /) -> Group | Any:
    """What commutes with everything in the set."""
@overload
def central(G: _Group, x: Any, set: Any, /) -> Any:
    """Whether `x` commutes with everything in the set."""
@overload
def central(x: Any, set: Any, /) -> Any:
    """Whether `x` commutes with everything in the set."""
@overload
def eqrelation(G: _Group, R: Any, L: Any, /) -> Any:
    """The classes into which `L` falls, where `(R x)` gives everything equivalent to `x`."""
@overload
def eqrelation(R: Any, L: Any, /) -> Any:
    """The classes into which `L` falls, where `(R x)` gives everything equivalent to `x`."""
@overload
def xsection(G: _Group, sets: Any, /) -> Any:
    """A cross section: the first of each set."""
@overload
def xsection(sets: Any, /) -> Any:
    """A cross section: the first of each set."""
@overload
def lcosets(G: _Group, H: Any, /) -> Any:
    """The left cosets xH."""
@overload
def lcosets(H: Any, /) -> Any:
    """The left cosets xH."""
@overload
def left_cosets(G: _Group, H: Any, /) -> Any:
    """The left cosets xH."""
@overload
def left_cosets(H: Any, /) -> Any:
    """The left cosets xH."""
@overload
def rcosets(G: _Group, H: Any, /) -> Any:
    """The right cosets Hx."""
@overload
def rcosets(H: Any, /) -> Any:
    """The right cosets Hx."""
@overload
def right_cosets(G: _Group, H: Any, /) -> Any:
    """The right cosets Hx."""
@overload
def right_cosets(H: Any, /) -> Any:
    """The right cosets Hx."""
@overload
def dblcosets(G: _Group, H: Any, K: Any, /) -> Any:
    """The double cosets HxK. Where the cosets are too many to go through, only their `length` is known."""
@overload
def dblcosets(H: Any, K: Any, /) -> Any:
    """The double cosets HxK. Where the cosets are too many to go through, only their `length` is known."""
@overload
def double_cosets(G: _Group, H: Any, K: Any, /) -> Any:
    """The double cosets HxK. Where the cosets are too many to go through, only their `length` is known."""
@overload
def double_cosets(H: Any, K: Any, /) -> Any:
    """The double cosets HxK. Where the cosets are too many to go through, only their `length` is known."""
@overload
def classes(G: _Group, /) -> Any:
    """The conjugacy classes."""
@overload
def classes() -> Any:
    """The conjugacy classes."""
@overload
def conjugacy_classes(G: _Group, /) -> Any:
    """The conjugacy classes."""
@overload
def conjugacy_classes() -> Any:
    """The conjugacy classes."""
@overload
def hclasses(G: _Group, H: Any, /) -> Any:
    """The classes under conjugation by the subgroup `H` alone."""
@overload
def hclasses(H: Any, /) -> Any:
    """The classes under conjugation by the subgroup `H` alone."""
@overload
def factorgroup(G: _Group, N: Any, /) -> Any:
    """The table of G/N, as an alternating list, with each coset named by its first element."""
@overload
def factorgroup(N: Any, /) -> Any:
    """The table of G/N, as an alternating list, with each coset named by its first element."""
@overload
def quotient_group(G: _Group, N: Any, /) -> Group | Any:
    """G/N as a group, at any size. Its elements are the cosets themselves."""
@overload
def quotient_group(N: Any, /) -> Group | Any:
    """G/N as a group, at any size. Its elements are the cosets themselves."""
@overload
def cosetrep(G: _Group, x: Any, sets: Any, /) -> Any:
    """The first item of the set that holds `x`."""
@overload
def cosetrep(x: Any, sets: Any, /) -> Any:
    """The first item of the set that holds `x`."""
@overload
def order(G: _Group, x: Any = ..., /) -> Any:
    """The order of a group, or of an element."""
@overload
def order(x: Any = ..., /) -> Any:
    """The order of a group, or of an element."""
@overload
def element(G: _Group, x: Any, /) -> Any:
    """The group's own name for `x`, which may be any word, any integer for a residue or an entry, or a coset in any order."""
@overload
def element(x: Any, /) -> Any:
    """The group's own name for `x`, which may be any word, any integer for a residue or an entry, or a coset in any order."""
@overload
def inverse(G: _Group, x: Any, /) -> Perm | Any:
    """The inverse of an element or permutation."""
@overload
def inverse(x: Any, /) -> Perm | Any:
    """The inverse of an element or permutation."""
@overload
def power(G: _Group, x: Any, k: Any, /) -> Any:
    """`x` to the power `k`, which may be negative."""
@overload
def power(x: Any, k: Any, /) -> Any:
    """`x` to the power `k`, which may be negative."""
@overload
def generators(G: _Group, /) -> Any:
    """The generators as they were given; for any other group, a short list of them."""
@overload
def generators() -> Any:
    """The generators as they were given; for any other group, a short list of them."""
@overload
def minimal_generators(G: _Group, /) -> Any:
    """As few generators as there can be."""
@overload
def minimal_generators() -> Any:
    """As few generators as there can be."""
@overload
def minimal_degree(G: _Group, /) -> Any:
    """The least n for which the symmetric group on n points has a subgroup like `G`."""
@overload
def minimal_degree() -> Any:
    """The least n for which the symmetric group on n points has a subgroup like `G`."""
@overload
def class_equation(G: _Group, /) -> Any:
    """The sizes of the conjugacy classes, ascending."""
@overload
def class_equation() -> Any:
    """The sizes of the conjugacy classes, ascending."""
@overload
def index(G: _Group, H: Any, /, *, cosets: Any = None) -> Any:
    """The number of cosets of a subgroup. `cosets=` raises the limit in a presented group."""
@overload
def index(H: Any, /, *, cosets: Any = None) -> Any:
    """The number of cosets of a subgroup. `cosets=` raises the limit in a presented group."""
@overload
def class_of(G: _Group, x: Any, /) -> Set | Any:
    """The conjugacy class of `x`."""
@overload
def class_of(x: Any, /) -> Set | Any:
    """The conjugacy class of `x`."""
@overload
def representative(G: _Group, set: Any, /) -> Any:
    """A member of a set, without listing it: the first, in a group of order up to 100,000."""
@overload
def representative(set: Any, /) -> Any:
    """A member of a set, without listing it: the first, in a group of order up to 100,000."""
@overload
def exponent(G: _Group, /) -> Any:
    """The least common multiple of the orders of the elements."""
@overload
def exponent() -> Any:
    """The least common multiple of the orders of the elements."""
@overload
def conjugator(G: _Group, a: Any, b: Any, /) -> Any:
    """A `p` with p⁻¹ a p = b, for two elements or two subgroups, or `false`. For the p a p⁻¹ = b of most books, there is `transporter` with `:by conjugation`."""
@overload
def conjugator(a: Any, b: Any, /) -> Any:
    """A `p` with p⁻¹ a p = b, for two elements or two subgroups, or `false`. For the p a p⁻¹ = b of most books, there is `transporter` with `:by conjugation`."""
@overload
def is_abelian(G: _Group, /) -> bool:
    """Whether all elements commute."""
@overload
def is_abelian() -> bool:
    """Whether all elements commute."""
@overload
def is_cyclic(G: _Group, /) -> bool:
    """Whether one element generates the group."""
@overload
def is_cyclic() -> bool:
    """Whether one element generates the group."""
@overload
def is_solvable(G: _Group, /) -> bool:
    """Whether the derived series reaches the identity."""
@overload
def is_solvable() -> bool:
    """Whether the derived series reaches the identity."""
@overload
def is_soluble(G: _Group, /) -> bool:
    """Whether the derived series reaches the identity."""
@overload
def is_soluble() -> bool:
    """Whether the derived series reaches the identity."""
@overload
def is_supersolvable(G: _Group, /) -> bool:
    """Whether some series of normal subgroups has cyclic factors."""
@overload
def is_supersolvable() -> bool:
    """Whether some series of normal subgroups has cyclic factors."""
@overload
def is_supersoluble(G: _Group, /) -> bool:
    """Whether some series of normal subgroups has cyclic factors."""
@overload
def is_supersoluble() -> bool:
    """Whether some series of normal subgroups has cyclic factors."""
@overload
def is_nilpotent(G: _Group, /) -> bool:
    """Whether the lower central series reaches the identity."""
@overload
def is_nilpotent() -> bool:
    """Whether the lower central series reaches the identity."""
@overload
def is_simple(G: _Group, /) -> bool:
    """Whether there are exactly two normal subgroups."""
@overload
def is_simple() -> bool:
    """Whether there are exactly two normal subgroups."""
@overload
def is_perfect(G: _Group, /) -> bool:
    """Whether the group is its own commutator subgroup."""
@overload
def is_perfect() -> bool:
    """Whether the group is its own commutator subgroup."""
@overload
def is_normal(G: _Group, H: Any, /) -> bool:
    """Whether `H` is a normal subgroup."""
@overload
def is_normal(H: Any, /) -> bool:
    """Whether `H` is a normal subgroup."""
@overload
def is_subgroup(G: _Group, H: Any, /) -> bool:
    """Whether a group, set or list is a subgroup."""
@overload
def is_subgroup(H: Any, /) -> bool:
    """Whether a group, set or list is a subgroup."""
def perm(text: Any, /) -> Perm | Any:
    """Reads cycles written as `(1 2 3)(4 5)`, `(1,2,3)` or `(123)(45)`."""
def then(*p: Any) -> Perm | Any:
    """The product that applies the first permutation first, as GAP's does."""
def perm_from_images(list: Any, /) -> Perm | Any:
    """The permutation that sends 1, 2, … to these points."""
def images(p: Any, n: Any = ..., /) -> Any:
    """The images of 1…n, or of the points up to the last that moves."""
def cycles(p: Any, n: Any = ..., /) -> Any:
    """The disjoint cycles, as lists, with the fixed points up to `n`."""
def cycle_type(p: Any, n: Any = ..., /) -> Any:
    """The lengths of the cycles, descending. It has ones only for the fixed points up to `n`."""
def sign(p: Any, /) -> Any:
    """1 for an even permutation and -1 for an odd one."""
def transpositions(p: Any, /) -> Any:
    """Transpositions whose product is `p`."""
def permutation_matrix(p: Any, n: Any = ..., /) -> Any:
    """The n×n matrix that takes the j-th basis vector to the p(j)-th, so that products are kept."""
def show_two_line(p: Any, n: Any = ..., /, *, to: Any = None) -> Any:
    """Prints the points over their images."""
def random_perm(n: Any, /) -> Perm | Any:
    """A permutation of 1…n, each as likely as any other."""
@overload
def orbit(G: _Group, x: Any, /, *, by: Any = None) -> Any:
    """All that the group can move `x` to. `(how g x)` is the image of `x`; without it `x` is a point."""
@overload
def orbit(x: Any, /, *, by: Any = None) -> Any:
    """All that the group can move `x` to. `(how g x)` is the image of `x`; without it `x` is a point."""
@overload
def orbits(G: _Group, objects: Any = ..., /, *, by: Any = None) -> Any:
    """The orbits on some objects, in their order; or on the moved points, or with a number n on 1…n."""
@overload
def orbits(objects: Any = ..., /, *, by: Any = None) -> Any:
    """The orbits on some objects, in their order; or on the moved points, or with a number n on 1…n."""
@overload
def transporter(G: _Group, x: Any, y: Any, /, *, by: Any = None) -> Perm | Any:
    """An element that takes `x` to `y`, or `false`. With `:by conjugation` it is a `p` with p x p⁻¹ = y."""
@overload
def transporter(x: Any, y: Any, /, *, by: Any = None) -> Perm | Any:
    """An element that takes `x` to `y`, or `false`. With `:by conjugation` it is a `p` with p x p⁻¹ = y."""
@overload
def least_image(G: _Group, x: Any, /, *, by: Any = None) -> Any:
    """The least of the orbit, in the order of `sort`. For points, tuples, sets and positions the orbit is not listed."""
@overload
def least_image(x: Any, /, *, by: Any = None) -> Any:
    """The least of the orbit, in the order of `sort`. For points, tuples, sets and positions the orbit is not listed."""
@overload
def fixed_points(G: _Group, g: Any, objects: Any, /, *, by: Any = None) -> Any:
    """The objects that an element leaves as they are."""
@overload
def fixed_points(g: Any, objects: Any, /, *, by: Any = None) -> Any:
    """The objects that an element leaves as they are."""
@overload
def action(G: _Group, objects: Any, /, *, by: Any = None) -> Map | Any:
    """The homomorphism to the permutations of the objects' positions, for `image` and `kernel`."""
@overload
def action(objects: Any, /, *, by: Any = None) -> Map | Any:
    """The homomorphism to the permutations of the objects' positions, for `image` and `kernel`."""
@overload
def coset_action(G: _Group, H: Any, /) -> Map | Any:
    """The action on `(lcosets H)`, by multiplication."""
@overload
def coset_action(H: Any, /) -> Map | Any:
    """The action on `(lcosets H)`, by multiplication."""
@overload
def regular_action(G: _Group, /) -> Map | Any:
    """The action on the elements, by multiplication."""
@overload
def regular_action() -> Map | Any:
    """The action on the elements, by multiplication."""
def on_points(g: Any, point: Any, /) -> Any:
    """The image of a point."""
@overload
def on_tuples(G: _Group, g: Any, points: Any, /) -> Any:
    """The image of each point of a list; or in a group of matrices, of each vector."""
@overload
def on_tuples(g: Any, points: Any, /) -> Any:
    """The image of each point of a list; or in a group of matrices, of each vector."""
@overload
def on_sets(G: _Group, g: Any, points: Any, /) -> Any:
    """The image of a set of points, or of vectors, sorted."""
@overload
def on_sets(g: Any, points: Any, /) -> Any:
    """The image of a set of points, or of vectors, sorted."""
def on_sets_of_sets(g: Any, sets: Any, /) -> Any:
    """The image of a set of sets of points, such as a partition or the edges of a graph, sorted."""
def on_positions(g: Any, list: Any, /) -> Any:
    """A list of anything, such as a colouring, with the item at `i` moved to `(g i)`."""
@overload
def conjugation(G: _Group, g: Any, x: Any, /) -> Any:
    """g x g⁻¹, for an element, a subgroup, a coset or a set."""
@overload
def conjugation(g: Any, x: Any, /) -> Any:
    """g x g⁻¹, for an element, a subgroup, a coset or a set."""
@overload
def multiplication(G: _Group, g: Any, x: Any, /) -> Set | Any:
    """g x, for an element, a subgroup, a coset or a set."""
@overload
def multiplication(g: Any, x: Any, /) -> Set | Any:
    """g x, for an element, a subgroup, a coset or a set."""
@overload
def on_vectors(G: _Group, m: Any, vector: Any, /) -> Any:
    """A matrix times a column vector."""
@overload
def on_vectors(m: Any, vector: Any, /) -> Any:
    """A matrix times a column vector."""
@overload
def on_lines(G: _Group, m: Any, vector: Any, /) -> Any:
    """The same, scaled so that its first entry that is not zero is 1."""
@overload
def on_lines(m: Any, vector: Any, /) -> Any:
    """The same, scaled so that its first entry that is not zero is 1."""
@overload
def count_colorings(G: _Group, colors: Any, /, *, points: Any = None) -> Any:
    """The orbits on colourings of the points from 1 to the last that moves, or to `n`. `colors` is how many there are, or a list of how often each is used."""
@overload
def count_colorings(colors: Any, /, *, points: Any = None) -> Any:
    """The orbits on colourings of the points from 1 to the last that moves, or to `n`. `colors` is how many there are, or a list of how often each is used."""
@overload
def count_colourings(G: _Group, colors: Any, /, *, points: Any = None) -> Any:
    """The orbits on colourings of the points from 1 to the last that moves, or to `n`. `colors` is how many there are, or a list of how often each is used."""
@overload
def count_colourings(colors: Any, /, *, points: Any = None) -> Any:
    """The orbits on colourings of the points from 1 to the last that moves, or to `n`. `colors` is how many there are, or a list of how often each is used."""
@overload
def colorings(G: _Group, colors: Any, /, *, points: Any = None) -> Any:
    """The least colouring of each orbit, with the colours 1, 2, …."""
@overload
def colorings(colors: Any, /, *, points: Any = None) -> Any:
    """The least colouring of each orbit, with the colours 1, 2, …."""
@overload
def colourings(G: _Group, colors: Any, /, *, points: Any = None) -> Any:
    """The least colouring of each orbit, with the colours 1, 2, …."""
@overload
def colourings(colors: Any, /, *, points: Any = None) -> Any:
    """The least colouring of each orbit, with the colours 1, 2, …."""
@overload
def cycle_index(G: _Group, n: Any = ..., /) -> Any:
    """Each cycle type, after the share of the elements that have it."""
@overload
def cycle_index(n: Any = ..., /) -> Any:
    """Each cycle type, after the share of the elements that have it."""
@overload
def show_cycle_index(G: _Group, n: Any = ..., /) -> Any:
    """Prints the cycle index as a polynomial."""
@overload
def show_cycle_index(n: Any = ..., /) -> Any:
    """Prints the cycle index as a polynomial."""
def polyhedron(name: Any, part: Any, /, *, reflections: Any = None) -> Group | Any:
    """The rotations of a Platonic solid, as they permute its `faces`, `edges` or `vertices`. Those are numbered from the top down."""
def cube(moves: Any, /) -> Perm | Any:
    """The element of `(rubik)` that some moves make in turn, in Singmaster's notation."""
def solve_cube(x: Any, /) -> Any:
    """Moves that undo a position, though not the fewest."""
def show_cube(x: Any = ..., /) -> Any:
    """Prints the net of a position. A facelet has the letter and the colour of the face that it came from."""
def graph_automorphisms(edges: Any, /, *, colors: Any = None, directed: Any = None) -> Group | Any:
    """The permutations of the vertices that keep a graph. Each edge is a list of two points. `colors=` has a colour for each vertex from 1, and so says how many there are."""
def graph_isomorphism(a: Any, b: Any, /, *, colors: Any = None, directed: Any = None) -> Perm | Any:
    """A permutation that takes the first graph to the second, or `false`. `colors=` holds for both."""
def canonical_graph(edges: Any, /, *, colors: Any = None, directed: Any = None) -> Any:
    """A copy on the vertices from 1, which is `equal` just for isomorphic graphs. Another release may choose another copy."""
def read_graph(path: Any, k: Any = ..., /) -> Any:
    """The edges in a file of DIMACS, graph6, sparse6 or pairs of numbers. Of several graphs, it is the `k`-th. A vertex on no edge comes as `(5)`, and one with a colour as `(5 :color 2)`."""
@overload
def two_closure(G: _Group, /) -> Group | Any:
    """All the permutations of the moved points that keep each orbit on ordered pairs."""
@overload
def two_closure() -> Group | Any:
    """All the permutations of the moved points that keep each orbit on ordered pairs."""
@overload
def moved_points(G: _Group, p: Any = ..., /) -> Any:
    """The points that the group, or one permutation, moves."""
@overload
def moved_points(p: Any = ..., /) -> Any:
    """The points that the group, or one permutation, moves."""
@overload
def point_stabilizer(G: _Group, point: Any, /) -> Group | Any:
    """The subgroup that fixes a point, or each of a list of points."""
@overload
def point_stabilizer(point: Any, /) -> Group | Any:
    """The subgroup that fixes a point, or each of a list of points."""
@overload
def point_stabiliser(G: _Group, point: Any, /) -> Group | Any:
    """The subgroup that fixes a point, or each of a list of points."""
@overload
def point_stabiliser(point: Any, /) -> Group | Any:
    """The subgroup that fixes a point, or each of a list of points."""
@overload
def set_stabilizer(G: _Group, points: Any, /) -> Group | Any:
    """The subgroup that maps a set of points to itself."""
@overload
def set_stabilizer(points: Any, /) -> Group | Any:
    """The subgroup that maps a set of points to itself."""
@overload
def set_stabiliser(G: _Group, points: Any, /) -> Group | Any:
    """The subgroup that maps a set of points to itself."""
@overload
def set_stabiliser(points: Any, /) -> Group | Any:
    """The subgroup that maps a set of points to itself."""
@overload
def base(G: _Group, /) -> Any:
    """Points that only the identity fixes: each is the least that the stabiliser of those before it moves."""
@overload
def base() -> Any:
    """Points that only the identity fixes: each is the least that the stabiliser of those before it moves."""
@overload
def strong_generators(G: _Group, /) -> Any:
    """Generators among which are generators of each stabiliser along the base."""
@overload
def strong_generators() -> Any:
    """Generators among which are generators of each stabiliser along the base."""
@overload
def is_transitive(G: _Group, n: Any = ..., /) -> bool:
    """Whether the moved points, or 1…n, are one orbit."""
@overload
def is_transitive(n: Any = ..., /) -> bool:
    """Whether the moved points, or 1…n, are one orbit."""
@overload
def is_primitive(G: _Group, /) -> bool:
    """Whether the group is transitive and keeps no blocks but the trivial ones."""
@overload
def is_primitive() -> bool:
    """Whether the group is transitive and keeps no blocks but the trivial ones."""
@overload
def blocks(G: _Group, a: Any = ..., b: Any = ..., /) -> Any:
    """A system of minimal blocks, or the finest that joins two points. A primitive group has one block."""
@overload
def blocks(a: Any = ..., b: Any = ..., /) -> Any:
    """A system of minimal blocks, or the finest that joins two points. A primitive group has one block."""
@overload
def strip(G: _Group, perms: Any, /) -> Any:
    """Sims's stripping: generators of the same group, no two of which first move the same point to the same place."""
@overload
def strip(perms: Any, /) -> Any:
    """Sims's stripping: generators of the same group, no two of which first move the same point to the same place."""
@overload
def orbit_witnesses(G: _Group, point: Any, /) -> Any:
    """Each point of the orbit, with a permutation that takes `point` there, found breadth first."""
@overload
def orbit_witnesses(point: Any, /) -> Any:
    """Each point of the orbit, with a permutation that takes `point` there, found breadth first."""
@overload
def schreier_generators(G: _Group, point: Any, /) -> Any:
    """Generators of the point's stabiliser, unreduced: one for each point of the orbit and each generator."""
@overload
def schreier_generators(point: Any, /) -> Any:
    """Generators of the point's stabiliser, unreduced: one for each point of the orbit and each generator."""
@overload
def chain_table(G: _Group, /) -> Any:
    """The textbook's stabiliser chain. A row has its number, the order, the generators before and after stripping, the next point and its orbit's size."""
@overload
def chain_table() -> Any:
    """The textbook's stabiliser chain. A row has its number, the order, the generators before and after stripping, the next point and its orbit's size."""
@overload
def word_for(G: _Group, x: Any, /) -> Any:
    """Generator numbers, negative for inverses, whose product is `x`: shortest up to order 100,000, and short beyond."""
@overload
def word_for(x: Any, /) -> Any:
    """Generator numbers, negative for inverses, whose product is `x`: shortest up to order 100,000, and short beyond."""
@overload
def evaluate_word(G: _Group, word: Any, /) -> Perm | Any:
    """The product of the generators with these numbers."""
@overload
def evaluate_word(word: Any, /) -> Perm | Any:
    """The product of the generators with these numbers."""
@overload
def generation_probability(G: _Group, /) -> Any:
    """The exact chance that two random elements generate the group."""
@overload
def generation_probability() -> Any:
    """The exact chance that two random elements generate the group."""
@overload
def estimate_generation(G: _Group, samples: Any, /) -> Any:
    """That chance by sampling, as `(estimate low high)` at 95%. A seed gives the same on any number of threads."""
@overload
def estimate_generation(samples: Any, /) -> Any:
    """That chance by sampling, as `(estimate low high)` at 95%. A seed gives the same on any number of threads."""
@overload
def products(G: _Group, rows: Any, columns: Any, /) -> Any:
    """For each element of `rows`, its products with the elements of `columns`."""
@overload
def products(rows: Any, columns: Any, /) -> Any:
    """For each element of `rows`, its products with the elements of `columns`."""
@overload
def cayley_table(G: _Group, /) -> Any:
    """The whole multiplication table, as a list of rows."""
@overload
def cayley_table() -> Any:
    """The whole multiplication table, as a list of rows."""
@overload
def show_table(G: _Group, rows: Any = ..., columns: Any = ..., /, *, by: Any = None, omit_identity: Any = None, width: Any = None, to: Any = None) -> Any:
    """Prints a table, in panels that fit. `by=` colours it by cosets, classes or any partition, and sorts a whole table into those blocks."""
@overload
def show_table(rows: Any = ..., columns: Any = ..., /, *, by: Any = None, omit_identity: Any = None, width: Any = None, to: Any = None) -> Any:
    """Prints a table, in panels that fit. `by=` colours it by cosets, classes or any partition, and sorts a whole table into those blocks."""
@overload
def label(G: _Group, names: Any, /) -> Group | Any:
    """The same group under the names of the list `(name element …)`, in that order. An unnamed identity comes first, as `E`; other elements keep their names, and come last."""
@overload
def label(names: Any, /) -> Group | Any:
    """The same group under the names of the list `(name element …)`, in that order. An unnamed identity comes first, as `E`; other elements keep their names, and come last."""
@overload
def label_by_words(G: _Group, letters: Any, /) -> Group | Any:
    """The same group, with a letter for each generator and each element named by its shortest word. The identity is `e`."""
@overload
def label_by_words(letters: Any, /) -> Group | Any:
    """The same group, with a letter for each generator and each element named by its shortest word. The identity is `e`."""
@overload
def class_product(G: _Group, K: Any, L: Any, /) -> Any:
    """How often each element of each class appears in the product of two classes, in the order of `classes`."""
@overload
def class_product(K: Any, L: Any, /) -> Any:
    """How often each element of each class appears in the product of two classes, in the order of `classes`."""
@overload
def class_algebra(G: _Group, /) -> Any:
    """The class product of every two classes."""
@overload
def class_algebra() -> Any:
    """The class product of every two classes."""
@overload
def show_class_algebra(G: _Group, /, *, width: Any = None, to: Any = None) -> Any:
    """Prints the class products as sums, such as `2K1 + K3`."""
@overload
def show_class_algebra(*, width: Any = None, to: Any = None) -> Any:
    """Prints the class products as sums, such as `2K1 + K3`."""
@overload
def show_chain(G: _Group, /, *, width: Any = None, to: Any = None) -> Any:
    """Prints `chain_table`."""
@overload
def show_chain(*, width: Any = None, to: Any = None) -> Any:
    """Prints `chain_table`."""
def read_group(path: Any, /, *more: Any) -> Any:
    """The group in a file: a Cayley table in text, a web page or a workbook; generators; or a file of GAP, Magma, Sage, MeatAxe, Group Explorer, KBMAG, ksolve or KPuzzle. Generators may come from several files."""
def parse_group(text: Any, /) -> Group | Any:
    """The group in a string, in any format that `read_group` reads."""
@overload
def write_group(G: _Group, path: Any, /) -> Any:
    """Writes the group so that `read_group` gives it back, with its names. The file's ending picks the format."""
@overload
def write_group(path: Any, /) -> Any:
    """Writes the group so that `read_group` gives it back, with its names. The file's ending picks the format."""
@overload
def to_gap(G: _Group, /) -> Any:
    """The group as GAP writes one. A group that is not of permutations is given by a faithful action, or if it is large and polycyclic by its code. One that may be infinite is made by two statements."""
@overload
def to_gap() -> Any:
    """The group as GAP writes one. A group that is not of permutations is given by a faithful action, or if it is large and polycyclic by its code. One that may be infinite is made by two statements."""
@overload
def subgroup_classes(G: _Group, /) -> Any:
    """The conjugacy classes of subgroups. Each is a set, listed only when asked."""
@overload
def subgroup_classes() -> Any:
    """The conjugacy classes of subgroups. Each is a set, listed only when asked."""
@overload
def maximal_subgroups(G: _Group, /) -> Any:
    """The proper subgroups that lie in no other."""
@overload
def maximal_subgroups() -> Any:
    """The proper subgroups that lie in no other."""
@overload
def maximal_subgroup_classes(G: _Group, /) -> Any:
    """The conjugacy classes of maximal subgroups, in the order of `subgroup_classes`."""
@overload
def maximal_subgroup_classes() -> Any:
    """The conjugacy classes of maximal subgroups, in the order of `subgroup_classes`."""
@overload
def table_of_marks(G: _Group, /) -> Any:
    """For each class of subgroups, a row: how many of its cosets a subgroup of each class fixes."""
@overload
def table_of_marks() -> Any:
    """For each class of subgroups, a row: how many of its cosets a subgroup of each class fixes."""
@overload
def minimal_normal_subgroups(G: _Group, /) -> Any:
    """The normal subgroups that hold no other but the trivial one."""
@overload
def minimal_normal_subgroups() -> Any:
    """The normal subgroups that hold no other but the trivial one."""
@overload
def socle(G: _Group, /) -> Group | Any:
    """The product of the minimal normal subgroups; or of a module, the sum of the minimal submodules."""
@overload
def socle() -> Group | Any:
    """The product of the minimal normal subgroups; or of a module, the sum of the minimal submodules."""
@overload
def solvable_radical(G: _Group, /) -> Group | Any:
    """The largest solvable normal subgroup."""
@overload
def solvable_radical() -> Group | Any:
    """The largest solvable normal subgroup."""
@overload
def hall(G: _Group, primes: Any, /) -> Group | Any:
    """A subgroup whose order has only these primes, and whose index has none of them; or `false`, which a solvable group never gives."""
@overload
def hall(primes: Any, /) -> Group | Any:
    """A subgroup whose order has only these primes, and whose index has none of them; or `false`, which a solvable group never gives."""
@overload
def p_core(G: _Group, p: Any, /) -> Group | Any:
    """The largest normal subgroup whose order is a power of the prime `p`."""
@overload
def p_core(p: Any, /) -> Group | Any:
    """The largest normal subgroup whose order is a power of the prime `p`."""
@overload
def direct_factors(G: _Group, /) -> Any:
    """Subgroups whose direct product is the group, by order. None of them is a direct product itself."""
@overload
def direct_factors() -> Any:
    """Subgroups whose direct product is the group, by order. None of them is a direct product itself."""
@overload
def complements(G: _Group, N: Any, /) -> Any:
    """One from each class of the subgroups that meet the normal subgroup `N` in the identity, and with it make the group."""
@overload
def complements(N: Any, /) -> Any:
    """One from each class of the subgroups that meet the normal subgroup `N` in the identity, and with it make the group."""
@overload
def subgroups_by_generators(G: _Group, /) -> Any:
    """For each subgroup, the positions of a smallest set of generators, in the order of the 2019 paper."""
@overload
def subgroups_by_generators() -> Any:
    """For each subgroup, the positions of a smallest set of generators, in the order of the 2019 paper."""
@overload
def sylow(G: _Group, p: Any, /) -> Group | Any:
    """A subgroup whose order is the largest power of the prime `p` that divides the group's."""
@overload
def sylow(p: Any, /) -> Group | Any:
    """A subgroup whose order is the largest power of the prime `p` that divides the group's."""
@overload
def sylow_subgroups(G: _Group, p: Any, /) -> Set | Any:
    """The set of all Sylow p-subgroups."""
@overload
def sylow_subgroups(p: Any, /) -> Set | Any:
    """The set of all Sylow p-subgroups."""
@overload
def normal_closure(G: _Group, set: Any, /) -> Group | Any:
    """The least normal subgroup that holds the set."""
@overload
def normal_closure(set: Any, /) -> Group | Any:
    """The least normal subgroup that holds the set."""
@overload
def core(G: _Group, H: Any, /) -> Group | Any:
    """The largest normal subgroup within `H`."""
@overload
def core(H: Any, /) -> Group | Any:
    """The largest normal subgroup within `H`."""
@overload
def frattini(G: _Group, /) -> Group | Any:
    """The intersection of the maximal subgroups."""
@overload
def frattini() -> Group | Any:
    """The intersection of the maximal subgroups."""
@overload
def fitting(G: _Group, /) -> Group | Any:
    """The largest nilpotent normal subgroup."""
@overload
def fitting() -> Group | Any:
    """The largest nilpotent normal subgroup."""
@overload
def abelian_invariants(G: _Group, /) -> Any:
    """The prime powers that are the orders of the cyclic factors of G/G′, ascending."""
@overload
def abelian_invariants() -> Any:
    """The prime powers that are the orders of the cyclic factors of G/G′, ascending."""
@overload
def invariant_factors(G: _Group, /) -> Any:
    """The orders of the fewest cyclic factors of G/G′, each dividing the next."""
@overload
def invariant_factors() -> Any:
    """The orders of the fewest cyclic factors of G/G′, each dividing the next."""
@overload
def nilpotency_class(G: _Group, /) -> Any:
    """The length of the lower central series, or `false` if the group is not nilpotent."""
@overload
def nilpotency_class() -> Any:
    """The length of the lower central series, or `false` if the group is not nilpotent."""
@overload
def derived_series(G: _Group, /) -> Any:
    """The group, its commutator subgroup, that one's, and so on."""
@overload
def derived_series() -> Any:
    """The group, its commutator subgroup, that one's, and so on."""
@overload
def lower_central_series(G: _Group, /) -> Any:
    """From the group down, each term the commutators of the last with the whole group."""
@overload
def lower_central_series() -> Any:
    """From the group down, each term the commutators of the last with the whole group."""
@overload
def upper_central_series(G: _Group, /) -> Any:
    """From the identity up, each term what is central modulo the last."""
@overload
def upper_central_series() -> Any:
    """From the identity up, each term what is central modulo the last."""
@overload
def chief_series(G: _Group, /) -> Any:
    """From the group down, normal subgroups with no other between them."""
@overload
def chief_series() -> Any:
    """From the group down, normal subgroups with no other between them."""
@overload
def composition_series(G: _Group, /) -> Any:
    """From the group down, each term a maximal normal subgroup of the last."""
@overload
def composition_series() -> Any:
    """From the group down, each term a maximal normal subgroup of the last."""
@overload
def composition_factors(G: _Group, /) -> Any:
    """The names of the simple factors of the composition series; or of a module, its irreducible factors, by dimension."""
@overload
def composition_factors() -> Any:
    """The names of the simple factors of the composition series; or of a module, its irreducible factors, by dimension."""
@overload
def isomorphism(G: _Group, H: Any, /) -> Map | Any:
    """A function that is an isomorphism from `G` onto `H`, or `false`."""
@overload
def isomorphism(H: Any, /) -> Map | Any:
    """A function that is an isomorphism from `G` onto `H`, or `false`."""
@overload
def is_isomorphic(G: _Group, H: Any, /) -> bool:
    """Whether there is an isomorphism, of two groups or of two modules."""
@overload
def is_isomorphic(H: Any, /) -> bool:
    """Whether there is an isomorphism, of two groups or of two modules."""
@overload
def homomorphism(G: _Group, H: Any, f_or_generators: Any, images: Any = ..., /) -> Map | Any:
    """The map from `G` to `H` that a function gives, or that sends the generators to the images. If it is no homomorphism, the error has a witness. Past order 100,000 a function is checked only at random, and a note says so."""
@overload
def homomorphism(H: Any, f_or_generators: Any, images: Any = ..., /) -> Map | Any:
    """The map from `G` to `H` that a function gives, or that sends the generators to the images. If it is no homomorphism, the error has a witness. Past order 100,000 a function is checked only at random, and a note says so."""
def kernel(f: Any, /) -> Group | Any:
    """The subgroup that a homomorphism sends to the identity, or on which a character equals its degree."""
def image(f: Any, K: Any = ..., /) -> Group | Any:
    """The subgroup that a homomorphism reaches, or the image of a subgroup."""
def is_faithful(f: Any, /) -> bool:
    """Whether the kernel of an action, a representation or a character is trivial."""
def is_injective(f: Any, /) -> bool:
    """Whether a map has a trivial kernel."""
def is_surjective(f: Any, /) -> bool:
    """Whether a map reaches all of its second group. That of an action or a representation is its image."""
def preimage(f: Any, y: Any, /) -> Set | Any:
    """All that maps to an element, which is a coset of the kernel or `()`; or all that maps into a subgroup."""
@overload
def quotient_map(G: _Group, N: Any, /) -> Map | Any:
    """The homomorphism that sends each element to its coset in the `quotient_group`."""
@overload
def quotient_map(N: Any, /) -> Map | Any:
    """The homomorphism that sends each element to its coset in the `quotient_group`."""
@overload
def homomorphisms(G: _Group, H: Any, /) -> Any:
    """Every homomorphism from `G` to `H`."""
@overload
def homomorphisms(H: Any, /) -> Any:
    """Every homomorphism from `G` to `H`."""
@overload
def automorphisms(G: _Group, /) -> Any:
    """Every automorphism, as a function on the elements."""
@overload
def automorphisms() -> Any:
    """Every automorphism, as a function on the elements."""
@overload
def automorphism_group(G: _Group, /) -> Group | Any:
    """The automorphisms, as they permute the positions of the elements. Past order 16,384 they are shown on only some elements, which generate the group."""
@overload
def automorphism_group() -> Group | Any:
    """The automorphisms, as they permute the positions of the elements. Past order 16,384 they are shown on only some elements, which generate the group."""
@overload
def inner_automorphism_group(G: _Group, /) -> Group | Any:
    """The subgroup of `automorphism_group` that conjugation gives."""
@overload
def inner_automorphism_group() -> Group | Any:
    """The subgroup of `automorphism_group` that conjugation gives."""
@overload
def outer_automorphism_group(G: _Group, /) -> Group | Any:
    """The `quotient_group` of all the automorphisms by the inner ones."""
@overload
def outer_automorphism_group() -> Group | Any:
    """The `quotient_group` of all the automorphisms by the inner ones."""
@overload
def as_automorphism(G: _Group, a: Any, /) -> Map | Any:
    """The map that an element of `automorphism_group` stands for. For an outer automorphism, which is a coset, it is that of its first member."""
@overload
def as_automorphism(a: Any, /) -> Map | Any:
    """The map that an element of `automorphism_group` stands for. For an outer automorphism, which is a coset, it is that of its first member."""
@overload
def is_characteristic(G: _Group, H: Any, /) -> bool:
    """Whether every automorphism takes the subgroup to itself."""
@overload
def is_characteristic(H: Any, /) -> bool:
    """Whether every automorphism takes the subgroup to itself."""
@overload
def characteristic_subgroups(G: _Group, /) -> Any:
    """Those of the `nsubgroups` that every automorphism keeps, in the same order."""
@overload
def characteristic_subgroups() -> Any:
    """Those of the `nsubgroups` that every automorphism keeps, in the same order."""
@overload
def holomorph(G: _Group, /) -> Group | Any:
    """The split extension by all the automorphisms. Up to order 100,000 it permutes the positions of the elements."""
@overload
def holomorph() -> Group | Any:
    """The split extension by all the automorphisms. Up to order 100,000 it permutes the positions of the elements."""
@overload
def identify(G: _Group, /) -> Any:
    """The order and number of the small group that is isomorphic to it, for an order that `small_group` has."""
@overload
def identify() -> Any:
    """The order and number of the small group that is isomorphic to it, for an order that `small_group` has."""
@overload
def identify_transitive(G: _Group, /) -> Any:
    """The degree and number of the transitive group that it becomes when the points that it moves are renamed. `(5 3)` is also written 5T3."""
@overload
def identify_transitive() -> Any:
    """The degree and number of the transitive group that it becomes when the points that it moves are renamed. `(5 3)` is also written 5T3."""
@overload
def identify_primitive(G: _Group, /) -> Any:
    """The degree and number of the primitive group that it becomes when the points that it moves are renamed."""
@overload
def identify_primitive() -> Any:
    """The degree and number of the primitive group that it becomes when the points that it moves are renamed."""
@overload
def structure(G: _Group, /) -> Any:
    """A short name, the same for isomorphic groups: `x` is a direct product, `:` a split extension, and `.` one that does not split. A note says if that could not be settled. Two groups may share a name; `identify` tells them apart."""
@overload
def structure() -> Any:
    """A short name, the same for isomorphic groups: `x` is a direct product, `:` a split extension, and `.` one that does not split. A note says if that could not be settled. Two groups may share a name; `identify` tells them apart."""
@overload
def name(G: _Group, /) -> Any:
    """The name that books use, such as SD16, M16, F21 or He3. Any other group has its `structure`, and then its number if another group has that too. `named_group` reads it."""
@overload
def name() -> Any:
    """The name that books use, such as SD16, M16, F21 or He3. Any other group has its `structure`, and then its number if another group has that too. `named_group` reads it."""
def presentation(text: Any, /, *, cosets: Any = None) -> Group | Any:
    """The group with these generators and relations. If it is finite, its elements are named by their shortest words. `cosets=` raises the limit on the work of finding out."""
@overload
def presentation_of(G: _Group, /) -> Any:
    """A string that `presentation` reads as an isomorphic group, with few generators."""
@overload
def presentation_of() -> Any:
    """A string that `presentation` reads as an isomorphic group, with few generators."""
@overload
def is_finite(G: _Group, /, *, cosets: Any = None) -> bool:
    """Whether the group is finite. Either answer is proved, and where neither can be, that is an error. `cosets=` raises the limit on the work, which then goes on from where it stopped."""
@overload
def is_finite(*, cosets: Any = None) -> bool:
    """Whether the group is finite. Either answer is proved, and where neither can be, that is an error. `cosets=` raises the limit on the work, which then goes on from where it stopped."""
@overload
def simplify(G: _Group, /) -> Group | Any:
    """The same group with fewer generators and shorter relators, where those are found."""
@overload
def simplify() -> Group | Any:
    """The same group with fewer generators and shorter relators, where those are found."""
@overload
def low_index_subgroups(G: _Group, n: Any, /) -> Any:
    """One subgroup from each conjugacy class of those of index at most `n`, by index. The first is the whole group."""
@overload
def low_index_subgroups(n: Any, /) -> Any:
    """One subgroup from each conjugacy class of those of index at most `n`, by index. The first is the whole group."""
@overload
def p_quotient(G: _Group, p: Any, class_: Any, /) -> Group | Any:
    """The largest quotient that is a `p`-group of at most this exponent-p class, as a `pc_group`."""
@overload
def p_quotient(p: Any, class_: Any, /) -> Group | Any:
    """The largest quotient that is a `p`-group of at most this exponent-p class, as a `pc_group`."""
def free_group(n: Any, /) -> Group | Any:
    """The free group on `n` letters."""
def braid_group(n: Any, /) -> Group | Any:
    """The braids on `n` strings, where `s1` crosses the first two."""
def frieze_group(name: Any, /) -> Group | Any:
    """One of the 7 groups of a pattern on a strip. `x` is its translation, `r` a half turn, `m` a mirror and `g` a glide."""
def wallpaper_group(name: Any, /) -> Group | Any:
    """One of the 17 groups of a pattern on the plane. `x` and `y` are its translations, `r` a turn, `m` a mirror and `g` a glide. An orbifold's symbol, such as `\"4*2\"`, is a name too."""
def frieze_groups() -> Any:
    """Their 7 names."""
def wallpaper_groups() -> Any:
    """Their 17 names."""
@overload
def point_group_of(G: _Group, /) -> Group | Any:
    """A frieze or wallpaper group modulo its translations, in the letters that are left."""
@overload
def point_group_of() -> Group | Any:
    """A frieze or wallpaper group modulo its translations, in the letters that are left."""
@overload
def draw_pattern(G: _Group, path: Any = ..., /, *, title: Any = None, marks: Any = None) -> Any:
    """Draws a pattern that has this frieze or wallpaper group, as `.svg` or `.tex`. `marks=` adds its mirrors, glides and centres of turns, and one cell."""
@overload
def draw_pattern(path: Any = ..., /, *, title: Any = None, marks: Any = None) -> Any:
    """Draws a pattern that has this frieze or wallpaper group, as `.svg` or `.tex`. `marks=` adds its mirrors, glides and centres of turns, and one cell."""
def galois_group(polynomial: Any, /) -> Group | Any:
    """The Galois group over the rationals, as it permutes the `roots`. It is proved."""
def roots(polynomial: Any, /) -> Any:
    """The distinct complex roots, each as its real and imaginary parts. The real roots come first."""
def is_solvable_by_radicals(polynomial: Any, /) -> bool:
    """Whether all the roots can be written with radicals, which is whether the Galois group is solvable."""
def is_irreducible(polynomial: Any, p: Any = ..., /) -> bool:
    """Whether it is irreducible over the rationals, or modulo the prime `p`. It takes a module too."""
def discriminant(polynomial: Any, /) -> Any:
    """The discriminant, which is 0 just if a root is repeated."""
def minimal_polynomial(x: Any, /) -> Any:
    """The monic polynomial of least degree that has this exact number for a root."""
def fixed_field(polynomial: Any, H: Any, /) -> Any:
    """The minimal polynomial of a generator of the field that a subgroup of the `galois_group` fixes."""
def draw_galois(polynomial: Any, path: Any = ..., /, *, title: Any = None) -> Any:
    """Draws the subfields of the splitting field beside the subgroups that fix them, as `.svg` or `.tex`."""
@overload
def characters(G: _Group, /) -> Any:
    """The irreducible characters, exactly: rows by degree, the trivial one first, and columns in the order of `classes`."""
@overload
def characters() -> Any:
    """The irreducible characters, exactly: rows by degree, the trivial one first, and columns in the order of `classes`."""
@overload
def character_degrees(G: _Group, /) -> Any:
    """The degree of each row of `characters`."""
@overload
def character_degrees() -> Any:
    """The degree of each row of `characters`."""
@overload
def number_of_classes(G: _Group, /) -> Any:
    """How many conjugacy classes there are. For GL, SL, Sn and An a formula gives it, and a solvable group lists none."""
@overload
def number_of_classes() -> Any:
    """How many conjugacy classes there are. For GL, SL, Sn and An a formula gives it, and a solvable group lists none."""
def symmetric_character(partition: Any, cycle_type: Any, /) -> Any:
    """The character of Sn for a partition of n, at the permutations with those cycles. Fixed points may be left out."""
@overload
def show_characters(G: _Group, /, *, sorted: Any = None, width: Any = None, to: Any = None) -> Any:
    """Prints the character table, with the classes' names and sizes, and an element of each if those are short. Sorted, the columns go by the order of the elements, and then by size."""
@overload
def show_characters(*, sorted: Any = None, width: Any = None, to: Any = None) -> Any:
    """Prints the character table, with the classes' names and sizes, and an element of each if those are short. Sorted, the columns go by the order of the elements, and then by size."""
@overload
def is_same_character_table(G: _Group, H: Any, /) -> bool:
    """Whether the two tables are the same, but for the order of their rows and columns."""
@overload
def is_same_character_table(H: Any, /) -> bool:
    """Whether the two tables are the same, but for the order of their rows and columns."""
def complex_conjugate(x: Any, /) -> Any:
    """The complex conjugate of a number, or of a class function."""
@overload
def permutation_character(G: _Group, objects: Any = ..., /, *, by: Any = None) -> ClassFunction | Any:
    """For each class, how many of the objects its elements fix. They are the moved points, 1…n for a number n, a list, or those of a map that `action` has made."""
@overload
def permutation_character(objects: Any = ..., /, *, by: Any = None) -> ClassFunction | Any:
    """For each class, how many of the objects its elements fix. They are the moved points, 1…n for a number n, a list, or those of a map that `action` has made."""
@overload
def decompose(G: _Group, values: Any, /) -> Any:
    """How often each row of `characters` comes in the character with these values on the classes."""
@overload
def decompose(values: Any, /) -> Any:
    """How often each row of `characters` comes in the character with these values on the classes."""
@overload
def show_decomposition(G: _Group, chi: Any, /) -> Any:
    """Prints a class function as a sum of the rows of `characters`."""
@overload
def show_decomposition(chi: Any, /) -> Any:
    """Prints a class function as a sum of the rows of `characters`."""
@overload
def inner_product(G: _Group, a: Any, b: Any, /) -> Any:
    """The mean over the group of `a` times the complex conjugate of `b`."""
@overload
def inner_product(a: Any, b: Any, /) -> Any:
    """The mean over the group of `a` times the complex conjugate of `b`."""
def tensor(chi: Any, /, *psi: Any) -> Any:
    """The product of characters, class by class; or the tensor product of modules."""
@overload
def induce(G: _Group, H: Any, chi: Any, /) -> ClassFunction | Any:
    """The character that is induced from one of a subgroup, which is in the order of that subgroup's own `classes`. One that knows its group can be written first, as `(induce chi G)`."""
@overload
def induce(H: Any, chi: Any, /) -> ClassFunction | Any:
    """The character that is induced from one of a subgroup, which is in the order of that subgroup's own `classes`. One that knows its group can be written first, as `(induce chi G)`."""
@overload
def restrict(G: _Group, H: Any, chi: Any, /) -> ClassFunction | Any:
    """A character on the classes of a subgroup. It can also be written `(restrict chi H)`."""
@overload
def restrict(H: Any, chi: Any, /) -> ClassFunction | Any:
    """A character on the classes of a subgroup. It can also be written `(restrict chi H)`."""
def lift(chi: Any, f: Any = ..., /) -> Any:
    """A character of a `quotient_group`, as one of the group itself; or that of the image of `f`, as one of its source."""
@overload
def symmetric_power(G: _Group, chi: Any, k: Any, /) -> ClassFunction | Any:
    """The character of the k-th symmetric power."""
@overload
def symmetric_power(chi: Any, k: Any, /) -> ClassFunction | Any:
    """The character of the k-th symmetric power."""
@overload
def exterior_power(G: _Group, chi: Any, k: Any, /) -> ClassFunction | Any:
    """The character of the k-th exterior power."""
@overload
def exterior_power(chi: Any, k: Any, /) -> ClassFunction | Any:
    """The character of the k-th exterior power."""
@overload
def indicator(G: _Group, chi: Any, /) -> Any:
    """Frobenius and Schur's. For an irreducible character it is 1 with real matrices, 0 with values that are not real, and else -1."""
@overload
def indicator(chi: Any, /) -> Any:
    """Frobenius and Schur's. For an irreducible character it is 1 with real matrices, 0 with values that are not real, and else -1."""
@overload
def character_kernel(G: _Group, chi: Any, /) -> Group | Any:
    """The normal subgroup on which a character equals its degree."""
@overload
def character_kernel(chi: Any, /) -> Group | Any:
    """The normal subgroup on which a character equals its degree."""
@overload
def power_map(G: _Group, k: Any, /) -> Any:
    """For each class, the position of the class of its k-th powers."""
@overload
def power_map(k: Any, /) -> Any:
    """For each class, the position of the class of its k-th powers."""
@overload
def representation(G: _Group, chi_or_matrices: Any, /) -> Map | Any:
    """A homomorphism to exact matrices: one with the irreducible character `chi`, or the one that sends the generators to the matrices."""
@overload
def representation(chi_or_matrices: Any, /) -> Map | Any:
    """A homomorphism to exact matrices: one with the irreducible character `chi`, or the one that sends the generators to the matrices."""
def character_of(f: Any, /) -> ClassFunction | Any:
    """The traces of a homomorphism to exact matrices, or the fixed points of one to permutations."""
@overload
def irrep_names(G: _Group, /) -> Any:
    """The name of each row of `characters`: Mulliken's label in a point group, and otherwise χ1, χ2, …."""
@overload
def irrep_names() -> Any:
    """The name of each row of `characters`: Mulliken's label in a point group, and otherwise χ1, χ2, …."""
def point_group(symbol: Any, /) -> Group | Any:
    """The point group with this Schoenflies symbol, such as `C3v`, `D5d`, `S8` or `Oh`, with his names for its operations."""
def molecule_symmetry(path: Any, /, *, tolerance: Any = None) -> Any:
    """The symbol of the point group of the molecule in an `.xyz` file. A symmetry may miss each atom by `t`, which is 0.05 unless given."""
def show_point_group(symbol: Any, /, *, width: Any = None, to: Any = None) -> Any:
    """Prints its character table as Cotton does, with the linear functions, rotations and quadratic functions of each row."""
def reduce_character(symbol: Any, values: Any, /) -> Any:
    """How often each row of that table comes in a character, as `(count label)` pairs. The values are in the order of its columns."""
def vibrations(symbol: Any, unmoved: Any = ..., /, *, tolerance: Any = None) -> Any:
    """The same pairs for the vibrations of a molecule that is not linear, from how many atoms each class leaves in place. The path of an `.xyz` file may stand for both."""
def show_vibrations(symbol: Any, unmoved: Any = ..., /, *, tolerance: Any = None, width: Any = None, to: Any = None) -> Any:
    """Prints the working for `vibrations`, and which are seen in the infrared and in Raman."""
@overload
def g_module(G: _Group, q: Any, matrices: Any, /) -> Any:
    """The module over GF(q) on whose columns the `generators` act by these matrices. If they break a relation, the error has it."""
@overload
def g_module(q: Any, matrices: Any, /) -> Any:
    """The module over GF(q) on whose columns the `generators` act by these matrices. If they break a relation, the error has it."""
@overload
def trivial_module(G: _Group, q: Any, /) -> Any:
    """GF(q), with every element acting as 1."""
@overload
def trivial_module(q: Any, /) -> Any:
    """GF(q), with every element acting as 1."""
@overload
def permutation_module(G: _Group, q: Any, /) -> Any:
    """The module whose basis is the moved points."""
@overload
def permutation_module(q: Any, /) -> Any:
    """The module whose basis is the moved points."""
@overload
def regular_module(G: _Group, q: Any, /) -> Any:
    """The module whose basis is the elements, which multiply it from the left."""
@overload
def regular_module(q: Any, /) -> Any:
    """The module whose basis is the elements, which multiply it from the left."""
@overload
def natural_module(G: _Group, /) -> Any:
    """The columns that a group of matrices over a finite field acts on."""
@overload
def natural_module() -> Any:
    """The columns that a group of matrices over a finite field acts on."""
def dimension(M: Any, /) -> Any:
    """The dimension of a module over its field."""
def dual(M: Any, /) -> Any:
    """The linear forms on a module."""
def submodule(M: Any, vectors: Any, /) -> Any:
    """The least submodule that holds the vectors."""
def quotient_module(M: Any, N: Any, /) -> Any:
    """The quotient by a submodule, or by the one that some vectors generate."""
def module_radical(M: Any, /) -> Any:
    """The meet of the maximal submodules."""
def module_basis(M: Any, /) -> Any:
    """The basis of a submodule, as vectors of the module that it was taken from. Any other has the standard basis."""
def module_matrices(M: Any, elements: Any = ..., /) -> Any:
    """The matrices of the `generators`, or of some other elements."""
def module_maps(M: Any, N: Any, /) -> Any:
    """A basis of the homomorphisms from `M` to `N`, as matrices that act on columns."""
def write_module(M: Any, path: Any, /) -> Any:
    """Writes the matrices in the MeatAxe's text format. The ending `.mtx` or `.m1` also gives each a file of its own."""
@overload
def read_module(G: _Group, /, *path: Any) -> Any:
    """The module of some MeatAxe files, which have a matrix for each generator. With no group, it is of the one that they generate."""
@overload
def read_module(*path: Any) -> Any:
    """The module of some MeatAxe files, which have a matrix for each generator. With no group, it is of the one that they generate."""
@overload
def irreducible_modules(G: _Group, q: Any, /) -> Any:
    """One of each irreducible module over GF(q), by dimension."""
@overload
def irreducible_modules(q: Any, /) -> Any:
    """One of each irreducible module over GF(q), by dimension."""
@overload
def brauer_characters(G: _Group, p: Any, /) -> Any:
    """The irreducible Brauer characters, by degree. They have a value for each of the `classes` whose order is prime to `p`."""
@overload
def brauer_characters(p: Any, /) -> Any:
    """The irreducible Brauer characters, by degree. They have a value for each of the `classes` whose order is prime to `p`."""
@overload
def decomposition_matrix(G: _Group, p: Any, /) -> Any:
    """For each row of `characters`, how often each of the `brauer_characters` comes in it."""
@overload
def decomposition_matrix(p: Any, /) -> Any:
    """For each row of `characters`, how often each of the `brauer_characters` comes in it."""
@overload
def p_blocks(G: _Group, p: Any, /) -> Any:
    """The blocks, as lists of positions in `characters`. The principal one comes first."""
@overload
def p_blocks(p: Any, /) -> Any:
    """The blocks, as lists of positions in `characters`. The principal one comes first."""
def cohomology_dimension(M: Any, k: Any, /) -> Any:
    """The dimension of the k-th cohomology group over the module's field, for `k` from 0 to 2."""
def extensions(M: Any, /) -> Any:
    """The groups that have `M` as a normal subgroup, with its group as the quotient and that action, up to isomorphism. The split one comes first."""
@overload
def schur_multiplier(G: _Group, /) -> Any:
    """The orders of the cyclic factors of the Schur multiplier, as `abelian_invariants` gives them."""
@overload
def schur_multiplier() -> Any:
    """The orders of the cyclic factors of the Schur multiplier, as `abelian_invariants` gives them."""
@overload
def schur_cover(G: _Group, /) -> Group | Any:
    """A largest central extension whose kernel lies in its commutator subgroup. Unless `G` is perfect, there may be others."""
@overload
def schur_cover() -> Group | Any:
    """A largest central extension whose kernel lies in its commutator subgroup. Unless `G` is perfect, there may be others."""
@overload
def describe(G: _Group, /) -> Any:
    """One screen on the group. It leaves out what would take long, and says so."""
@overload
def describe() -> Any:
    """One screen on the group. It leaves out what would take long, and says so."""
def sylow_numbers(n: Any, /) -> Any:
    """For each prime that divides an order, up to 10^15, how many Sylow subgroups the theorems allow. `explain` draws the usual conclusions."""
@overload
def show_lattice(G: _Group, /, *, width: Any = None, to: Any = None) -> Any:
    """Prints the subgroups, each with those just below it. Past 40 subgroups, it prints their classes."""
@overload
def show_lattice(*, width: Any = None, to: Any = None) -> Any:
    """Prints the subgroups, each with those just below it. Past 40 subgroups, it prints their classes."""
@overload
def draw_lattice(G: _Group, path: Any = ..., /, *, title: Any = None, highlight: Any = None) -> Any:
    """Draws the subgroup lattice, as `.svg`, `.tex` or `.dot`. Past 40 subgroups, a node is a class. What is highlighted is a subgroup, or a list of them."""
@overload
def draw_lattice(path: Any = ..., /, *, title: Any = None, highlight: Any = None) -> Any:
    """Draws the subgroup lattice, as `.svg`, `.tex` or `.dot`. Past 40 subgroups, a node is a class. What is highlighted is a subgroup, or a list of them."""
@overload
def draw_cayley_graph(G: _Group, path: Any = ..., /, *, generators: Any = None, title: Any = None, highlight: Any = None, radius: Any = None) -> Any:
    """Draws the Cayley graph, as `.svg`, `.tex` or `.dot`, with an arrow from x to x·g for each generator g. Unless some are given, it picks those that give the fewest crossings. An infinite group is drawn to a radius."""
@overload
def draw_cayley_graph(path: Any = ..., /, *, generators: Any = None, title: Any = None, highlight: Any = None, radius: Any = None) -> Any:
    """Draws the Cayley graph, as `.svg`, `.tex` or `.dot`, with an arrow from x to x·g for each generator g. Unless some are given, it picks those that give the fewest crossings. An infinite group is drawn to a radius."""
@overload
def draw_cycle_graph(G: _Group, path: Any = ..., /, *, title: Any = None, highlight: Any = None) -> Any:
    """Draws the cycle graph, as `.svg`, `.tex` or `.dot`: a polygon through the powers of an element, for each maximal cyclic subgroup."""
@overload
def draw_cycle_graph(path: Any = ..., /, *, title: Any = None, highlight: Any = None) -> Any:
    """Draws the cycle graph, as `.svg`, `.tex` or `.dot`: a polygon through the powers of an element, for each maximal cyclic subgroup."""
@overload
def draw_table(G: _Group, path: Any = ..., /, *, by: Any = None, title: Any = None, highlight: Any = None) -> Any:
    """Draws the multiplication table as `.svg` or `.tex`, coloured by element, or in blocks by cosets, classes or any partition."""
@overload
def draw_table(path: Any = ..., /, *, by: Any = None, title: Any = None, highlight: Any = None) -> Any:
    """Draws the multiplication table as `.svg` or `.tex`, coloured by element, or in blocks by cosets, classes or any partition."""
def draw_map(f: Any, path: Any = ..., /, *, title: Any = None) -> Any:
    """Draws a homomorphism as `.svg` or `.tex`: its kernel and its other fibres, each with an arrow to its image."""
@overload
def draw_symmetry(G: _Group, g: Any, path: Any = ..., /, *, solid: Any = None, title: Any = None) -> Any:
    """Draws a labelled polygon or solid before and after g, as `.tex`, or as `.svg`, in which it moves. The group is cyclic or dihedral, or as `polyhedron` gives it. `solid=` chooses among solids that it moves alike."""
@overload
def draw_symmetry(g: Any, path: Any = ..., /, *, solid: Any = None, title: Any = None) -> Any:
    """Draws a labelled polygon or solid before and after g, as `.tex`, or as `.svg`, in which it moves. The group is cyclic or dihedral, or as `polyhedron` gives it. `solid=` chooses among solids that it moves alike."""
@overload
def explore(G: _Group, path: Any = ..., /) -> Any:
    """Writes one HTML page, which works offline, on which the lattice, the Cayley graph, the table and the classes all show the subgroup or the elements that are picked."""
@overload
def explore(path: Any = ..., /) -> Any:
    """Writes one HTML page, which works offline, on which the lattice, the Cayley graph, the table and the classes all show the subgroup or the elements that are picked."""
def plot(series: Any, path: Any = ..., /, *, title: Any = None, x_label: Any = None, y_label: Any = None) -> Any:
    """Draws one series or a list of them as `.svg` or `.tex`. A series is a list of points `(x y)`, or of numbers, and may start with its name."""
@overload
def report(G: _Group, path: Any = ..., /) -> Any:
    """Writes one HTML page with the description, the pictures, the classes and the character table."""
@overload
def report(path: Any = ..., /) -> Any:
    """Writes one HTML page with the description, the pictures, the classes and the character table."""
def save_transcript(path: Any, /) -> Any:
    """Writes the inputs that have succeeded, as a script that runs again."""
def lesson(which: Any = ..., /) -> Any:
    """Lists the lessons, or starts one, by its number or its file. At the prompt it waits at each exercise; elsewhere it runs straight through."""
def answer(x: Any, value: Any = ..., /) -> Any:
    """Checks an answer to the lesson's exercise, and goes on if it is right. A string is a formula, which at the prompt needs no quotes. In a submission to a sheet, `x` is the id of a question."""
def hint() -> Any:
    """Gives the hint for the lesson's exercise."""
def next() -> Any:
    """Shows a solution to the lesson's exercise, and goes on."""
def say(*text: Any) -> Any:
    """For writing lessons: prints a paragraph, wrapped to fit."""
def demo(*form: Any) -> Any:
    """For writing lessons: prints each quoted form after a prompt, runs it, and prints its value."""
def exercise(question: Any, solution: Any, hint: Any, test: Any = ..., /) -> Any:
    """For writing lessons: an answer is right if it passes the test, or else is by `is_same_answer` the value of the quoted solution. In a script the solution is shown."""
def question(id: Any, text: Any, solution: Any, /, *, points: Any = None, check: Any = None) -> Any:
    """For writing sheets: a question, in the current group, for one point unless more are given. An answer is right if it passes the check, or else by `is_same_answer`. Outside `--sheet` and `--mark` it is printed."""
@overload
def is_same_answer(G: _Group, a: Any, b: Any, /) -> bool:
    """Whether two answers are the same mathematics: an element by another word, a set in another order, a subgroup by other generators, or a group by another name. A string is read as a formula."""
@overload
def is_same_answer(a: Any, b: Any, /) -> bool:
    """Whether two answers are the same mathematics: an element by another word, a set in another order, a subgroup by other generators, or a group by another name. A string is read as a formula."""

class Methods:
    def car(self, /) -> Any:
        """The first item."""
    def first(self, /) -> Any:
        """The first item."""
    def cdr(self, /) -> Any:
        """The list without its first item."""
    def cadr(self, /) -> Any:
        """The `car` of the `cdr`. Every such name works, up to four letters deep."""
    def caar(self, /) -> Any:
        """"""
    def cdar(self, /) -> Any:
        """"""
    def cddr(self, /) -> Any:
        """"""
    def caaar(self, /) -> Any:
        """"""
    def caadr(self, /) -> Any:
        """"""
    def cadar(self, /) -> Any:
        """"""
    def caddr(self, /) -> Any:
        """"""
    def cdaar(self, /) -> Any:
        """"""
    def cdadr(self, /) -> Any:
        """"""
    def cddar(self, /) -> Any:
        """"""
    def cdddr(self, /) -> Any:
        """"""
    def caaaar(self, /) -> Any:
        """"""
    def caaadr(self, /) -> Any:
        """"""
    def caadar(self, /) -> Any:
        """"""
    def caaddr(self, /) -> Any:
        """"""
    def cadaar(self, /) -> Any:
        """"""
    def cadadr(self, /) -> Any:
        """"""
    def caddar(self, /) -> Any:
        """"""
    def cadddr(self, /) -> Any:
        """"""
    def cdaaar(self, /) -> Any:
        """"""
    def cdaadr(self, /) -> Any:
        """"""
    def cdadar(self, /) -> Any:
        """"""
    def cdaddr(self, /) -> Any:
        """"""
    def cddaar(self, /) -> Any:
        """"""
    def cddadr(self, /) -> Any:
        """"""
    def cdddar(self, /) -> Any:
        """"""
    def cddddr(self, /) -> Any:
        """"""
    def cons(self, list: Any, /) -> Any:
        """The list with `x` put first."""
    def list(self, /, *x: Any) -> Any:
        """The list of its arguments."""
    def append(self, /, *list: Any) -> Any:
        """The lists, one after another."""
    def null(self, /) -> Any:
        """Whether `x` is the empty list."""
    def atom(self, /) -> Any:
        """Whether `x` is anything but a list with something in it."""
    def eq(self, b: Any, /) -> Any:
        """Whether two atoms are the same, or two lists are the very same one."""
    def equal(self, b: Any, /) -> Any:
        """Whether two values are the same, item by item. Groups and sets are compared without listing them."""
    def length(self, /) -> Any:
        """How many items a list has, or characters a string, or keys a dictionary. A group or set is not listed."""
    def last(self, /) -> Any:
        """The last item."""
    def reverse(self, /) -> Any:
        """The items from last to first."""
    def item(self, list: Any, /) -> Any:
        """The item at place `k`, counted from 1."""
    def position(self, list: Any, /) -> Any:
        """The first place of `x`, counted from 1, or `false`."""
    def take(self, list: Any, /) -> Any:
        """The first `k` items, or all if there are fewer."""
    def drop(self, list: Any, /) -> Any:
        """The list without its first `k` items."""
    def zip(self, /, *more: Any) -> Any:
        """The lists of the first items, of the second, and so on, until one list ends."""
    def range(self, b: Any, step: Any = ..., /) -> Any:
        """The integers from `a` to `b`, with both, or those that steps from `a` reach."""
    def map(self, list: Any, /, *more: Any) -> Any:
        """`f` of each item. With more lists it takes one item from each."""
    def filter(self, list: Any, /) -> Any:
        """The items that pass the test."""
    def find(self, list: Any, /) -> Any:
        """The first item that passes the test, or `false`."""
    def count(self, list: Any, /) -> Any:
        """How many items pass the test."""
    def any(self, list: Any, /) -> Any:
        """Whether some item passes the test."""
    def all(self, list: Any, /) -> Any:
        """Whether every item passes the test."""
    def fold(self, start: Any, list: Any, /) -> Any:
        """Combines the items from the left: `(f (f start first) second)` and so on."""
    def unique(self, /) -> Any:
        """The items, each at its first place only."""
    def sort(self, key: Any = ..., /, *, by: Any = None) -> Any:
        """The items in ascending order, of themselves or of their keys. Equal ones keep their order. `by=` gives a comparison, such as `>`."""
    def tally(self, /) -> Any:
        """Each value with how often it comes, sorted."""
    def apply(self, list: Any, /) -> Any:
        """Calls `f` with the items as its arguments. At top level, `(APPLY (LAMBDA …) (…))` takes the list as data."""
    def sum(self, /) -> Any:
        """The sum of the items."""
    def product(self, /) -> Any:
        """The product of the items, as `*` takes it."""
    def plus(self, /, *x: Any) -> Any:
        """The sum."""
    def minus(self, /, *y: Any) -> Any:
        """`x` less the others; alone, its negative."""
    def times(self, /, *x: Any) -> Perm | Any:
        """The product of numbers, of permutations, or of named elements of the current group. The last acts first. With a subgroup or a set among them it is the set of all such products: HK, aH or Ha."""
    def divide(self, /, *y: Any) -> Any:
        """`x` divided by the others, exactly; alone, its reciprocal."""
    def mod(self, b: Any, /) -> Any:
        """The remainder, with the sign of `b`."""
    def div(self, b: Any, /) -> Any:
        """The quotient, rounded down."""
    def expt(self, k: Any, /) -> Perm | Any:
        """A number, a permutation or an element to the power `k`. It is exact if `k` is an integer."""
    def sqrt(self, /) -> Any:
        """The square root. That of an exact number is exact, and may be imaginary."""
    def root_of_unity(self, /) -> Any:
        """exp(2πi/n), exactly."""
    def floor(self, /) -> Any:
        """The greatest integer that is not above `x`."""
    def ceiling(self, /) -> Any:
        """The least integer that is not below `x`."""
    def round(self, /) -> Any:
        """The nearest integer. A half goes away from zero."""
    def numerator(self, /) -> Any:
        """The top of a fraction, in lowest terms."""
    def denominator(self, /) -> Any:
        """The bottom of a fraction, in lowest terms."""
    def binomial(self, k: Any, /) -> Any:
        """The number of ways to choose `k` of `n`."""
    def gcd(self, /, *n: Any) -> Any:
        """The greatest common divisor."""
    def lcm(self, /, *n: Any) -> Any:
        """The least common multiple."""
    def abs(self, /) -> Any:
        """The absolute value."""
    def min(self, /, *y: Any) -> Any:
        """The least of the numbers, or of one list of them."""
    def max(self, /, *y: Any) -> Any:
        """The greatest of the numbers, or of one list of them."""
    def is_equal_number(self, y: Any, /, *z: Any) -> Any:
        """Whether the numbers are equal. For anything else there is `equal`."""
    def is_less(self, y: Any, /, *z: Any) -> Any:
        """Whether the numbers rise."""
    def is_greater(self, y: Any, /, *z: Any) -> Any:
        """Whether the numbers fall."""
    def is_at_most(self, y: Any, /, *z: Any) -> Any:
        """Whether the numbers never fall."""
    def is_at_least(self, y: Any, /, *z: Any) -> Any:
        """Whether the numbers never rise."""
    def float(self, places: Any = ..., /) -> Any:
        """The nearest float, rounded to so many decimal places if they are given."""
    def factorial(self, /) -> Any:
        """1·2·…·n."""
    def factorize(self, p: Any = ..., /) -> Any:
        """The primes of a whole number, each with its exponent. For a polynomial, its irreducible factors by degree, over the rationals or modulo the prime `p`; a constant comes first, unless it is 1."""
    def is_prime(self, /) -> bool:
        """Whether `n` is prime: certainly below 3·10²⁴, and beyond by 53 rounds of Miller-Rabin."""
    def divisors(self, /) -> Any:
        """The positive divisors, ascending."""
    def is_zero(self, /) -> bool:
        """Whether a number is 0."""
    def is_even(self, /) -> bool:
        """Whether an integer or a permutation is even."""
    def is_odd(self, /) -> bool:
        """Whether an integer or a permutation is odd."""
    def totient(self, /) -> Any:
        """Euler's φ: how many of 1…n are prime to `n`."""
    def is_number(self, /) -> bool:
        """Whether `x` is a number of any kind."""
    def is_integer(self, /) -> bool:
        """Whether `x` is an exact integer."""
    def is_string(self, /) -> bool:
        """Whether `x` is a string."""
    def is_symbol(self, /) -> bool:
        """Whether `x` is a symbol."""
    def is_list(self, /) -> bool:
        """Whether `x` is a list. A finite group, coset or class is one."""
    def is_function(self, /) -> bool:
        """Whether `x` is a function or a homomorphism."""
    def is_perm(self, /) -> bool:
        """Whether `x` is a permutation. `()` is accepted for the identity."""
    def is_group(self, /) -> bool:
        """Whether `x` is a group value, or a table that is a group. For a set of elements there is `is_subgroup`."""
    def string(self, /, *x: Any) -> Any:
        """The printed forms of its arguments, joined into one string."""
    def format(self, /, *x: Any) -> Any:
        """The text, with each `{}` replaced by the next value as `print` shows it. `{{` and `}}` give braces."""
    def join(self, separator: Any, /) -> Any:
        """The items as `print` shows them, with the separator between."""
    def split(self, separator: Any = ..., /) -> Any:
        """The parts between separators. With none, the words; with an empty one, the characters."""
    def substring(self, from_: Any, to: Any, /) -> Any:
        """The characters from one place to another, counted from 1, with both."""
    def parse(self, /) -> Any:
        """The one datum that the text spells, such as a number or a list. It is not run."""
    def dict(self, /, *key_and_value: Any) -> Any:
        """A new dictionary. Keys that are `equal` are one key. A dictionary is `equal` only to itself."""
    def group_by(self, list: Any, /) -> Any:
        """Each value of `f` with the items that give it, in order of first appearance."""
    def subsets(self, k: Any = ..., /) -> Any:
        """The subsets of size `k`; or all of them, by size."""
    def tuples(self, k: Any, /) -> Any:
        """The lists of `k` items, with repeats."""
    def arrangements(self, k: Any = ..., /) -> Any:
        """The lists of `k` items from different places; or every order of all the items."""
    def partitions(self, /) -> Any:
        """The ways to write `n` as a sum, with descending parts, from `(n)` down."""
    def seed(self, /) -> Any:
        """Starts the random stream afresh. It is behind these functions, `random_perm` and `estimate_generation`."""
    def random(self, b: Any, /) -> Any:
        """An integer from `a` to `b`, with both."""
    def random_element(self, /) -> Perm | Any:
        """An element, each as likely as any other. In place of the group it takes any list, coset or class, and lists none."""
    def shuffle(self, /) -> Any:
        """The items in a random order."""
    def read_lines(self, /) -> Any:
        """The lines of a text file, as strings."""
    def write_lines(self, path: Any, /) -> Any:
        """Writes each item on a line, as `print` shows it. The file is replaced whole or not at all."""
    def read_rows(self, /) -> Any:
        """The rows of a table in a file or a workbook. A cell is a number, permutation or list if it is written as one, and otherwise a string."""
    def show_rows(self, /, *, width: Any = None, to: Any = None) -> Any:
        """Prints a list of rows as a table, whose heading is the first."""
    def not_(self, /) -> Any:
        """Whether `x` is `false` or `()`."""
    def print(self, /, *x: Any) -> Any:
        """Prints its arguments, with spaces between and a newline after. Strings are bare."""
    def error(self, /, *x: Any) -> Any:
        """Stops with an error, whose message is what `print` would print."""
    def assert_(self, /, *message: Any) -> Any:
        """Stops with an error unless the test holds."""
    def eval(self, /) -> Any:
        """Runs a list as code, at top level."""
    def load(self, /) -> Any:
        """Runs a file, looking first beside the calling file, and gives its last value."""
    def save_session(self, /) -> Any:
        """Writes all your definitions as values, with the current group, `_` and the random stream."""
    def load_session(self, /) -> Any:
        """Brings back what `save_session` wrote, and runs none of it. Your other definitions stay. A file that is damaged, or from a newer grp, changes nothing."""
    def exit(self, /) -> Any:
        """Ends the program, with the status 0 unless one is given."""
    def quit(self, /) -> Any:
        """Ends the program, with the status 0 unless one is given."""
    def help(self, /) -> Any:
        """Lists the topics; or shows a topic, or a function with its arguments and an example. For any other word or string it searches."""
    def expand(self, /) -> Any:
        """The code that a list stands for, with every macro in it expanded."""
    def watch(self, /, *f: Any) -> Any:
        """Prints each call of these functions, and its result, on standard error. With none, it stops watching."""
    def latex(self, /) -> Any:
        """Any value as LaTeX for math mode. A matrix needs the package amsmath."""
    def set(self, /) -> Any:
        """The items of a list, each once: elements in the current group's order and names, and numbers ascending."""
    def consider(self, /) -> Any:
        """As `use`, if `x` is a group and no subgroup of the current one. A formula's definition does this."""
    def by_kind(self, /, *x: Any) -> Any:
        """What a formula's sign means for these values, where their kinds were not known beforehand."""
    def use(self, /) -> Any:
        """Makes `G` the current group, `T`, and drops the user's own primitives. `(use true)` goes back to having none."""
    def group(self, /, *perm: Any) -> Group | Any:
        """The group that the permutations, or one list of them, generate."""
    def table_group(self, rows: Any, /) -> Group | Any:
        """The group with this multiplication table. If it is no group, the error has a witness."""
    def group_from_rule(self, f: Any, /) -> Group | Any:
        """The group on these elements whose product is `(f a b)`."""
    def symmetric(self, /) -> Group | Any:
        """All permutations of 1…n."""
    def alternating(self, /) -> Group | Any:
        """The even permutations of 1…n."""
    def cyclic(self, /) -> Group | Any:
        """The rotations of 1…n."""
    def dihedral(self, /) -> Group | Any:
        """The symmetries of a regular n-gon, of order 2n."""
    def D(self, /) -> Group | Any:
        """The dihedral group of order 2n as books write it, and as a formula's `Dn`: `r` is a rotation, and `s` a reflection."""
    def abelian(self, /, *n: Any) -> Group | Any:
        """The direct product of cyclic groups of these orders."""
    def dicyclic(self, /) -> Group | Any:
        """The group of order 4n in which `a` has order 2n, x² = aⁿ, and `x` inverts `a`."""
    def semidihedral(self, /) -> Group | Any:
        """The group of order `n`, a power of 2, in which `r` has order n/2, s² = 1, and s r s = r^(n/4 − 1)."""
    def extraspecial(self, sign: Any, /) -> Group | Any:
        """The group of order p^(1+2n) whose centre and commutator subgroup have order p. With `'+` it has exponent p, or for p = 2 is a central product of dihedral groups; `'-` gives the other."""
    def integers_mod(self, /) -> Group | Any:
        """The numbers below `n`, under addition."""
    def Z(self, /) -> Group | Any:
        """The numbers below `n`, under addition."""
    def units_mod(self, /) -> Group | Any:
        """The numbers below `n` and prime to it, under multiplication."""
    def U(self, /) -> Group | Any:
        """The numbers below `n` and prime to it, under multiplication."""
    def direct_product(self, /, *H: Any) -> Group | Any:
        """Of permutation groups: a permutation group, with the factors on one run of points after another. Of any others: lists, with one part from each."""
    def semidirect_product(self, H: Any, action: Any, /) -> Group | Any:
        """Pairs `(n h)`, where `(action h n)` is the image of `n` under the automorphism that `h` stands for."""
    def central_product(self, H: Any, /) -> Group | Any:
        """The direct product, with the smaller centre made one with a subgroup of the larger. Both must be cyclic. It is a permutation group."""
    def wreath_product(self, P: Any, /) -> Group | Any:
        """One copy of `G` for each point that `P` moves, with `P` permuting the copies."""
    def heisenberg(self, /) -> Group | Any:
        """The 3×3 upper triangular matrices modulo the prime `p`, with 1s on the diagonal."""
    def mathieu(self, /) -> Group | Any:
        """The Mathieu group on `n` points: 9, 10, 11, 12, 21, 22, 23 or 24."""
    def gl(self, q: Any, /) -> Group | Any:
        """The invertible d×d matrices over the field GF(q), or over the ring `(integers-mod n)`. In GF(4) the entries are not residues: an entry is a number below `q`, whose digits in base p are a polynomial's coefficients."""
    def sl(self, q: Any, /) -> Group | Any:
        """Those of determinant 1."""
    def sp(self, q: Any, /) -> Group | Any:
        """The matrices over GF(q) that keep a symplectic form, for an even `d`."""
    def gu(self, q: Any, /) -> Group | Any:
        """The matrices over GF(q²) that keep a Hermitian form."""
    def su(self, q: Any, /) -> Group | Any:
        """Those of determinant 1."""
    def go(self, d: Any, q: Any, /) -> Group | Any:
        """The matrices over GF(q) that keep a quadratic form. The sign is `'+` or `'-` for an even `d`, and 0 for an odd one."""
    def so(self, d: Any, q: Any, /) -> Group | Any:
        """Those of determinant 1."""
    def omega(self, d: Any, q: Any, /) -> Group | Any:
        """Of those, the kernel of the spinor norm; or for an even `q`, of Dickson's invariant."""
    def pgl(self, q: Any, /) -> Group | Any:
        """GL(d,q), as it permutes the points of projective space."""
    def psl(self, q: Any, /) -> Group | Any:
        """SL(d,q), as it permutes the points of projective space."""
    def psp(self, q: Any, /) -> Group | Any:
        """Sp(d,q), as it permutes the points of projective space."""
    def psu(self, q: Any, /) -> Group | Any:
        """SU(d,q), as it permutes the isotropic points."""
    def agl(self, q: Any, /) -> Group | Any:
        """The maps x ↦ Ax + b, as they permute the vectors over GF(q)."""
    def matrix_group(self, matrices: Any = ..., /) -> Group | Any:
        """The group that some matrices generate: over GF(q) or `(integers-mod n)`, or without that over the complex numbers. A matrix is a list of rows."""
    def det(self, m: Any = ..., /) -> Any:
        """The determinant: in the ring of `G`, or of the current group if `m` is its element, and else of plain numbers."""
    def trace(self, m: Any = ..., /) -> Any:
        """The sum of the diagonal, in the same ring as `det`."""
    def transpose(self, /) -> Any:
        """The columns, as rows."""
    def matrix_product(self, /, *b: Any) -> Any:
        """The product of matrices of plain numbers. In a group of matrices, `gp` multiplies in its ring."""
    def rank(self, q: Any = ..., /) -> Any:
        """The rank of a matrix."""
    def nullspace(self, q: Any = ..., /) -> Any:
        """The reduced basis of the columns x with m x = 0."""
    def characteristic_polynomial(self, q: Any = ..., /) -> Any:
        """The determinant of x - m. If a coefficient is not rational, it is the list of them from the highest."""
    def small_group(self, k: Any, /) -> Group | Any:
        """Group number `k` of order `n`, up to 2000, in the Small Groups library of Besche, Eick and O'Brien. Eight orders have over 100,000 groups, and are left out: 512, 768, 1024, 1152, 1280, 1536, 1792 and 1920."""
    def small_groups(self, /) -> Any:
        """Every group of order `n`, up to isomorphism. Each is unpacked only when it is used."""
    def number_of_groups(self, /) -> Any:
        """How many groups there are of order `n`, up to isomorphism, for `n` up to 2047."""
    def abelian_groups(self, /) -> Any:
        """Every abelian group of order `n`, up to isomorphism, the cyclic one first."""
    def transitive_group(self, k: Any, /) -> Group | Any:
        """Transitive group number `k` on the points 1…n, for `n` up to 23, as Conway, Hulpke and McKay number them."""
    def transitive_groups(self, /) -> Any:
        """Every transitive group on 1…n, up to renaming the points."""
    def primitive_group(self, k: Any, /) -> Group | Any:
        """Primitive group number `k` on the points 1…n, for `n` up to 255, in the standard numbering."""
    def primitive_groups(self, /) -> Any:
        """Every primitive group on 1…n, up to renaming the points."""
    def perfect_groups(self, /) -> Any:
        """Every perfect group of order `n`, up to 60,000, as Holt and Plesken number them."""
    def simple_groups(self, to: Any, /) -> Any:
        """The simple groups that are not abelian, with orders in that range, up to ten million. They go by order."""
    def suzuki(self, /) -> Group | Any:
        """Sz(q), on the q² + 1 points of its ovoid."""
    def coxeter(self, /) -> Group | Any:
        """A finite Coxeter group, generated by its simple reflections. The types are An, Bn, Cn, Dn, E6, E7, E8, F4, G2, H3, H4 and I2(m). For a Coxeter matrix, with 0 for no relation, it is the presented group on s1, s2, …."""
    def sporadic(self, /) -> Group | Any:
        """M11, M12, M22, M23, M24, J1, J2, HS, McL, Suz, Co2 or Co3, on as few points as it can have."""
    def named_group(self, /) -> Group | Any:
        """The permutation group with a name as `name`, `structure` or the ATLAS writes it. If several have that name, the error lists them."""
    def pc_group(self, order: Any, /) -> Group | Any:
        """The solvable group with this polycyclic presentation, in the code of Besche and Eick that the LMFDB prints. Its elements are words in f1, f2, …."""
    def pc_code(self, /) -> Any:
        """A code from which `pc_group` makes a solvable group again, up to isomorphism."""
    def elem(self, L: Any, /) -> Any:
        """Whether `x` is in `L`. A group or set is not listed, and reads `x` as `element` does, but for a bare integer."""
    def subset(self, L: Any, /) -> Any:
        """Whether every item of `S` is in `L`."""
    def remove(self, L: Any, /) -> Any:
        """`L` without its first `x`."""
    def erase(self, M: Any, /) -> Any:
        """`M` without one copy of each item of `L`."""
    def amonglist(self, M: Any, /) -> Any:
        """The union: the items of `L` that are not in `M`, and then `M`."""
    def union(self, M: Any, /) -> Any:
        """The items of either list, each once, in order of first appearance."""
    def intersection(self, M: Any, /) -> Any:
        """The items of `L` that are in `M`. For two groups it is a group, and neither is listed."""
    def difference(self, M: Any, /) -> Any:
        """The items of `L` that are not in `M`, each once."""
    def assoc(self, L: Any, /) -> Any:
        """What follows `x` in the alternating list `L`, or `false`."""
    def assoc_star(self, L: Any, /) -> Any:
        """What `x` follows in the alternating list `L`, or `false`."""
    def cartesian(self, /) -> Any:
        """Every list with one item from each of the lists of `L`, the first changing slowest."""
    def unions(self, /) -> Any:
        """Every union of one or more of the lists of `L`."""
    def equal_star(self, b: Any, /) -> Any:
        """Whether two elements are equal."""
    def same_star(self, M: Any, /) -> Any:
        """Whether two lists are the same set."""
    def member(self, M: Any, /) -> Any:
        """Whether the set `L` is among the sets of `M`."""
    def among_star(self, L: Any, /) -> Any:
        """`L`, with `x` put first unless it is there already."""
    def tallycomplement(self, M: Any, /) -> Any:
        """`M` without as many of its first items as `L` has."""
    def gp(self, a: Any, b: Any = ..., /) -> Any:
        """The product of `a` and `b`, in which `b` acts first."""
    def a_1(self, x: Any = ..., /) -> Any:
        """The inverse of `x`."""
    def unit(self, /) -> Any:
        """The identity."""
    def gelements(self, /) -> Any:
        """The elements, as a plain list in the group's order."""
    def elements(self, /) -> Any:
        """The elements, as a plain list in the group's order."""
    def lgp(self, x: Any, L: Any = ..., /) -> Any:
        """`x` times each item of `L`."""
    def rgp(self, x: Any, L: Any = ..., /) -> Any:
        """Each item of `L` times `x`."""
    def multigp(self, /, *x: Any) -> Any:
        """The product of any number of elements."""
    def monogp(self, L: Any = ..., /) -> Any:
        """The product of the items of `L`."""
    def complexgp(self, L: Any, M: Any = ..., /) -> Any:
        """The set of all products of an item of `L` and an item of `M`."""
    def commutator(self, a: Any, b: Any = ..., /) -> Any:
        """a b a⁻¹ b⁻¹."""
    def comop(self, x: Any, L: Any = ..., /) -> Any:
        """The commutator of `x` with each item of `L`."""
    def conjugate(self, p: Any, x: Any = ..., /) -> Any:
        """p⁻¹ x p, for an element or a subgroup `x`."""
    def conjugates(self, x: Any, L: Any = ..., /) -> Any:
        """The conjugate of `x` by each item of `L`."""
    def inverses(self, L: Any = ..., /) -> Any:
        """The inverse of each item of `L`."""
    def hull(self, set: Any = ..., /) -> Group | Any:
        """The least subgroup that holds the set."""
    def cycle(self, x: Any = ..., /) -> Any:
        """The powers of `x` in turn, ending with the identity."""
    def cyclicgroups(self, /) -> Any:
        """The cyclic subgroups."""
    def cyclic_subgroups(self, /) -> Any:
        """The cyclic subgroups."""
    def subgroups(self, /) -> Any:
        """Every subgroup, by order and then by elements."""
    def nsubgroups(self, /) -> Any:
        """The normal subgroups, of a group of any size."""
    def normal_subgroups(self, /) -> Any:
        """The normal subgroups, of a group of any size."""
    def classpairs(self, classes: Any = ..., /) -> Any:
        """The classes, each joined with the class of its inverses."""
    def center(self, /) -> Group | Any:
        """The elements that commute with every element."""
    def centre(self, /) -> Group | Any:
        """The elements that commute with every element."""
    def comsgroup(self, /) -> Group | Any:
        """The commutator subgroup."""
    def derived_subgroup(self, /) -> Group | Any:
        """The commutator subgroup."""
    def normalizer(self, x: Any = ..., /) -> Group | Any:
        """What commutes with an element; or what conjugates a subgroup or set to itself. Permutations may come from outside the group."""
    def normaliser(self, x: Any = ..., /) -> Group | Any:
        """What commutes with an element; or what conjugates a subgroup or set to itself. Permutations may come from outside the group."""
    def stabilizer(self, x: Any = ..., /, *, by: Any = None) -> Group | Any:
        """What leaves `x` as it is when the group acts by `how`. Without that, `x` is a set of elements, and they are conjugated: for points there are `point_stabilizer` and `set_stabilizer`."""
    def stabiliser(self, x: Any = ..., /, *, by: Any = None) -> Group | Any:
        """What leaves `x` as it is when the group acts by `how`. Without that, `x` is a set of elements, and they are conjugated: for points there are `point_stabilizer` and `set_stabilizer`."""
    def centralizer(self, set: Any = ..., /) -> Group | Any:
        """What commutes with everything in the set."""
    def centraliser(self, set: Any = ..., /) -> Group | Any:
        """What commutes with everything in the set."""
    def central(self, x: Any, set: Any = ..., /) -> Any:
        """Whether `x` commutes with everything in the set."""
    def eqrelation(self, R: Any, L: Any = ..., /) -> Any:
        """The classes into which `L` falls, where `(R x)` gives everything equivalent to `x`."""
    def xsection(self, sets: Any = ..., /) -> Any:
        """A cross section: the first of each set."""
    def lcosets(self, H: Any = ..., /) -> Any:
        """The left cosets xH."""
    def left_cosets(self, H: Any = ..., /) -> Any:
        """The left cosets xH."""
    def rcosets(self, H: Any = ..., /) -> Any:
        """The right cosets Hx."""
    def right_cosets(self, H: Any = ..., /) -> Any:
        """The right cosets Hx."""
    def dblcosets(self, H: Any, K: Any = ..., /) -> Any:
        """The double cosets HxK. Where the cosets are too many to go through, only their `length` is known."""
    def double_cosets(self, H: Any, K: Any = ..., /) -> Any:
        """The double cosets HxK. Where the cosets are too many to go through, only their `length` is known."""
    def classes(self, /) -> Any:
        """The conjugacy classes."""
    def conjugacy_classes(self, /) -> Any:
        """The conjugacy classes."""
    def hclasses(self, H: Any = ..., /) -> Any:
        """The classes under conjugation by the subgroup `H` alone."""
    def factorgroup(self, N: Any = ..., /) -> Any:
        """The table of G/N, as an alternating list, with each coset named by its first element."""
    def quotient_group(self, N: Any = ..., /) -> Group | Any:
        """G/N as a group, at any size. Its elements are the cosets themselves."""
    def cosetrep(self, x: Any, sets: Any = ..., /) -> Any:
        """The first item of the set that holds `x`."""
    def order(self, x: Any = ..., /) -> Any:
        """The order of a group, or of an element."""
    def element(self, x: Any = ..., /) -> Any:
        """The group's own name for `x`, which may be any word, any integer for a residue or an entry, or a coset in any order."""
    def inverse(self, x: Any = ..., /) -> Perm | Any:
        """The inverse of an element or permutation."""
    def power(self, x: Any, k: Any = ..., /) -> Any:
        """`x` to the power `k`, which may be negative."""
    def generators(self, /) -> Any:
        """The generators as they were given; for any other group, a short list of them."""
    def minimal_generators(self, /) -> Any:
        """As few generators as there can be."""
    def minimal_degree(self, /) -> Any:
        """The least n for which the symmetric group on n points has a subgroup like `G`."""
    def class_equation(self, /) -> Any:
        """The sizes of the conjugacy classes, ascending."""
    def index(self, H: Any = ..., /, *, cosets: Any = None) -> Any:
        """The number of cosets of a subgroup. `cosets=` raises the limit in a presented group."""
    def class_of(self, x: Any = ..., /) -> Set | Any:
        """The conjugacy class of `x`."""
    def representative(self, set: Any = ..., /) -> Any:
        """A member of a set, without listing it: the first, in a group of order up to 100,000."""
    def exponent(self, /) -> Any:
        """The least common multiple of the orders of the elements."""
    def conjugator(self, a: Any, b: Any = ..., /) -> Any:
        """A `p` with p⁻¹ a p = b, for two elements or two subgroups, or `false`. For the p a p⁻¹ = b of most books, there is `transporter` with `:by conjugation`."""
    def is_abelian(self, /) -> bool:
        """Whether all elements commute."""
    def is_cyclic(self, /) -> bool:
        """Whether one element generates the group."""
    def is_solvable(self, /) -> bool:
        """Whether the derived series reaches the identity."""
    def is_soluble(self, /) -> bool:
        """Whether the derived series reaches the identity."""
    def is_supersolvable(self, /) -> bool:
        """Whether some series of normal subgroups has cyclic factors."""
    def is_supersoluble(self, /) -> bool:
        """Whether some series of normal subgroups has cyclic factors."""
    def is_nilpotent(self, /) -> bool:
        """Whether the lower central series reaches the identity."""
    def is_simple(self, /) -> bool:
        """Whether there are exactly two normal subgroups."""
    def is_perfect(self, /) -> bool:
        """Whether the group is its own commutator subgroup."""
    def is_normal(self, H: Any = ..., /) -> bool:
        """Whether `H` is a normal subgroup."""
    def is_subgroup(self, H: Any = ..., /) -> bool:
        """Whether a group, set or list is a subgroup."""
    def perm(self, /) -> Perm | Any:
        """Reads cycles written as `(1 2 3)(4 5)`, `(1,2,3)` or `(123)(45)`."""
    def then(self, /, *p: Any) -> Perm | Any:
        """The product that applies the first permutation first, as GAP's does."""
    def perm_from_images(self, /) -> Perm | Any:
        """The permutation that sends 1, 2, … to these points."""
    def images(self, n: Any = ..., /) -> Any:
        """The images of 1…n, or of the points up to the last that moves."""
    def cycles(self, n: Any = ..., /) -> Any:
        """The disjoint cycles, as lists, with the fixed points up to `n`."""
    def cycle_type(self, n: Any = ..., /) -> Any:
        """The lengths of the cycles, descending. It has ones only for the fixed points up to `n`."""
    def sign(self, /) -> Any:
        """1 for an even permutation and -1 for an odd one."""
    def transpositions(self, /) -> Any:
        """Transpositions whose product is `p`."""
    def permutation_matrix(self, n: Any = ..., /) -> Any:
        """The n×n matrix that takes the j-th basis vector to the p(j)-th, so that products are kept."""
    def show_two_line(self, n: Any = ..., /, *, to: Any = None) -> Any:
        """Prints the points over their images."""
    def random_perm(self, /) -> Perm | Any:
        """A permutation of 1…n, each as likely as any other."""
    def orbit(self, x: Any = ..., /, *, by: Any = None) -> Any:
        """All that the group can move `x` to. `(how g x)` is the image of `x`; without it `x` is a point."""
    def orbits(self, objects: Any = ..., /, *, by: Any = None) -> Any:
        """The orbits on some objects, in their order; or on the moved points, or with a number n on 1…n."""
    def transporter(self, x: Any, y: Any = ..., /, *, by: Any = None) -> Perm | Any:
        """An element that takes `x` to `y`, or `false`. With `:by conjugation` it is a `p` with p x p⁻¹ = y."""
    def least_image(self, x: Any = ..., /, *, by: Any = None) -> Any:
        """The least of the orbit, in the order of `sort`. For points, tuples, sets and positions the orbit is not listed."""
    def fixed_points(self, g: Any, objects: Any = ..., /, *, by: Any = None) -> Any:
        """The objects that an element leaves as they are."""
    def action(self, objects: Any = ..., /, *, by: Any = None) -> Map | Any:
        """The homomorphism to the permutations of the objects' positions, for `image` and `kernel`."""
    def coset_action(self, H: Any = ..., /) -> Map | Any:
        """The action on `(lcosets H)`, by multiplication."""
    def regular_action(self, /) -> Map | Any:
        """The action on the elements, by multiplication."""
    def on_points(self, point: Any, /) -> Any:
        """The image of a point."""
    def on_tuples(self, g: Any, points: Any = ..., /) -> Any:
        """The image of each point of a list; or in a group of matrices, of each vector."""
    def on_sets(self, g: Any, points: Any = ..., /) -> Any:
        """The image of a set of points, or of vectors, sorted."""
    def on_sets_of_sets(self, sets: Any, /) -> Any:
        """The image of a set of sets of points, such as a partition or the edges of a graph, sorted."""
    def on_positions(self, list: Any, /) -> Any:
        """A list of anything, such as a colouring, with the item at `i` moved to `(g i)`."""
    def conjugation(self, g: Any, x: Any = ..., /) -> Any:
        """g x g⁻¹, for an element, a subgroup, a coset or a set."""
    def multiplication(self, g: Any, x: Any = ..., /) -> Set | Any:
        """g x, for an element, a subgroup, a coset or a set."""
    def on_vectors(self, m: Any, vector: Any = ..., /) -> Any:
        """A matrix times a column vector."""
    def on_lines(self, m: Any, vector: Any = ..., /) -> Any:
        """The same, scaled so that its first entry that is not zero is 1."""
    def count_colorings(self, colors: Any = ..., /, *, points: Any = None) -> Any:
        """The orbits on colourings of the points from 1 to the last that moves, or to `n`. `colors` is how many there are, or a list of how often each is used."""
    def count_colourings(self, colors: Any = ..., /, *, points: Any = None) -> Any:
        """The orbits on colourings of the points from 1 to the last that moves, or to `n`. `colors` is how many there are, or a list of how often each is used."""
    def colorings(self, colors: Any = ..., /, *, points: Any = None) -> Any:
        """The least colouring of each orbit, with the colours 1, 2, …."""
    def colourings(self, colors: Any = ..., /, *, points: Any = None) -> Any:
        """The least colouring of each orbit, with the colours 1, 2, …."""
    def cycle_index(self, n: Any = ..., /) -> Any:
        """Each cycle type, after the share of the elements that have it."""
    def show_cycle_index(self, n: Any = ..., /) -> Any:
        """Prints the cycle index as a polynomial."""
    def polyhedron(self, part: Any, /, *, reflections: Any = None) -> Group | Any:
        """The rotations of a Platonic solid, as they permute its `faces`, `edges` or `vertices`. Those are numbered from the top down."""
    def cube(self, /) -> Perm | Any:
        """The element of `(rubik)` that some moves make in turn, in Singmaster's notation."""
    def solve_cube(self, /) -> Any:
        """Moves that undo a position, though not the fewest."""
    def show_cube(self, /) -> Any:
        """Prints the net of a position. A facelet has the letter and the colour of the face that it came from."""
    def graph_automorphisms(self, /, *, colors: Any = None, directed: Any = None) -> Group | Any:
        """The permutations of the vertices that keep a graph. Each edge is a list of two points. `colors=` has a colour for each vertex from 1, and so says how many there are."""
    def graph_isomorphism(self, b: Any, /, *, colors: Any = None, directed: Any = None) -> Perm | Any:
        """A permutation that takes the first graph to the second, or `false`. `colors=` holds for both."""
    def canonical_graph(self, /, *, colors: Any = None, directed: Any = None) -> Any:
        """A copy on the vertices from 1, which is `equal` just for isomorphic graphs. Another release may choose another copy."""
    def read_graph(self, k: Any = ..., /) -> Any:
        """The edges in a file of DIMACS, graph6, sparse6 or pairs of numbers. Of several graphs, it is the `k`-th. A vertex on no edge comes as `(5)`, and one with a colour as `(5 :color 2)`."""
    def two_closure(self, /) -> Group | Any:
        """All the permutations of the moved points that keep each orbit on ordered pairs."""
    def moved_points(self, p: Any = ..., /) -> Any:
        """The points that the group, or one permutation, moves."""
    def point_stabilizer(self, point: Any = ..., /) -> Group | Any:
        """The subgroup that fixes a point, or each of a list of points."""
    def point_stabiliser(self, point: Any = ..., /) -> Group | Any:
        """The subgroup that fixes a point, or each of a list of points."""
    def set_stabilizer(self, points: Any = ..., /) -> Group | Any:
        """The subgroup that maps a set of points to itself."""
    def set_stabiliser(self, points: Any = ..., /) -> Group | Any:
        """The subgroup that maps a set of points to itself."""
    def base(self, /) -> Any:
        """Points that only the identity fixes: each is the least that the stabiliser of those before it moves."""
    def strong_generators(self, /) -> Any:
        """Generators among which are generators of each stabiliser along the base."""
    def is_transitive(self, n: Any = ..., /) -> bool:
        """Whether the moved points, or 1…n, are one orbit."""
    def is_primitive(self, /) -> bool:
        """Whether the group is transitive and keeps no blocks but the trivial ones."""
    def blocks(self, a: Any = ..., b: Any = ..., /) -> Any:
        """A system of minimal blocks, or the finest that joins two points. A primitive group has one block."""
    def strip(self, perms: Any = ..., /) -> Any:
        """Sims's stripping: generators of the same group, no two of which first move the same point to the same place."""
    def orbit_witnesses(self, point: Any = ..., /) -> Any:
        """Each point of the orbit, with a permutation that takes `point` there, found breadth first."""
    def schreier_generators(self, point: Any = ..., /) -> Any:
        """Generators of the point's stabiliser, unreduced: one for each point of the orbit and each generator."""
    def chain_table(self, /) -> Any:
        """The textbook's stabiliser chain. A row has its number, the order, the generators before and after stripping, the next point and its orbit's size."""
    def word_for(self, x: Any = ..., /) -> Any:
        """Generator numbers, negative for inverses, whose product is `x`: shortest up to order 100,000, and short beyond."""
    def evaluate_word(self, word: Any = ..., /) -> Perm | Any:
        """The product of the generators with these numbers."""
    def generation_probability(self, /) -> Any:
        """The exact chance that two random elements generate the group."""
    def estimate_generation(self, samples: Any = ..., /) -> Any:
        """That chance by sampling, as `(estimate low high)` at 95%. A seed gives the same on any number of threads."""
    def products(self, rows: Any, columns: Any = ..., /) -> Any:
        """For each element of `rows`, its products with the elements of `columns`."""
    def cayley_table(self, /) -> Any:
        """The whole multiplication table, as a list of rows."""
    def show_table(self, rows: Any = ..., columns: Any = ..., /, *, by: Any = None, omit_identity: Any = None, width: Any = None, to: Any = None) -> Any:
        """Prints a table, in panels that fit. `by=` colours it by cosets, classes or any partition, and sorts a whole table into those blocks."""
    def label(self, names: Any = ..., /) -> Group | Any:
        """The same group under the names of the list `(name element …)`, in that order. An unnamed identity comes first, as `E`; other elements keep their names, and come last."""
    def label_by_words(self, letters: Any = ..., /) -> Group | Any:
        """The same group, with a letter for each generator and each element named by its shortest word. The identity is `e`."""
    def class_product(self, K: Any, L: Any = ..., /) -> Any:
        """How often each element of each class appears in the product of two classes, in the order of `classes`."""
    def class_algebra(self, /) -> Any:
        """The class product of every two classes."""
    def show_class_algebra(self, /, *, width: Any = None, to: Any = None) -> Any:
        """Prints the class products as sums, such as `2K1 + K3`."""
    def show_chain(self, /, *, width: Any = None, to: Any = None) -> Any:
        """Prints `chain_table`."""
    def read_group(self, /, *more: Any) -> Any:
        """The group in a file: a Cayley table in text, a web page or a workbook; generators; or a file of GAP, Magma, Sage, MeatAxe, Group Explorer, KBMAG, ksolve or KPuzzle. Generators may come from several files."""
    def parse_group(self, /) -> Group | Any:
        """The group in a string, in any format that `read_group` reads."""
    def write_group(self, path: Any = ..., /) -> Any:
        """Writes the group so that `read_group` gives it back, with its names. The file's ending picks the format."""
    def to_gap(self, /) -> Any:
        """The group as GAP writes one. A group that is not of permutations is given by a faithful action, or if it is large and polycyclic by its code. One that may be infinite is made by two statements."""
    def subgroup_classes(self, /) -> Any:
        """The conjugacy classes of subgroups. Each is a set, listed only when asked."""
    def maximal_subgroups(self, /) -> Any:
        """The proper subgroups that lie in no other."""
    def maximal_subgroup_classes(self, /) -> Any:
        """The conjugacy classes of maximal subgroups, in the order of `subgroup_classes`."""
    def table_of_marks(self, /) -> Any:
        """For each class of subgroups, a row: how many of its cosets a subgroup of each class fixes."""
    def minimal_normal_subgroups(self, /) -> Any:
        """The normal subgroups that hold no other but the trivial one."""
    def socle(self, /) -> Group | Any:
        """The product of the minimal normal subgroups; or of a module, the sum of the minimal submodules."""
    def solvable_radical(self, /) -> Group | Any:
        """The largest solvable normal subgroup."""
    def hall(self, primes: Any = ..., /) -> Group | Any:
        """A subgroup whose order has only these primes, and whose index has none of them; or `false`, which a solvable group never gives."""
    def p_core(self, p: Any = ..., /) -> Group | Any:
        """The largest normal subgroup whose order is a power of the prime `p`."""
    def direct_factors(self, /) -> Any:
        """Subgroups whose direct product is the group, by order. None of them is a direct product itself."""
    def complements(self, N: Any = ..., /) -> Any:
        """One from each class of the subgroups that meet the normal subgroup `N` in the identity, and with it make the group."""
    def subgroups_by_generators(self, /) -> Any:
        """For each subgroup, the positions of a smallest set of generators, in the order of the 2019 paper."""
    def sylow(self, p: Any = ..., /) -> Group | Any:
        """A subgroup whose order is the largest power of the prime `p` that divides the group's."""
    def sylow_subgroups(self, p: Any = ..., /) -> Set | Any:
        """The set of all Sylow p-subgroups."""
    def normal_closure(self, set: Any = ..., /) -> Group | Any:
        """The least normal subgroup that holds the set."""
    def core(self, H: Any = ..., /) -> Group | Any:
        """The largest normal subgroup within `H`."""
    def frattini(self, /) -> Group | Any:
        """The intersection of the maximal subgroups."""
    def fitting(self, /) -> Group | Any:
        """The largest nilpotent normal subgroup."""
    def abelian_invariants(self, /) -> Any:
        """The prime powers that are the orders of the cyclic factors of G/G′, ascending."""
    def invariant_factors(self, /) -> Any:
        """The orders of the fewest cyclic factors of G/G′, each dividing the next."""
    def nilpotency_class(self, /) -> Any:
        """The length of the lower central series, or `false` if the group is not nilpotent."""
    def derived_series(self, /) -> Any:
        """The group, its commutator subgroup, that one's, and so on."""
    def lower_central_series(self, /) -> Any:
        """From the group down, each term the commutators of the last with the whole group."""
    def upper_central_series(self, /) -> Any:
        """From the identity up, each term what is central modulo the last."""
    def chief_series(self, /) -> Any:
        """From the group down, normal subgroups with no other between them."""
    def composition_series(self, /) -> Any:
        """From the group down, each term a maximal normal subgroup of the last."""
    def composition_factors(self, /) -> Any:
        """The names of the simple factors of the composition series; or of a module, its irreducible factors, by dimension."""
    def isomorphism(self, H: Any = ..., /) -> Map | Any:
        """A function that is an isomorphism from `G` onto `H`, or `false`."""
    def is_isomorphic(self, H: Any = ..., /) -> bool:
        """Whether there is an isomorphism, of two groups or of two modules."""
    def homomorphism(self, H: Any, f_or_generators: Any = ..., images: Any = ..., /) -> Map | Any:
        """The map from `G` to `H` that a function gives, or that sends the generators to the images. If it is no homomorphism, the error has a witness. Past order 100,000 a function is checked only at random, and a note says so."""
    def kernel(self, /) -> Group | Any:
        """The subgroup that a homomorphism sends to the identity, or on which a character equals its degree."""
    def image(self, K: Any = ..., /) -> Group | Any:
        """The subgroup that a homomorphism reaches, or the image of a subgroup."""
    def is_faithful(self, /) -> bool:
        """Whether the kernel of an action, a representation or a character is trivial."""
    def is_injective(self, /) -> bool:
        """Whether a map has a trivial kernel."""
    def is_surjective(self, /) -> bool:
        """Whether a map reaches all of its second group. That of an action or a representation is its image."""
    def preimage(self, y: Any, /) -> Set | Any:
        """All that maps to an element, which is a coset of the kernel or `()`; or all that maps into a subgroup."""
    def quotient_map(self, N: Any = ..., /) -> Map | Any:
        """The homomorphism that sends each element to its coset in the `quotient_group`."""
    def homomorphisms(self, H: Any = ..., /) -> Any:
        """Every homomorphism from `G` to `H`."""
    def automorphisms(self, /) -> Any:
        """Every automorphism, as a function on the elements."""
    def automorphism_group(self, /) -> Group | Any:
        """The automorphisms, as they permute the positions of the elements. Past order 16,384 they are shown on only some elements, which generate the group."""
    def inner_automorphism_group(self, /) -> Group | Any:
        """The subgroup of `automorphism_group` that conjugation gives."""
    def outer_automorphism_group(self, /) -> Group | Any:
        """The `quotient_group` of all the automorphisms by the inner ones."""
    def as_automorphism(self, a: Any = ..., /) -> Map | Any:
        """The map that an element of `automorphism_group` stands for. For an outer automorphism, which is a coset, it is that of its first member."""
    def is_characteristic(self, H: Any = ..., /) -> bool:
        """Whether every automorphism takes the subgroup to itself."""
    def characteristic_subgroups(self, /) -> Any:
        """Those of the `nsubgroups` that every automorphism keeps, in the same order."""
    def holomorph(self, /) -> Group | Any:
        """The split extension by all the automorphisms. Up to order 100,000 it permutes the positions of the elements."""
    def identify(self, /) -> Any:
        """The order and number of the small group that is isomorphic to it, for an order that `small_group` has."""
    def identify_transitive(self, /) -> Any:
        """The degree and number of the transitive group that it becomes when the points that it moves are renamed. `(5 3)` is also written 5T3."""
    def identify_primitive(self, /) -> Any:
        """The degree and number of the primitive group that it becomes when the points that it moves are renamed."""
    def structure(self, /) -> Any:
        """A short name, the same for isomorphic groups: `x` is a direct product, `:` a split extension, and `.` one that does not split. A note says if that could not be settled. Two groups may share a name; `identify` tells them apart."""
    def name(self, /) -> Any:
        """The name that books use, such as SD16, M16, F21 or He3. Any other group has its `structure`, and then its number if another group has that too. `named_group` reads it."""
    def presentation(self, /, *, cosets: Any = None) -> Group | Any:
        """The group with these generators and relations. If it is finite, its elements are named by their shortest words. `cosets=` raises the limit on the work of finding out."""
    def presentation_of(self, /) -> Any:
        """A string that `presentation` reads as an isomorphic group, with few generators."""
    def is_finite(self, /, *, cosets: Any = None) -> bool:
        """Whether the group is finite. Either answer is proved, and where neither can be, that is an error. `cosets=` raises the limit on the work, which then goes on from where it stopped."""
    def simplify(self, /) -> Group | Any:
        """The same group with fewer generators and shorter relators, where those are found."""
    def low_index_subgroups(self, n: Any = ..., /) -> Any:
        """One subgroup from each conjugacy class of those of index at most `n`, by index. The first is the whole group."""
    def p_quotient(self, p: Any, class_: Any = ..., /) -> Group | Any:
        """The largest quotient that is a `p`-group of at most this exponent-p class, as a `pc_group`."""
    def free_group(self, /) -> Group | Any:
        """The free group on `n` letters."""
    def braid_group(self, /) -> Group | Any:
        """The braids on `n` strings, where `s1` crosses the first two."""
    def frieze_group(self, /) -> Group | Any:
        """One of the 7 groups of a pattern on a strip. `x` is its translation, `r` a half turn, `m` a mirror and `g` a glide."""
    def wallpaper_group(self, /) -> Group | Any:
        """One of the 17 groups of a pattern on the plane. `x` and `y` are its translations, `r` a turn, `m` a mirror and `g` a glide. An orbifold's symbol, such as `\"4*2\"`, is a name too."""
    def point_group_of(self, /) -> Group | Any:
        """A frieze or wallpaper group modulo its translations, in the letters that are left."""
    def draw_pattern(self, path: Any = ..., /, *, title: Any = None, marks: Any = None) -> Any:
        """Draws a pattern that has this frieze or wallpaper group, as `.svg` or `.tex`. `marks=` adds its mirrors, glides and centres of turns, and one cell."""
    def galois_group(self, /) -> Group | Any:
        """The Galois group over the rationals, as it permutes the `roots`. It is proved."""
    def roots(self, /) -> Any:
        """The distinct complex roots, each as its real and imaginary parts. The real roots come first."""
    def is_solvable_by_radicals(self, /) -> bool:
        """Whether all the roots can be written with radicals, which is whether the Galois group is solvable."""
    def is_irreducible(self, p: Any = ..., /) -> bool:
        """Whether it is irreducible over the rationals, or modulo the prime `p`. It takes a module too."""
    def discriminant(self, /) -> Any:
        """The discriminant, which is 0 just if a root is repeated."""
    def minimal_polynomial(self, /) -> Any:
        """The monic polynomial of least degree that has this exact number for a root."""
    def fixed_field(self, H: Any, /) -> Any:
        """The minimal polynomial of a generator of the field that a subgroup of the `galois_group` fixes."""
    def draw_galois(self, path: Any = ..., /, *, title: Any = None) -> Any:
        """Draws the subfields of the splitting field beside the subgroups that fix them, as `.svg` or `.tex`."""
    def characters(self, /) -> Any:
        """The irreducible characters, exactly: rows by degree, the trivial one first, and columns in the order of `classes`."""
    def character_degrees(self, /) -> Any:
        """The degree of each row of `characters`."""
    def number_of_classes(self, /) -> Any:
        """How many conjugacy classes there are. For GL, SL, Sn and An a formula gives it, and a solvable group lists none."""
    def symmetric_character(self, cycle_type: Any, /) -> Any:
        """The character of Sn for a partition of n, at the permutations with those cycles. Fixed points may be left out."""
    def show_characters(self, /, *, sorted: Any = None, width: Any = None, to: Any = None) -> Any:
        """Prints the character table, with the classes' names and sizes, and an element of each if those are short. Sorted, the columns go by the order of the elements, and then by size."""
    def is_same_character_table(self, H: Any = ..., /) -> bool:
        """Whether the two tables are the same, but for the order of their rows and columns."""
    def complex_conjugate(self, /) -> Any:
        """The complex conjugate of a number, or of a class function."""
    def permutation_character(self, objects: Any = ..., /, *, by: Any = None) -> ClassFunction | Any:
        """For each class, how many of the objects its elements fix. They are the moved points, 1…n for a number n, a list, or those of a map that `action` has made."""
    def decompose(self, values: Any = ..., /) -> Any:
        """How often each row of `characters` comes in the character with these values on the classes."""
    def show_decomposition(self, chi: Any = ..., /) -> Any:
        """Prints a class function as a sum of the rows of `characters`."""
    def inner_product(self, a: Any, b: Any = ..., /) -> Any:
        """The mean over the group of `a` times the complex conjugate of `b`."""
    def tensor(self, /, *psi: Any) -> Any:
        """The product of characters, class by class; or the tensor product of modules."""
    def induce(self, H: Any, chi: Any = ..., /) -> ClassFunction | Any:
        """The character that is induced from one of a subgroup, which is in the order of that subgroup's own `classes`. One that knows its group can be written first, as `(induce chi G)`."""
    def restrict(self, H: Any, chi: Any = ..., /) -> ClassFunction | Any:
        """A character on the classes of a subgroup. It can also be written `(restrict chi H)`."""
    def lift(self, f: Any = ..., /) -> Any:
        """A character of a `quotient_group`, as one of the group itself; or that of the image of `f`, as one of its source."""
    def symmetric_power(self, chi: Any, k: Any = ..., /) -> ClassFunction | Any:
        """The character of the k-th symmetric power."""
    def exterior_power(self, chi: Any, k: Any = ..., /) -> ClassFunction | Any:
        """The character of the k-th exterior power."""
    def indicator(self, chi: Any = ..., /) -> Any:
        """Frobenius and Schur's. For an irreducible character it is 1 with real matrices, 0 with values that are not real, and else -1."""
    def character_kernel(self, chi: Any = ..., /) -> Group | Any:
        """The normal subgroup on which a character equals its degree."""
    def power_map(self, k: Any = ..., /) -> Any:
        """For each class, the position of the class of its k-th powers."""
    def representation(self, chi_or_matrices: Any = ..., /) -> Map | Any:
        """A homomorphism to exact matrices: one with the irreducible character `chi`, or the one that sends the generators to the matrices."""
    def character_of(self, /) -> ClassFunction | Any:
        """The traces of a homomorphism to exact matrices, or the fixed points of one to permutations."""
    def irrep_names(self, /) -> Any:
        """The name of each row of `characters`: Mulliken's label in a point group, and otherwise χ1, χ2, …."""
    def point_group(self, /) -> Group | Any:
        """The point group with this Schoenflies symbol, such as `C3v`, `D5d`, `S8` or `Oh`, with his names for its operations."""
    def molecule_symmetry(self, /, *, tolerance: Any = None) -> Any:
        """The symbol of the point group of the molecule in an `.xyz` file. A symmetry may miss each atom by `t`, which is 0.05 unless given."""
    def show_point_group(self, /, *, width: Any = None, to: Any = None) -> Any:
        """Prints its character table as Cotton does, with the linear functions, rotations and quadratic functions of each row."""
    def reduce_character(self, values: Any, /) -> Any:
        """How often each row of that table comes in a character, as `(count label)` pairs. The values are in the order of its columns."""
    def vibrations(self, unmoved: Any = ..., /, *, tolerance: Any = None) -> Any:
        """The same pairs for the vibrations of a molecule that is not linear, from how many atoms each class leaves in place. The path of an `.xyz` file may stand for both."""
    def show_vibrations(self, unmoved: Any = ..., /, *, tolerance: Any = None, width: Any = None, to: Any = None) -> Any:
        """Prints the working for `vibrations`, and which are seen in the infrared and in Raman."""
    def g_module(self, q: Any, matrices: Any = ..., /) -> Any:
        """The module over GF(q) on whose columns the `generators` act by these matrices. If they break a relation, the error has it."""
    def trivial_module(self, q: Any = ..., /) -> Any:
        """GF(q), with every element acting as 1."""
    def permutation_module(self, q: Any = ..., /) -> Any:
        """The module whose basis is the moved points."""
    def regular_module(self, q: Any = ..., /) -> Any:
        """The module whose basis is the elements, which multiply it from the left."""
    def natural_module(self, /) -> Any:
        """The columns that a group of matrices over a finite field acts on."""
    def dimension(self, /) -> Any:
        """The dimension of a module over its field."""
    def dual(self, /) -> Any:
        """The linear forms on a module."""
    def submodule(self, vectors: Any, /) -> Any:
        """The least submodule that holds the vectors."""
    def quotient_module(self, N: Any, /) -> Any:
        """The quotient by a submodule, or by the one that some vectors generate."""
    def module_radical(self, /) -> Any:
        """The meet of the maximal submodules."""
    def module_basis(self, /) -> Any:
        """The basis of a submodule, as vectors of the module that it was taken from. Any other has the standard basis."""
    def module_matrices(self, elements: Any = ..., /) -> Any:
        """The matrices of the `generators`, or of some other elements."""
    def module_maps(self, N: Any, /) -> Any:
        """A basis of the homomorphisms from `M` to `N`, as matrices that act on columns."""
    def write_module(self, path: Any, /) -> Any:
        """Writes the matrices in the MeatAxe's text format. The ending `.mtx` or `.m1` also gives each a file of its own."""
    def read_module(self, /, *path: Any) -> Any:
        """The module of some MeatAxe files, which have a matrix for each generator. With no group, it is of the one that they generate."""
    def irreducible_modules(self, q: Any = ..., /) -> Any:
        """One of each irreducible module over GF(q), by dimension."""
    def brauer_characters(self, p: Any = ..., /) -> Any:
        """The irreducible Brauer characters, by degree. They have a value for each of the `classes` whose order is prime to `p`."""
    def decomposition_matrix(self, p: Any = ..., /) -> Any:
        """For each row of `characters`, how often each of the `brauer_characters` comes in it."""
    def p_blocks(self, p: Any = ..., /) -> Any:
        """The blocks, as lists of positions in `characters`. The principal one comes first."""
    def cohomology_dimension(self, k: Any, /) -> Any:
        """The dimension of the k-th cohomology group over the module's field, for `k` from 0 to 2."""
    def extensions(self, /) -> Any:
        """The groups that have `M` as a normal subgroup, with its group as the quotient and that action, up to isomorphism. The split one comes first."""
    def schur_multiplier(self, /) -> Any:
        """The orders of the cyclic factors of the Schur multiplier, as `abelian_invariants` gives them."""
    def schur_cover(self, /) -> Group | Any:
        """A largest central extension whose kernel lies in its commutator subgroup. Unless `G` is perfect, there may be others."""
    def describe(self, /) -> Any:
        """One screen on the group. It leaves out what would take long, and says so."""
    def sylow_numbers(self, /) -> Any:
        """For each prime that divides an order, up to 10^15, how many Sylow subgroups the theorems allow. `explain` draws the usual conclusions."""
    def show_lattice(self, /, *, width: Any = None, to: Any = None) -> Any:
        """Prints the subgroups, each with those just below it. Past 40 subgroups, it prints their classes."""
    def draw_lattice(self, path: Any = ..., /, *, title: Any = None, highlight: Any = None) -> Any:
        """Draws the subgroup lattice, as `.svg`, `.tex` or `.dot`. Past 40 subgroups, a node is a class. What is highlighted is a subgroup, or a list of them."""
    def draw_cayley_graph(self, path: Any = ..., /, *, generators: Any = None, title: Any = None, highlight: Any = None, radius: Any = None) -> Any:
        """Draws the Cayley graph, as `.svg`, `.tex` or `.dot`, with an arrow from x to x·g for each generator g. Unless some are given, it picks those that give the fewest crossings. An infinite group is drawn to a radius."""
    def draw_cycle_graph(self, path: Any = ..., /, *, title: Any = None, highlight: Any = None) -> Any:
        """Draws the cycle graph, as `.svg`, `.tex` or `.dot`: a polygon through the powers of an element, for each maximal cyclic subgroup."""
    def draw_table(self, path: Any = ..., /, *, by: Any = None, title: Any = None, highlight: Any = None) -> Any:
        """Draws the multiplication table as `.svg` or `.tex`, coloured by element, or in blocks by cosets, classes or any partition."""
    def draw_map(self, path: Any = ..., /, *, title: Any = None) -> Any:
        """Draws a homomorphism as `.svg` or `.tex`: its kernel and its other fibres, each with an arrow to its image."""
    def draw_symmetry(self, g: Any = ..., path: Any = ..., /, *, solid: Any = None, title: Any = None) -> Any:
        """Draws a labelled polygon or solid before and after g, as `.tex`, or as `.svg`, in which it moves. The group is cyclic or dihedral, or as `polyhedron` gives it. `solid=` chooses among solids that it moves alike."""
    def explore(self, path: Any = ..., /) -> Any:
        """Writes one HTML page, which works offline, on which the lattice, the Cayley graph, the table and the classes all show the subgroup or the elements that are picked."""
    def plot(self, path: Any = ..., /, *, title: Any = None, x_label: Any = None, y_label: Any = None) -> Any:
        """Draws one series or a list of them as `.svg` or `.tex`. A series is a list of points `(x y)`, or of numbers, and may start with its name."""
    def report(self, path: Any = ..., /) -> Any:
        """Writes one HTML page with the description, the pictures, the classes and the character table."""
    def save_transcript(self, /) -> Any:
        """Writes the inputs that have succeeded, as a script that runs again."""
    def lesson(self, /) -> Any:
        """Lists the lessons, or starts one, by its number or its file. At the prompt it waits at each exercise; elsewhere it runs straight through."""
    def answer(self, value: Any = ..., /) -> Any:
        """Checks an answer to the lesson's exercise, and goes on if it is right. A string is a formula, which at the prompt needs no quotes. In a submission to a sheet, `x` is the id of a question."""
    def say(self, /, *text: Any) -> Any:
        """For writing lessons: prints a paragraph, wrapped to fit."""
    def demo(self, /, *form: Any) -> Any:
        """For writing lessons: prints each quoted form after a prompt, runs it, and prints its value."""
    def exercise(self, solution: Any, hint: Any, test: Any = ..., /) -> Any:
        """For writing lessons: an answer is right if it passes the test, or else is by `is_same_answer` the value of the quoted solution. In a script the solution is shown."""
    def question(self, text: Any, solution: Any, /, *, points: Any = None, check: Any = None) -> Any:
        """For writing sheets: a question, in the current group, for one point unless more are given. An answer is right if it passes the check, or else by `is_same_answer`. Outside `--sheet` and `--mark` it is printed."""
    def is_same_answer(self, a: Any, b: Any = ..., /) -> bool:
        """Whether two answers are the same mathematics: an element by another word, a set in another order, a subgroup by other generators, or a group by another name. A string is read as a formula."""

__all__ = [
    "car",
    "first",
    "cdr",
    "cadr",
    "caar",
    "cdar",
    "cddr",
    "caaar",
    "caadr",
    "cadar",
    "caddr",
    "cdaar",
    "cdadr",
    "cddar",
    "cdddr",
    "caaaar",
    "caaadr",
    "caadar",
    "caaddr",
    "cadaar",
    "cadadr",
    "caddar",
    "cadddr",
    "cdaaar",
    "cdaadr",
    "cdadar",
    "cdaddr",
    "cddaar",
    "cddadr",
    "cdddar",
    "cddddr",
    "cons",
    "list",
    "append",
    "null",
    "atom",
    "eq",
    "equal",
    "length",
    "last",
    "reverse",
    "item",
    "position",
    "take",
    "drop",
    "zip",
    "range",
    "map",
    "filter",
    "find",
    "count",
    "any",
    "all",
    "fold",
    "unique",
    "sort",
    "tally",
    "apply",
    "sum",
    "product",
    "plus",
    "minus",
    "times",
    "divide",
    "mod",
    "div",
    "expt",
    "sqrt",
    "root_of_unity",
    "floor",
    "ceiling",
    "round",
    "numerator",
    "denominator",
    "binomial",
    "gcd",
    "lcm",
    "abs",
    "min",
    "max",
    "is_equal_number",
    "is_less",
    "is_greater",
    "is_at_most",
    "is_at_least",
    "float",
    "factorial",
    "factorize",
    "is_prime",
    "divisors",
    "is_zero",
    "is_even",
    "is_odd",
    "totient",
    "is_number",
    "is_integer",
    "is_string",
    "is_symbol",
    "is_list",
    "is_function",
    "is_perm",
    "is_group",
    "string",
    "format",
    "join",
    "split",
    "substring",
    "parse",
    "dict",
    "get",
    "put",
    "keys",
    "values",
    "group_by",
    "subsets",
    "tuples",
    "arrangements",
    "partitions",
    "seed",
    "random",
    "random_element",
    "shuffle",
    "read_lines",
    "write_lines",
    "read_rows",
    "show_rows",
    "not_",
    "print",
    "error",
    "assert_",
    "eval",
    "load",
    "save_session",
    "load_session",
    "args",
    "exit",
    "quit",
    "help",
    "gensym",
    "expand",
    "watch",
    "latex",
    "set",
    "consider",
    "by_kind",
    "use",
    "group",
    "table_group",
    "group_from_rule",
    "symmetric",
    "alternating",
    "cyclic",
    "dihedral",
    "D",
    "abelian",
    "dicyclic",
    "semidihedral",
    "extraspecial",
    "integers_mod",
    "Z",
    "units_mod",
    "U",
    "direct_product",
    "semidirect_product",
    "central_product",
    "wreath_product",
    "D4",
    "klein",
    "quaternion",
    "heisenberg",
    "rubik",
    "mathieu",
    "gl",
    "sl",
    "sp",
    "gu",
    "su",
    "go",
    "so",
    "omega",
    "pgl",
    "psl",
    "psp",
    "psu",
    "agl",
    "matrix_group",
    "det",
    "trace",
    "transpose",
    "matrix_product",
    "rank",
    "nullspace",
    "characteristic_polynomial",
    "small_group",
    "small_groups",
    "number_of_groups",
    "abelian_groups",
    "transitive_group",
    "transitive_groups",
    "primitive_group",
    "primitive_groups",
    "perfect_groups",
    "simple_groups",
    "suzuki",
    "coxeter",
    "sporadic",
    "named_group",
    "pc_group",
    "pc_code",
    "elem",
    "subset",
    "remove",
    "erase",
    "amonglist",
    "union",
    "intersection",
    "difference",
    "assoc",
    "assoc_star",
    "cartesian",
    "unions",
    "equal_star",
    "same_star",
    "member",
    "among_star",
    "tallycomplement",
    "gp",
    "a_1",
    "unit",
    "gelements",
    "elements",
    "lgp",
    "rgp",
    "multigp",
    "monogp",
    "complexgp",
    "commutator",
    "comop",
    "conjugate",
    "conjugates",
    "inverses",
    "hull",
    "cycle",
    "cyclicgroups",
    "cyclic_subgroups",
    "subgroups",
    "nsubgroups",
    "normal_subgroups",
    "classpairs",
    "center",
    "centre",
    "comsgroup",
    "derived_subgroup",
    "normalizer",
    "normaliser",
    "stabilizer",
    "stabiliser",
    "centralizer",
    "centraliser",
    "central",
    "eqrelation",
    "xsection",
    "lcosets",
    "left_cosets",
    "rcosets",
    "right_cosets",
    "dblcosets",
    "double_cosets",
    "classes",
    "conjugacy_classes",
    "hclasses",
    "factorgroup",
    "quotient_group",
    "cosetrep",
    "order",
    "element",
    "inverse",
    "power",
    "generators",
    "minimal_generators",
    "minimal_degree",
    "class_equation",
    "index",
    "class_of",
    "representative",
    "exponent",
    "conjugator",
    "is_abelian",
    "is_cyclic",
    "is_solvable",
    "is_soluble",
    "is_supersolvable",
    "is_supersoluble",
    "is_nilpotent",
    "is_simple",
    "is_perfect",
    "is_normal",
    "is_subgroup",
    "perm",
    "then",
    "perm_from_images",
    "images",
    "cycles",
    "cycle_type",
    "sign",
    "transpositions",
    "permutation_matrix",
    "show_two_line",
    "random_perm",
    "orbit",
    "orbits",
    "transporter",
    "least_image",
    "fixed_points",
    "action",
    "coset_action",
    "regular_action",
    "on_points",
    "on_tuples",
    "on_sets",
    "on_sets_of_sets",
    "on_positions",
    "conjugation",
    "multiplication",
    "on_vectors",
    "on_lines",
    "count_colorings",
    "count_colourings",
    "colorings",
    "colourings",
    "cycle_index",
    "show_cycle_index",
    "polyhedron",
    "cube",
    "solve_cube",
    "show_cube",
    "graph_automorphisms",
    "graph_isomorphism",
    "canonical_graph",
    "read_graph",
    "two_closure",
    "moved_points",
    "point_stabilizer",
    "point_stabiliser",
    "set_stabilizer",
    "set_stabiliser",
    "base",
    "strong_generators",
    "is_transitive",
    "is_primitive",
    "blocks",
    "strip",
    "orbit_witnesses",
    "schreier_generators",
    "chain_table",
    "word_for",
    "evaluate_word",
    "generation_probability",
    "estimate_generation",
    "products",
    "cayley_table",
    "show_table",
    "label",
    "label_by_words",
    "class_product",
    "class_algebra",
    "show_class_algebra",
    "show_chain",
    "read_group",
    "parse_group",
    "write_group",
    "to_gap",
    "subgroup_classes",
    "maximal_subgroups",
    "maximal_subgroup_classes",
    "table_of_marks",
    "minimal_normal_subgroups",
    "socle",
    "solvable_radical",
    "hall",
    "p_core",
    "direct_factors",
    "complements",
    "subgroups_by_generators",
    "sylow",
    "sylow_subgroups",
    "normal_closure",
    "core",
    "frattini",
    "fitting",
    "abelian_invariants",
    "invariant_factors",
    "nilpotency_class",
    "derived_series",
    "lower_central_series",
    "upper_central_series",
    "chief_series",
    "composition_series",
    "composition_factors",
    "isomorphism",
    "is_isomorphic",
    "homomorphism",
    "kernel",
    "image",
    "is_faithful",
    "is_injective",
    "is_surjective",
    "preimage",
    "quotient_map",
    "homomorphisms",
    "automorphisms",
    "automorphism_group",
    "inner_automorphism_group",
    "outer_automorphism_group",
    "as_automorphism",
    "is_characteristic",
    "characteristic_subgroups",
    "holomorph",
    "identify",
    "identify_transitive",
    "identify_primitive",
    "structure",
    "name",
    "presentation",
    "presentation_of",
    "is_finite",
    "simplify",
    "low_index_subgroups",
    "p_quotient",
    "free_group",
    "braid_group",
    "frieze_group",
    "wallpaper_group",
    "frieze_groups",
    "wallpaper_groups",
    "point_group_of",
    "draw_pattern",
    "galois_group",
    "roots",
    "is_solvable_by_radicals",
    "is_irreducible",
    "discriminant",
    "minimal_polynomial",
    "fixed_field",
    "draw_galois",
    "characters",
    "character_degrees",
    "number_of_classes",
    "symmetric_character",
    "show_characters",
    "is_same_character_table",
    "complex_conjugate",
    "permutation_character",
    "decompose",
    "show_decomposition",
    "inner_product",
    "tensor",
    "induce",
    "restrict",
    "lift",
    "symmetric_power",
    "exterior_power",
    "indicator",
    "character_kernel",
    "power_map",
    "representation",
    "character_of",
    "irrep_names",
    "point_group",
    "molecule_symmetry",
    "show_point_group",
    "reduce_character",
    "vibrations",
    "show_vibrations",
    "g_module",
    "trivial_module",
    "permutation_module",
    "regular_module",
    "natural_module",
    "dimension",
    "dual",
    "submodule",
    "quotient_module",
    "module_radical",
    "module_basis",
    "module_matrices",
    "module_maps",
    "write_module",
    "read_module",
    "irreducible_modules",
    "brauer_characters",
    "decomposition_matrix",
    "p_blocks",
    "cohomology_dimension",
    "extensions",
    "schur_multiplier",
    "schur_cover",
    "describe",
    "sylow_numbers",
    "show_lattice",
    "draw_lattice",
    "draw_cayley_graph",
    "draw_cycle_graph",
    "draw_table",
    "draw_map",
    "draw_symmetry",
    "explore",
    "plot",
    "report",
    "save_transcript",
    "lesson",
    "answer",
    "hint",
    "next",
    "say",
    "demo",
    "exercise",
    "question",
    "is_same_answer",
]
