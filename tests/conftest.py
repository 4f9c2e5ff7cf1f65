import os
import signal
import tempfile
import threading

import matplotlib
from hypothesis import settings

matplotlib.use("Agg")
settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")


def pytest_configure(config):
    # A run in the background ignores Ctrl-C, and so would the processes that the tests interrupt.
    if threading.current_thread() is threading.main_thread():
        signal.signal(signal.SIGINT, signal.default_int_handler)
    if not hasattr(config, "workerinput"):
        folder = tempfile.TemporaryDirectory(prefix="taishin-tests-")
        config.add_cleanup(folder.cleanup)
        os.environ["TAISHIN_TEST_RESULTS"] = folder.name
