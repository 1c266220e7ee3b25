"""Exceptions that plain pickling would lose or garble on their way from a worker."""

import threading

import pytest

from decenter._core.processes import process_pool


class Holding(Exception):
    def __init__(self, step):
        super().__init__(f"step {step} failed")
        self.step, self.lock = step, threading.Lock()


class Wording(Exception):
    def __init__(self, step):
        super().__init__(f"step {step} failed")


def of_a_class_that_does_not_pickle():
    return type("Local", (Exception,), {"lock": threading.Lock()})("no licence")


def fail(make):
    raise make()


@pytest.fixture(scope="module")
def pool():
    with process_pool(1) as pool:
        yield pool


@pytest.mark.parametrize(
    ("make", "kind", "message", "attributes"),
    [
        (lambda: Holding(7), Holding, "^step 7 failed$", {"step": 7}),
        (lambda: Wording(7), Wording, "^step 7 failed$", {}),
        (lambda: ValueError("too stiff", threading.Lock()), ValueError, "too stiff.*lock", {}),
        (lambda: OSError(2, "gone", "mesh.dat"), FileNotFoundError, "mesh.dat", {"errno": 2}),
        (of_a_class_that_does_not_pickle, RuntimeError, "^Local: no licence$", {}),
    ],
)
def test_a_jobs_exception_keeps_its_message(pool, make, kind, message, attributes):
    with pytest.raises(kind, match=message) as caught:
        pool.submit(fail, make=make).result()
    assert {name: getattr(caught.value, name) for name in attributes} == attributes
    assert "raise make()" in str(caught.value.__cause__)
