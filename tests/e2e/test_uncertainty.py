"""`uncertainty`, against closed forms and SCRAM."""

import csv
import math
import re
import statistics
import subprocess
from decimal import Decimal
from xml.etree import ElementTree

import pytest
from open_psa_text import TIME, call, one_gate, parameter

Z95 = statistics.NormalDist().inv_cdf(0.95)
KEYS = ("mean", "standard_deviation", "p5", "median", "p95")


def lognormal(mean, factor):
    return call("lognormal-deviate", mean, factor, 0.95)


def lognormal_figures(mean, sigma):
    median = mean * math.exp(-(sigma**2) / 2)
    spread = math.exp(Z95 * sigma)
    deviation = mean * math.sqrt(math.expm1(sigma**2))
    return dict(zip(KEYS, (mean, deviation, median / spread, median, median * spread), strict=True))


def sigma_of(factor):
    return math.log(factor) / Z95


def spread(multicut, *arguments, level=1, **keywords):
    return multicut.column("uncertainty", "uncertainty", *arguments, "-i", level, **keywords)[0]


def assert_agrees(found, figures):
    for key, value in figures.items():
        assert abs(found[key] - value) <= 4.5 * found["standard_errors"][key], key
        assert found["standard_errors"][key] < 0.1 * value, key


def test_a_shared_parameter_is_drawn_once(multicut):
    sigma = sigma_of(2)
    shared = one_gate("and", {"a": parameter("q"), "b": parameter("q")}, q=lognormal(0.01, 2))
    found = spread(multicut, multicut.write("shared.xml", shared))
    assert_agrees(found, lognormal_figures(1e-4 * math.exp(sigma**2), 2 * sigma))
    assert [(each["name"], round(each["share"], 1)) for each in found["parameters"]] == [("q", 1)]

    apart = one_gate("and", {"a": lognormal(0.01, 2), "b": lognormal(0.01, 2)})
    found = spread(multicut, multicut.write("apart.xml", apart))
    assert_agrees(found, lognormal_figures(1e-4, math.sqrt(2) * sigma))


@pytest.mark.parametrize(
    ("expression", "figures"),
    [
        (call("uniform-deviate", 0.1, 0.3), {"mean": 0.2, "p5": 0.11, "p95": 0.29}),
        (call("normal-deviate", 0.2, 0.01), {"median": 0.2, "standard_deviation": 0.01}),
        (call("lognormal-deviate", -5, 0.5), lognormal_figures(math.exp(-4.875), 0.5)),
        (call("gamma-deviate", 4, 0.001), {"mean": 0.004, "standard_deviation": 0.002}),
        (call("gamma-deviate", 0.25, 0.01), {"mean": 0.0025, "standard_deviation": 0.005}),
        (call("beta-deviate", 0.5, 1), {"mean": 1 / 3, "median": 0.25, "p95": 0.9025}),
        (
            call("histogram", 0.1, call("bin", 0.2, 3), call("bin", 0.6, 1)),
            {"mean": 0.2125, "median": 0.1 + 0.1 * 2 / 3, "p95": 0.52},
        ),
        (
            call("exponential", lognormal(1e-4, 3), TIME),
            {"median": -math.expm1(-8760 * lognormal_figures(1e-4, sigma_of(3))["median"])},
        ),
        (call("uniform-deviate", 0, call("uniform-deviate", 0.2, 0.6)), {"mean": 0.2}),
        (
            call("ite", call("lt", call("uniform-deviate", 0, 1), 0.25), 0.5, 0.1),
            {"mean": 0.2, "standard_deviation": math.sqrt(0.03)},
        ),
    ],
)
def test_each_distribution(multicut, expression, figures):
    model = multicut.write("one.xml", one_gate("or", {"a": expression}))
    assert_agrees(spread(multicut, model, "--samples", 5000), figures)


def test_the_standard_errors_are_the_scatter_between_seeds(multicut):
    model = multicut.write("one.xml", one_gate("or", {"a": lognormal(0.01, 2)}))
    runs = [spread(multicut, model, "--samples", 1000, "--seed", seed) for seed in range(30)]
    for key in KEYS:
        stated = statistics.mean(run["standard_errors"][key] for run in runs)
        assert statistics.stdev(run[key] for run in runs) == pytest.approx(stated, rel=0.4), key


