import pytest

from estimation.kalman import passes, plain


@pytest.fixture(params=["compiled", "plain"])
def engine(request, monkeypatch):
    """Runs the test on each engine in turn."""
    if request.param == "plain":
        monkeypatch.setattr(passes, "_engine", lambda: plain)
    else:
        assert passes._engine() is not plain
    return request.param
