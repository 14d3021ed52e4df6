"""A census of the small groups on Dask: a row of CSV for each.

    python census.py FROM TO [SCHEDULER]

Without a scheduler's address it starts a cluster on this machine. To ask other questions, change `row`.
"""

import csv
import sys

import dask.bag
from dask.distributed import Client

import pygrp


def row(G: pygrp.Group) -> list[object]:
    return [*G.identify(), G.structure(), len(G.classes()), len(G.normal_subgroups()), G.automorphism_group().order()]


if __name__ == "__main__":
    if len(sys.argv) not in (3, 4):
        sys.exit(__doc__)
    groups = [G for n in range(int(sys.argv[1]), int(sys.argv[2]) + 1) for G in pygrp.small_groups(n)]
    # The threads of a process take turns at pygrp, so each worker has one.
    with Client(sys.argv[3]) if sys.argv[3:] else Client(threads_per_worker=1, dashboard_address=None):
        rows = dask.bag.from_sequence(groups).map(row).compute()
    heading = ["order", "number", "structure", "classes", "normal subgroups", "automorphisms"]
    csv.writer(sys.stdout, lineterminator="\n").writerows([heading, *rows])
