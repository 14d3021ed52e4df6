"""Ctrl-C, threads and forks. A test that fails here would hang, so each has a process of its own."""

import subprocess
import sys
import textwrap

import pytest

on_unix = pytest.mark.skipif(sys.platform == "win32", reason="it sends a signal, or forks")

ENDLESS = {
    "the Lisp": 'pygrp.run("(while true 1)")',
    "a walk": "pygrp.count(pygrp.is_even, pygrp.symmetric(12))",
    "all cores": "pygrp.symmetric(30).estimate_generation(10**7)",
    "a Python function": "pygrp.count(lambda g: True, pygrp.symmetric(12))",
    "iteration": "sum(map(bool, pygrp.symmetric(13)))",
}


def run(code):
    program = "import os, signal, threading, time, pygrp\n" + textwrap.dedent(code)
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, timeout=120)
    assert done.returncode == 0, done.stderr
    return done.stdout.strip()


@on_unix
@pytest.mark.parametrize("job", ENDLESS.values(), ids=ENDLESS.keys())
def test_ctrl_c_stops_any_call(job):
    # Jupyter sets the handler before each cell. The sender is another process, which needs no lock.
    code = f"""
        import subprocess
        pygrp.klein()
        signal.signal(signal.SIGINT, signal.default_int_handler)
        try:
            subprocess.Popen(f"sleep 0.3; kill -INT {{os.getpid()}}", shell=True)
            {job}
        except KeyboardInterrupt:
            print(pygrp.symmetric(5).order())
    """
    assert run(code) == "120"


@pytest.mark.parametrize("job", ["the Lisp", "all cores"])
def test_other_threads_run_during_a_call(job):
    # A shell's background job starts with the signal ignored, and `interrupt_main` then does nothing.
    code = f"""
        import _thread
        signal.signal(signal.SIGINT, signal.default_int_handler)
        threading.Timer(0.3, _thread.interrupt_main).start()
        try:
            {ENDLESS[job]}
        except KeyboardInterrupt:
            print("stopped")
    """
    assert run(code) == "stopped"


@on_unix
def test_a_signals_handler_cannot_use_the_interpreter():
    code = """
        signal.signal(signal.SIGALRM, lambda *_: pygrp.klein())
        signal.setitimer(signal.ITIMER_REAL, 0.3)
        try:
            pygrp.run("(while true 1)")
        except pygrp.Error as error:
            print(error)
    """
    assert "middle of a call" in run(code)


def test_threads_take_turns():
    code = """
        from concurrent.futures import ThreadPoolExecutor
        def slow(g):
            time.sleep(0)
            return g.order() == 2
        def ask(G):
            return pygrp.count(slow, G), len(G.subgroups()), len({g * h for g in G for h in G})
        groups = [G for n in (12, 16, 24) for G in pygrp.small_groups(n)] * 2
        with ThreadPoolExecutor(8) as pool:
            print(list(pool.map(ask, groups)) == list(map(ask, groups)))
    """
    assert run(code) == "True"


def test_a_function_that_waits_for_another_threads_call_gets_an_error():
    code = """
        from concurrent.futures import ThreadPoolExecutor
        try:
            pygrp.map(lambda n: ThreadPoolExecutor().submit(pygrp.symmetric, n).result(), [3])
        except pygrp.Error as error:
            print(error)
    """
    assert "must not wait" in run(code)


@on_unix
def test_a_forked_process_needs_none_of_its_parents_threads():
    code = """
        import multiprocessing
        def ask(n):
            return len(pygrp.symmetric(n).subgroup_classes()), pygrp.random(1, 10**18)
        ask(7)
        with multiprocessing.get_context("fork").Pool(2, maxtasksperchild=1) as pool:
            counts, drawn = zip(*pool.map(ask, [7, 7, 7], chunksize=1))
        print(counts, len(set(drawn)))
    """
    assert run(code) == "(96, 96, 96) 3"
