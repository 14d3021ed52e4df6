"""The kernel, through Jupyter's own client. `run` installs both."""

import json
import pathlib
import queue
import socket
import subprocess
import sys
import tempfile
import time
import unittest

import jupyter_kernel_test
import nbformat
from jupyter_client.manager import start_new_kernel
from jupyter_client.session import Session

PROJECT = pathlib.Path(__file__).parents[2]
PATIENCE = 30
FOR_EVER = "(let again () (again))"


class Protocol(jupyter_kernel_test.KernelTests):
    kernel_name = "grp"
    language_name = "grp"
    file_extension = ".grp"
    code_hello_world = '(print "hello, world")'
    code_stderr = "(time (define x 1))"
    completion_samples = [{"text": "(dblc", "matches": {"dblcosets"}}]
    complete_code_samples = ["1", "(order (D4)) ; (", '"("']
    incomplete_code_samples = ["(order (D4)", '"open', "'"]
    invalid_code_samples = ["(order))"]
    code_generate_error = "(centr)"
    code_execute_result = [{"code": "(order (rubik))", "result": "43252003274489856000"}]
    code_display_data = [
        {"code": "(draw-lattice (D4))", "mime": "image/svg+xml"},
        {"code": "(show-table (D4))", "mime": "text/html"},
        {"code": "(show-characters (D4))", "mime": "text/latex"},
        {"code": "(report (D4))", "mime": "text/html"},
        {"code": "(explore (D4))", "mime": "text/html"},
    ]
    code_inspect_sample = "sylow"
    supported_history_operations = ("tail", "range", "search")
    code_history_pattern = "(order*"


