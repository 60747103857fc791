"""Letting a fuzzed input be refused, without letting a product that refuses everything pass."""

from contextlib import contextmanager

import pytest

from morae.errors import MoraeError


@pytest.fixture
def refusable():
    """Gives a context in which our own one-line error is allowed, for a share of the examples."""
    allowance, refusals = [], []

    @contextmanager
    def context(share):
        allowance.append(share)
        try:
            yield
        except MoraeError as error:
            assert "\n" not in str(error)
            refusals.append(error)

    yield context
    assert len(refusals) < sum(allowance), f"{len(refusals)} of {len(allowance)} were refused"
