"""The exchanges that the module `sources` gives."""

import pytest

import bw_marine_impacts as marine
from bw_marine_impacts import sources


@pytest.mark.parametrize(
    "call",
    [
        lambda: sources.lorry(-1),
        lambda: sources.car(float("nan")),
        lambda: sources.car(1, speed_kmh=0),
        lambda: sources.excavation(1, place="rurall"),
        lambda: sources.turbine(1),
        lambda: sources.turbine(1, sound_power_db=[100] * 7),
        lambda: sources.piling(1, sel_750m_db=170, hammer_kj=800),
        lambda: sources.piling(1, alpha_db_per_km=1),
        lambda: sources.gases(co2_kg=float("inf")),
    ],
)
def test_sources_refuse_nonsense(call):
    with pytest.raises(marine.InputError):
        call()


@pytest.mark.parametrize(
    ("call", "argument"),
    [
        (lambda: sources.piling(1, hammer_kj=2e4), "hammer_kj"),
        (lambda: sources.piling(1, sel_750m_db=215), "sel_750m_db"),
        (lambda: sources.piling(1, mitigation_db=0.5), "mitigation_db"),
        (lambda: sources.piling(1, shore_km=12_000), "shore_km"),
        (lambda: sources.piling(5000), "days"),
        (lambda: sources.turbine(1, sound_power_dba=45), "sound_power_dba"),
        (lambda: sources.turbine(1, sound_power_db=[100] * 7 + [10]), r"sound_power_db\[7\]"),
        (lambda: sources.lorry(1, speed_kmh=14), "speed_kmh"),
        (lambda: sources.freight_train(1, wagon_load_t=30_000), "wagon_load_t"),
    ],
)
def test_a_slip_in_an_argument_is_doubted_as_in_a_table(call, argument):
    with pytest.warns(UserWarning, match=f"{argument}.*implausible") as caught:
        assert call()
    assert {each.filename for each in caught} == {__file__}


@pytest.mark.parametrize(
    ("call", "empty"),
    [
        (lambda: sources.car(None, speed_kmh="n/a"), ["distance_km", "speed_kmh"]),
        (lambda: sources.piling(None), ["days"]),
        (lambda: sources.turbine(1, sound_power_dba="-"), ["sound_power_dba"]),
        (lambda: sources.turbine(1, sound_power_dba=105, people_per_km2=""), ["people_per_km2"]),
    ],
)
def test_an_empty_argument_is_named(call, empty):
    with pytest.raises(marine.TableError, match="is empty, but required") as refused:
        call()
    assert [each.column for each in refused.value.mistakes] == empty
