"""Runs each line of stdin as a command, so that the libraries load once. It answers in JSON."""

import json
import sys

from tests.helpers import majtui

if __name__ == "__main__":
    for line in sys.stdin:
        print(json.dumps(majtui(*line.split())), flush=True)