def test_the_wider_parameter_has_the_larger_share(multicut):
    events = {
        "narrow": lognormal(1e-3, 2),
        "wide": lognormal(1e-3, 4),
        "fixed": call("add", 0.1, 0),
    }
    found = spread(multicut, multicut.write("product.xml", one_gate("and", events)))["parameters"]
    # The logarithms are jointly normal, with the correlations 2 and 1 over the root of 5.
    assert [(each["name"], each["rank_correlation"]) for each in found] == [
        (name, pytest.approx(6 / math.pi * math.asin(weight / math.sqrt(5) / 2), abs=0.03))
        for name, weight in (("wide", 2), ("narrow", 1))
    ]


TABLE = "component,probability,error factor\n1,0.01,4\n2,0.02,2\n3,0.03,1\n"


def test_a_table_serves_every_level_and_view(multicut):
    multicut.write("t.csv", TABLE)
    system = ["kofn:2,3", "--probabilities", "t.csv", "--samples", 4000]
    # Independent parameters leave the mean where it is, as the probability is linear in each.
    for view in ([], ["--paths"], ["--failed", "2"], ["--working", "3"]):
        exact = multicut.column("at_least", "probability", *system[:3], *view, "-i", "1..4")
        levels = multicut.json("uncertainty", *system, *view, "-i", "1..4")["levels"]
        for value, level in zip(exact, levels, strict=True):
            found = level["uncertainty"]
            assert level["at_least"] == pytest.approx(value)
            assert abs(found["mean"] - value) <= 4.5 * found["standard_errors"]["mean"]
    assert {each["name"] for each in spread(multicut, *system)["parameters"]} == {"1", "2"}
    assert spread(multicut, *system, "--paths")["parameters"][0]["rank_correlation"] < 0
    (row,) = csv.DictReader(
        multicut.run("uncertainty", *system, "-i", 1, "--format", "csv").stdout.splitlines()
    )
    assert float(row["p95"]) == spread(multicut, *system)["p95"]


def test_the_threads_and_the_other_levels_change_nothing(multicut):
    multicut.write("t.csv", TABLE)
    system = ["uncertainty", "kofn:2,3", "--probabilities", "t.csv", "--samples", 999]
    alone = multicut.json(*system, "-i", "1..2", "--threads", 1)
    assert multicut.json(*system, "-i", "1..2", "--threads", 4) == alone
    assert multicut.json(*system, "-i", 2)["levels"] == alone["levels"][1:]
    assert multicut.json(*system, "-i", "1..2", "--seed", 2) != alone


def test_a_result_below_any_double_keeps_its_spread(multicut):
    events = dict.fromkeys("abcd", parameter("q"))
    model = multicut.write("tiny.xml", one_gate("and", events, q=lognormal(1e-100, 1.2)))
    found = spread(multicut, model, "--samples", 500, parse_float=Decimal)
    scaled = {key: float(found[key].scaleb(400)) for key in KEYS}
    scaled["standard_errors"] = {
        key: float(error.scaleb(400)) for key, error in found["standard_errors"].items()
    }
    assert_agrees(scaled, lognormal_figures(math.exp(6 * sigma_of(1.2) ** 2), 4 * sigma_of(1.2)))


