import os
import tempfile

import matplotlib
from hypothesis import settings

matplotlib.use("Agg")
settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")


def pytest_configure(config):
    if not hasattr(config, "workerinput"):
        folder = tempfile.TemporaryDirectory(prefix="taishin-tests-")
        config.add_cleanup(folder.cleanup)
        os.environ["TAISHIN_TEST_RESULTS"] = folder.name
