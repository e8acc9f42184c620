"""Other settings for the searches that a test starts."""

from dataclasses import replace

from paretosched.pareto import params

USUAL = params.DEFAULTS


def use_params(monkeypatch, **changes):
    monkeypatch.setattr(params, "DEFAULTS", replace(USUAL, **changes))