def test_a_plant_draws_each_parameter_once_for_all_its_sequences(multicut, examples):
    text = (examples / "plant.xml").read_text()
    text = text.replace('<float value="0.03"/></define-b', f"{parameter('q')}</define-b")
    diesels = f'<define-parameter name="q">{lognormal(0.03, 2)}</define-parameter>'
    plant = multicut.write("plant.xml", text.replace("</model-data>", f"{diesels}</model-data>"))
    # The sequences of an initiator exclude each other, and so sum to its frequency in each sample.
    whole = spread(multicut, plant, "--samples", 200)
    assert (whole["p5"], whole["p95"]) == pytest.approx((1.53, 1.53), rel=1e-12)

    # Damage rises with q, so its percentiles are those of the plant at the percentiles of q.
    def damage_at(q):
        multicut.write("q.csv", f"DieselA,{q}\nDieselB,{q}\n")
        scope = ["--end-state", "Damage", "--probabilities", "q.csv"]
        return multicut.json("sequences", plant, *scope)["frequency"]

    q = lognormal_figures(0.03, sigma_of(2))
    figures = {key: damage_at(q[key]) for key in ("p5", "median", "p95")}
    scope = ["--end-state", "Damage", "--samples", 2000]
    assert_agrees(spread(multicut, plant, *scope), figures)
    assert multicut.column("frequency", "uncertainty", plant, *scope) == [
        pytest.approx(damage_at(0.03))
    ]

    table = "event,probability,EF\nDieselA,0.03,2\n"
    piped = spread(multicut, examples / "plant.xml", *scope, "--probabilities", "-", input=table)
    assert [each["name"] for each in piped["parameters"]] == ["DieselA"]


def test_an_initiator_may_be_uncertain(multicut, examples):
    text = (examples / "plant.xml").read_text().replace('<float value="1.5"/>', lognormal(1.5, 2))
    plant = multicut.write("plant.xml", text)
    figures = lognormal_figures(1.5, sigma_of(2))
    for law in ([], ["-p", 0.1]):
        found = spread(multicut, plant, "--samples", 1000, *law)
        assert_agrees(found, {key: figures[key] + 0.03 for key in ("mean", "p5", "p95")})
        assert found["parameters"][0]["name"] == "Trip"
    assert "uses their means" in multicut.run("sequences", plant).stderr


def test_what_the_user_is_told(multicut):
    wide = multicut.write("wide.xml", one_gate("or", {"a": lognormal(0.5, 3)}))
    assert "uses their means" in multicut.run("probability", wide).stderr
    assert "uses their means" not in multicut.run("probability", wide, "-p", 0.1).stderr
    assert "not the uncertainty" in multicut.run("simulate", wide, "--samples", 100).stderr
    notes = multicut.run("uncertainty", wide).stderr
    assert "uses their means" not in notes
    beyond = 1 - statistics.NormalDist().cdf(math.log(2) / sigma_of(3) + sigma_of(3) / 2)
    clipped = re.search(r"in (\d+) of the 10000 samples a probability above 1", notes)
    assert int(clipped[1]) == pytest.approx(10_000 * beyond, rel=0.15)
    assert spread(multicut, wide)["p95"] == 1

    assert "no parameter has" in multicut.run("uncertainty", "series:2", "-p", 0.1).stderr
    rate = one_gate("or", {"a": call("exponential", call("normal-deviate", 1e-4, 1e-4), TIME)})
    refusal = multicut.refusal("uncertainty", multicut.write("rate.xml", rate))
    assert re.search(r"rate.xml:1: 'a' is undefined in sample \d+, as a rate is negative", refusal)
    assert "environments" in multicut.refusal("uncertainty", wide, "--environment", "1:0.1")
    stopped = multicut.json("uncertainty", wide, "--samples", 10**7, "--time-limit", 0.05, status=3)
    assert (stopped["levels"], stopped["stopped"]["reason"]) == ([], "time")


@pytest.mark.parametrize("name", ["BSCU.xml", "SmallTree.xml"])
def test_it_agrees_with_scram(multicut, peer, data, name):
    model = data / "corpus" / "open-psa" / name
    options = [
        "--bdd",
        "--probability",
        "true",
        "--uncertainty",
        "true",
        "--num-trials",
        "10000",
        "--seed",
        "1",
    ]
    report = subprocess.run([peer("scram"), *options, model], capture_output=True, check=True)
    measure = ElementTree.fromstring(report.stdout).find(".//measure")
    quantiles = [float(each.get("upper-bound")) for each in measure.iter("quantile")]
    theirs = {
        "mean": float(measure.find("mean").get("value")),
        "standard_deviation": float(measure.find("standard-deviation").get("value")),
        "p5": quantiles[0],
        "median": quantiles[9],
        "p95": quantiles[18],
    }
    found = spread(multicut, model)
    for key, value in theirs.items():
        # Both sides have a sampling error of this size.
        assert abs(found[key] - value) <= 4 * math.sqrt(2) * found["standard_errors"][key], key
