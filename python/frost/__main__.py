"""The frost command that pip installs."""

import os
import signal
import sys

from ._command import environment, launcher


def main() -> None:
    # Python ignores this signal, and the launcher's pipelines would inherit that.
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    words = [*launcher(), *sys.argv[1:]]
    os.execve(words[0], words, environment())


if __name__ == "__main__":
    main()
