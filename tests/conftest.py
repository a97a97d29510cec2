import pytest


@pytest.fixture(autouse=True)
def in_a_plain_log(monkeypatch):
    """Whatever terminal or CI service runs these tests must not change what they see."""
    for name in ("COLUMNS", "NO_COLOR", "GITHUB_WORKSPACE", "CI_PROJECT_DIR"):
        monkeypatch.delenv(name, raising=False)
