import signal

import pytest
from tables import dbc, with_wrong_checksum

# A shell starts a background job with Ctrl-C ignored, and some tests send it.
signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture
def visits(tmp_path):
    path = tmp_path / "visitação.dbc"
    path.write_bytes(dbc())
    return path


@pytest.fixture(scope="session")
def damaged(tmp_path_factory):
    """Gives several batches before its checksum fails."""
    path = tmp_path_factory.mktemp("damaged") / "damaged.dbc"
    path.write_bytes(with_wrong_checksum(dbc(repeat=50_000)))
    return path
