import pytest

from ttsolve.gurobi.engine import Gurobi


@pytest.fixture(scope="module")
def gurobi():
    with Gurobi({"Threads": 1}) as engine:
        yield engine


@pytest.fixture
def bundled(gurobi):
    if not gurobi.bundled:
        pytest.skip("this machine has a full Gurobi licence")
    return gurobi