class Behaviour(unittest.TestCase):
    def setUp(self):
        self.manager, self.client = start_new_kernel(kernel_name="grp")
        self.addCleanup(self.manager.shutdown_kernel)
        self.addCleanup(self.client.stop_channels)

    def outputs(self, code):
        messages = []
        self.client.execute_interactive(code, output_hook=messages.append, timeout=PATIENCE)
        return [(m["msg_type"], m["content"]) for m in messages if m["msg_type"] not in ("status", "execute_input")]

    def value(self, code):
        return dict(self.outputs(code))["execute_result"]["data"]["text/plain"]

    def start_for_ever(self):
        self.client.execute(f'(define kept 7) (print "begun") {FOR_EVER}')
        while self.client.get_iopub_msg(timeout=PATIENCE)["msg_type"] != "stream":
            pass

    def test_output_comes_in_order_and_survives_an_error(self):
        outputs = self.outputs("(print 1) (show-table (D4)) (print 2) (centr)")
        self.assertEqual([kind for kind, _ in outputs], ["stream", "display_data", "stream", "error"])
        self.assertIn("RA3", outputs[1][1]["data"]["text/plain"])
        self.assertIn("did you mean", "".join(outputs[3][1]["traceback"]))

    def test_a_breakpoint_asks_for_input_and_a_watch_is_shown(self):
        messages, inputs = [], ["(* x 7)", ""]
        self.client.execute_interactive(
            "(define (f x) (breakpoint) x) (watch f) (f 6)",
            allow_stdin=True,
            stdin_hook=lambda _: self.client.input(inputs.pop(0)),
            output_hook=messages.append,
            timeout=PATIENCE,
        )
        text = "".join(m["content"]["text"] for m in messages if m["msg_type"] == "stream")
        self.assertRegex(text, r"(?s)\(f 6\).*x = 6.*42.*=> 6")

    def test_no_line_of_a_flood_is_lost(self):
        text = "".join(content["text"] for _, content in self.outputs('(for (k (range 1 200000)) (print k "é"))'))
        self.assertEqual(text, "".join(f"{k} é\n" for k in range(1, 200001)))

    def test_names_stay_text(self):
        [(_, shown)] = self.outputs("(show-table (group-from-rule '(|<b>|) (lambda (a b) a)))")
        self.assertIn("&lt;b&gt;", shown["data"]["text/html"])

    def test_the_cursor_counts_characters(self):
        reply = self.client.complete('"𝔾é" (dblc x)', 10, reply=True, timeout=PATIENCE)["content"]
        self.assertEqual((reply["matches"], reply["cursor_start"], reply["cursor_end"]), (["dblcosets"], 6, 10))

    def test_an_interrupt_keeps_the_definitions_and_aborts_the_queue(self):
        self.start_for_ever()
        self.client.execute("(define kept 8)")
        time.sleep(1.5)
        self.assertTrue(self.client.hb_channel.is_beating())
        self.manager.interrupt_kernel()
        replies = [self.client.get_shell_msg(timeout=PATIENCE)["content"] for _ in range(2)]
        self.assertEqual((replies[0]["ename"], replies[1]["status"]), ("Interrupted", "aborted"))
        self.assertEqual(self.value("kept"), "7")

    def test_a_restart_forgets_them_even_in_the_middle_of_a_job(self):
        self.start_for_ever()
        old = self.manager.provisioner.process
        self.manager.restart_kernel()
        self.assertEqual(old.returncode, 0)
        self.client.wait_for_ready(timeout=PATIENCE)
        self.assertIn("not defined", dict(self.outputs("kept"))["error"]["evalue"])

    def test_a_message_with_a_wrong_signature_is_dropped(self):
        for connect in (self.manager.connect_shell, self.manager.connect_control):
            with connect() as stranger:
                stranger.send_multipart([b"no", b"message"])
                for key in (b"wrong", b""):
                    Session(key=key).send(stranger, "execute_request", {"code": "(define forged 1)"})
                    Session(key=key).send(stranger, "shutdown_request", {"restart": False})
                self.assertEqual(stranger.poll(500), 0)
        self.assertIn("not defined", dict(self.outputs("forged"))["error"]["evalue"])

    @unittest.skipUnless(sys.platform == "linux", "elsewhere there is one loopback address")
    def test_it_binds_only_the_address_it_is_given(self):
        self.assertEqual(self.manager.ip, "127.0.0.1")
        for port in self.manager.ports:
            socket.create_connection(("127.0.0.1", port)).close()
            with socket.socket() as other:
                # This fails if the kernel has the port on every address.
                other.bind(("127.0.0.2", port))
        self.assertEqual(self.value("1"), "1")

    def test_a_silent_request_shows_nothing_and_has_its_expressions(self):
        reply = self.client.execute("(print 1) 2", silent=True, user_expressions={"n": "(+ 1 2)"}, reply=True, timeout=PATIENCE)
        self.assertEqual(reply["content"]["user_expressions"]["n"]["data"]["text/plain"], "3")
        with self.assertRaises(queue.Empty):
            while True:
                self.assertEqual(self.client.get_iopub_msg(timeout=0.5)["msg_type"], "status")

    def published_for(self, request):
        """What is published in answer to a request, up to its idle."""
        messages = []
        while not messages or messages[-1] != ("status", {"execution_state": "idle"}):
            message = self.client.get_iopub_msg(timeout=PATIENCE)
            if message["parent_header"].get("msg_id") == request["header"]["msg_id"]:
                messages.append((message["msg_type"], message["content"]))
        return messages

    def test_history_by_range_and_by_pattern(self):
        for code in ("(+ 1 1)", "(+ 1 2)", "(* 2 2)", "(+ 1 1)"):
            self.outputs(code)

        def lines(**request):
            reply = self.client.history(reply=True, timeout=PATIENCE, **request)
            return [line for _, line, _ in reply["content"]["history"]]

        self.assertEqual(lines(hist_access_type="range", session=0, start=2, stop=4), [2, 3])
        self.assertEqual(lines(hist_access_type="range", session=-1, start=1), [])
        self.assertEqual(lines(hist_access_type="search", pattern="(+ ? *"), [1, 2, 4])
        self.assertEqual(lines(hist_access_type="search", pattern="*1*", unique=True), [2, 4])
        self.assertEqual(lines(hist_access_type="search", pattern="*2", n=1), [])
        last = self.client.history(hist_access_type="tail", n=1, output=True, reply=True, timeout=PATIENCE)
        self.assertEqual(last["content"]["history"][0][2][1].strip(), "2")

    def test_a_silent_failure_aborts_nothing(self):
        self.client.execute("(for (k (range 1 5000000)) k) (car 5)", silent=True)
        self.client.execute("1")
        replies = [self.client.get_shell_msg(timeout=PATIENCE)["content"]["status"] for _ in range(2)]
        self.assertEqual(replies, ["error", "ok"])

    def test_a_comm_with_an_unknown_target_is_closed(self):
        request = self.client.session.msg("comm_open", {"comm_id": "c", "target_name": "none", "data": {}})
        self.client.shell_channel.send(request)
        self.assertIn(("comm_close", {"comm_id": "c", "data": {}}), self.published_for(request))

    def test_a_request_on_control_is_busy_and_then_idle(self):
        request = self.client.session.msg("kernel_info_request")
        self.client.control_channel.send(request)
        self.assertEqual([content["execution_state"] for _, content in self.published_for(request)], ["busy", "idle"])

    def test_code_with_half_of_a_surrogate_pair_gets_a_reply(self):
        self.client.session.pack = lambda part: json.dumps(part, default=str).encode()
        self.assertEqual(self.value('"a\ud800"').strip(), '"a\ufffd"')


class Notebook(unittest.TestCase):
    def test_the_example_runs_through_nbconvert(self):
        with tempfile.TemporaryDirectory() as folder:
            command = [sys.executable, "-m", "nbconvert", "--execute", "--to", "notebook", "--output-dir", folder]
            subprocess.run([*command, PROJECT / "scripts/tour.ipynb"], check=True, capture_output=True)
            notebook = nbformat.read(pathlib.Path(folder, "tour.ipynb"), 4)
        shown = [output.data for cell in notebook.cells for output in cell.get("outputs", []) if "data" in output]
        self.assertLessEqual({"image/svg+xml", "text/html"}, {kind for data in shown for kind in data})
        self.assertIn({"text/plain": "43252003274489856000"}, shown)
