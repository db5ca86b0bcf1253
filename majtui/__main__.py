"""The entry point of `majtui` and `python -m majtui`."""

import gc
import os
import sys
import threading


def main() -> None:
    """Run the command line, and end the process quickly and safely."""
    # `python -m` puts the working folder first, where a user's analysis.py would hide ours.
    home = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
    here = os.path.abspath(sys.path[0]) if sys.path[0] else ""
    if __name__ == "__main__" and here != home and not sys.flags.safe_path:
        del sys.path[0]
    gc.set_threshold(20_000)  # Importing makes many objects, and hardly any garbage.
    try:
        from majtui.cli.root import run

        run()
    except KeyboardInterrupt:
        sys.exit(130)
    except SystemExit as ending:
        if "textual.app" in sys.modules and any(each.daemon for each in threading.enumerate()):
            # The app has left a job running. To tidy up around native code can crash it.
            sys.stdout.flush()
            sys.stderr.flush()
            os._exit(int(ending.code or 0))
        raise
    finally:
        gc.freeze()  # A last search for garbage would only delay the exit.


if __name__ == "__main__":
    main()
