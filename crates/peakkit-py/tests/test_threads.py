"""The GIL, Ctrl-C and forks. Each runs in a process of its own, which a hang cannot outlive."""

import os

import pytest
from support import python

pytestmark = pytest.mark.skipif(os.name != "posix", reason="uses signals and fork")

START = """
import os, signal, threading, time, warnings
import numpy as np, peakkit as pk
warnings.simplefilter("ignore")
noise = np.random.default_rng(0).normal(size=400_000)
"""

#: Each would take minutes.
LONG_CALLS = [
    "pk.forecast(noise[:5000], track=True)",
    "pk.decompose_many(noise.reshape(-1, 100), components=12, shape='voigt')",
]


@pytest.mark.parametrize("call", LONG_CALLS)
def test_ctrl_c_ends_a_long_call_and_its_work(call: str) -> None:
    # The timer is a Python thread, so it fires only if the call has released the GIL.
    script = f"""{START}
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT]).start()
try:
    {call}
except KeyboardInterrupt:
    print(pk.fit([1, 3, 2], sections=1).sse)
while threading.active_count() > 1:
    time.sleep(0.01)
"""
    run = python("-c", script)
    assert (run.stdout, run.stderr, run.returncode) == ("0.5\n", "", 0)


def test_the_process_can_end_while_abandoned_work_goes_on() -> None:
    script = f"""{START}
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT]).start()
try:
    pk.decompose(noise, components=200, shape="voigt")
except KeyboardInterrupt:
    print("interrupted")
"""
    run = python("-c", script)
    assert (run.stdout, run.stderr, run.returncode) == ("interrupted\n", "", 0)


def test_a_forked_child_has_threads_of_its_own() -> None:
    script = f"""{START}
count = lambda: len(pk.find_many(noise[:2000].reshape(4, -1), all=True))
before = count()
if os.fork() == 0:
    signal.alarm(60)
    os._exit(0 if count() == before else 1)
print(os.wait()[1])
"""
    assert python("-c", script).stdout == "0\n"
