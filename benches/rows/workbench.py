"""Attributes, data flow, the report and the workbench. These have no peer."""

import json
import random
import re
import statistics
import subprocess
import time
from collections.abc import Callable, Iterator
from functools import partial
from http.client import HTTPConnection
from pathlib import Path

from harness import GRAM_Y, MEGABYTE, NAUR, ROOT, Row, Timing, measure, scratch_file

VIEWS = ["overview", "sets", "table", "conflicts", "automaton", "railroad"]
EDITS = 5


def liveness() -> Row:
    rng = random.Random(1)
    lines = []
    for at in range(100_000):
        first, second, third = (f"v{rng.randrange(200)}" for _ in range(3))
        target = min(99_999, max(0, at + rng.randrange(-50, 50)))
        jump = f"if {first} < {second} goto L{target}"
        lines.append(f"L{at}: " + (jump if at % 10 == 9 else f"{first} = {second} + {third}"))
    program = scratch_file("long.tac", "\n".join(lines))
    return Row(measure(NAUR, "flow", program, "--analysis", "live", "--format", "json"))


def deep_attributes() -> Row:
    rules = 'L -> L "x" { L.val = L1.val + 1 } | "x" { L.val = 1 }'
    grammar, text = scratch_file("length.cfg", rules), scratch_file("xs", "x" * 1_000_000)
    return Row(measure(NAUR, "parse", grammar, "-f", text, "--eval", "-q"))


def slowest_view(grammar: Path) -> Row:
    """Each request has a new comment in its grammar, so none is answered from a cache."""
    command = [NAUR, "serve", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        assert server.stdout
        host = re.findall(r"http://([\d.:]+)", server.stdout.readline())[0]

        def ask(view: str, edit: int) -> float:
            body = json.dumps({"grammar": f"/* {view} {edit} */\n{grammar.read_text()}"})
            connection, start = HTTPConnection(host), time.perf_counter()
            connection.request("POST", f"/api/{view}", body)
            assert json.load(connection.getresponse())["html"]
            return time.perf_counter() - start

        try:
            times = [statistics.median(ask(view, edit) for edit in range(EDITS)) for view in VIEWS]
            peak = re.findall(r"VmHWM:\s*(\d+)", Path(f"/proc/{server.pid}/status").read_text())
        finally:
            server.terminate()
    return Row(Timing(max(times), int(peak[0]) * 1024 / MEGABYTE))


def rows() -> Iterator[tuple[str, Callable[[], Row]]]:
    yield "liveness in 100,000 statements", liveness
    yield "attributes of a tree a million deep", deep_attributes
    yield "the report on gram.y", lambda: Row(measure(NAUR, "report", GRAM_Y))
    for grammar in [ROOT / "examples/dangling-else.y", GRAM_Y]:
        yield f"the workbench's slowest view of {grammar.name}", partial(slowest_view, grammar)
