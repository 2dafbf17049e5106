"""The `peakkit` command."""

import signal
import sys

from . import _core


def main() -> int:
    """Run the command on this process's arguments, and return its exit status."""
    # Python's own handler would run only after the command had ended.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _core.command(["peakkit", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
