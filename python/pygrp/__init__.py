"""Finite groups: quick, exact, and with nothing else to install.

>>> import pygrp
>>> G = pygrp.Group("(1,2)", "(1,2,3,4)")
>>> G.order(), G.sylow(2).name(), pygrp.Perm("(1,3)") in G
(24, 'D4', True)

Every function of grp is here, with _ for -, is_x for x? and keywords for options, and is a method of its first
argument. Points count from 1, and p * q applies q first.
"""

from . import _functions, _native
from ._code import explain as explain
from ._code import math as math
from ._code import run as run
from ._display import Page as Page
from ._display import Picture as Picture
from ._errors import Error as Error
from ._errors import Note as Note
from ._native import Perm as Perm
from ._native import Value as Value
from ._sympy import from_sympy as from_sympy
from ._sympy import to_sympy as to_sympy
from ._values import ClassFunction as ClassFunction
from ._values import Cyclotomic as Cyclotomic
from ._values import Dictionary as Dictionary
from ._values import Function as Function
from ._values import Group as Group
from ._values import Map as Map
from ._values import Set as Set
from ._values import Symbol as Symbol

# To import `typing` would take longer than all the rest.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from ._functions import *  # noqa: F403

__version__ = _native.VERSION

_functions.export_to(globals())
