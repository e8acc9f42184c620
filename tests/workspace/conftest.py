import pytest

from tests.workspace.ward import Ward, in_turn


@pytest.fixture
def ward(tmp_path):
    """With version 1 published, a month before it starts."""
    made = Ward(tmp_path)
    made.publish(in_turn())
    return made
