"""Where probabilities come from: tables, units, distributions, and the boundaries between cases."""

import math
import random
import re
from fractions import Fraction

import pytest

YEAR = 8760


def number(value):
    return f'<float value="{value}"/>'


def call(tag, *arguments):
    inner = "".join(x if str(x).startswith("<") else number(x) for x in arguments)
    return f"<{tag}>{inner}</{tag}>"


def parameter(name, unit, value):
    body = value if str(value).startswith("<") else number(value)
    return f'<define-parameter name="{name}" unit="{unit}">{body}</define-parameter>'


TIME = "<system-mission-time/>"
RATE = '<parameter name="rate"/>'
SPAN = '<parameter name="span"/>'
PER_YEAR = parameter("rate", "years-1", 0.01)


def one_event(multicut, expression, definitions=""):
    return multicut.write(
        "m.xml",
        '<opsa-mef><define-fault-tree name="F"><define-gate name="g"><basic-event name="a"/>'
        f'</define-gate><define-basic-event name="a">{expression}</define-basic-event>'
        f"{definitions}</define-fault-tree></opsa-mef>",
    ).name


def chance(multicut, *arguments):
    return multicut.column("at_least", "probability", *arguments, "-i", 1)[0]


def with_table(multicut, table):
    multicut.write("one.cuts", "pump\n")
    multicut.write("t.csv", table)
    return "one.cuts", "--probabilities", "t.csv"


def worn(hazard):
    return -math.expm1(-hazard)


def repaired(rate, repair, hours=YEAR):
    return rate / (rate + repair) * worn((rate + repair) * hours)


@pytest.mark.parametrize(
    ("table", "right"),
    [
        ("component,R\npump,0.99\n", 0.01),
        ("Teil;Verfügbarkeit (%)\npump;99,9999999999999999\n", 1e-18),
        ("component,failures/yr\npump,0.5\n", worn(0.5)),
        ("Plant 3,failure rates\ntag,FIT\npump,1000\n", worn(1e-6 * YEAR)),
        ("component,failure rate,MTTR\npump,4e-6,24\n", repaired(4e-6, 1 / 24)),
        ("component,failures/yr,MTTR\npump,1,24\n", repaired(1 / YEAR, 1 / 24)),
        ("name,MTBF,repair time\npump,10 years,2 days\n", repaired(0.1 / YEAR, 1 / 48)),
        ("name,MTBF,MTTR,unit\npump,100,1,days\n", repaired(1 / 2400, 1 / 24)),
        ("component,lambda,test interval (months)\npump,1e-6,5\n", worn(1e-6 * 2 * 730)),
        ("component,rate,mission time\npump,1e-3,24\n", worn(0.024)),
        ("component,rate,unit\npump,0.5,per year\n", worn(0.5)),
        ("component,value,unit\npump,0.5,1/yr\n", worn(0.5)),
        ("component,type,value\npump,reliability,0.75\n", 0.25),
        ("component,type,value\npump,A,0.75\n", 0.75),
        ("component,probability,unit\npump,0.25,Unit 2\n", 0.25),
        ("component,probability,rate\npump,,1e-5\n", worn(1e-5 * YEAR)),
        ("component,probability,rate\npump,0.25,see note\n", 0.25),
        ("component,annual failure probability\npump,0.25\n", 0.25),
        ("component,mean,EF\npump,0.002,10\n", 0.002),
        ("component,rate,error factor\npump,1e-5,3\n", worn(1e-5 * YEAR)),
        ("pump,0.5/yr\n", worn(0.5)),
    ],
)
def test_a_column_means_what_its_header_says(multicut, table, right):
    found = chance(multicut, *with_table(multicut, table))
    assert found == pytest.approx(right, rel=1e-12, abs=0)


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("component,failures per km\npump,0.5\n", "'failures per km' is not understood"),
        ("component,rate,repair crew hours\npump,1e-5,3\n", "'repair crew hours' is not"),
        ("component,MTTR\npump,0.5\n", "no column says how likely"),
        ('component,MTBF\npump,"100,000"\n', "thousands"),
        ("component;MTBF\npump;100.000\n", "thousands"),
        ("component,MTBF\npump,100 000\n", "is not a mean time to failure"),
        ("component,MTBF\npump,0\n", "above 0"),
        ("component,rate\npump,-1e-5\n", "is not a failure rate"),
        ("component,rate,MTBF\npump,1e-5,1000\n", "disagrees"),
        ("component,rate,unit\npump,1e-5,per km\n", "'per km' is no unit"),
        ("component,probability\npump,0.5 h\n", "not a probability"),
        ("component,reliability,availability\npump,0.9,0.99\n", "unclear whether"),
        ("Pumpe,Hersteller,Zahl\npump,x,0.5\n", "with what they are"),
    ],
)
def test_a_table_is_not_guessed_at(multicut, table, cause):
    assert cause in multicut.refusal("probability", *with_table(multicut, table))


def test_a_header_that_says_nothing_is_named(multicut):
    answer = multicut.json("probability", *with_table(multicut, "Teil,Zahl\npump,0.25\n"), "-i", 1)
    assert answer["levels"][0]["at_least"] == 0.25
    assert answer["notes"] == ["t.csv:1: 'Zahl' is read as the probability of failure"]


@pytest.mark.parametrize(
    ("words", "page"),
    [
        ("水泵无法启动", "gbk"),
        ("ポンプ、起動失敗の表示", "shift_jis"),
        ("ポンプ起動失敗", "euc_jp"),
        ("펌프 기동 실패", "cp949"),
        ("幫浦無法啟動許功蓋", "big5"),
    ],
)
def test_an_unused_column_may_be_in_any_code_page(multicut, words, page):
    table = f"component,{words},probability\npump,{words},0.25\n".encode(page)
    assert chance(multicut, *with_table(multicut, table)) == 0.25


def test_rates_of_a_table_follow_the_time(multicut):
    given = with_table(multicut, "component,failures/yr\npump,0.5\n")
    assert chance(multicut, *given, "--time", "18months") == pytest.approx(worn(0.75))
    assert chance(multicut, *given, "--time", 876, "-p", 0.5) == pytest.approx(worn(0.05))
    sweep = ("probability", *given, "-i", 1, "--sweep")
    curve = multicut.column("at_least_sweep", *sweep, "time=0..2years,3")[0]
    assert curve == pytest.approx([0, worn(0.5), worn(1)])
    assert "would be flat" in multicut.refusal(*sweep, "p=0..1")
    assert "give each its unit" in multicut.refusal(*sweep, "time=1..2years")
    mixed = ("one.cuts", "--environment", "0.5:t.csv", "--environment", "0.5:0.1")
    assert chance(multicut, *mixed) == pytest.approx((worn(0.5) + 0.1) / 2)


@pytest.mark.parametrize(
    ("expression", "definitions", "right"),
    [
        (call("exponential", RATE, TIME), PER_YEAR, worn(0.01)),
        (call("exponential", RATE, TIME), parameter("rate", "fit", 1000), worn(1e-6 * YEAR)),
        (call("exponential", RATE, 100), parameter("rate", "fit", 1000), worn(1e-4)),
        (call("exponential", RATE, YEAR), PER_YEAR, worn(0.01)),
        (call("exponential", call("mul", 0.1, RATE), TIME), PER_YEAR, worn(0.001)),
        (call("exponential", call("add", RATE, 0.02), TIME), PER_YEAR, worn(0.03)),
        (call("exponential", call("uniform-deviate", RATE, 0.03), TIME), PER_YEAR, worn(0.02)),
        (
            call("exponential", call("ite", call("gt", RATE, 0.005), RATE, 0.5), TIME),
            PER_YEAR,
            worn(0.01),
        ),
        (call("Weibull", SPAN, 2, 0, TIME), parameter("span", "years", 10), worn(0.01)),
        (
            call("exponential", '<parameter name="rate" unit="years-1"/>', TIME),
            parameter("rate", "", 0.01),
            worn(0.01),
        ),
        (
            call("exponential", RATE, TIME),
            parameter("rate", "years-1", call("div", 1, SPAN)) + parameter("span", "years", 100),
            worn(0.01),
        ),
        (
            call("exponential", RATE, TIME),
            parameter("rate", "hours-1", call("div", 1, SPAN)) + parameter("span", "years", 100),
            worn(0.01),
        ),
        # These are right as they are written.
        (RATE, PER_YEAR, 0.01),
        (call("exponential", RATE, 1), PER_YEAR, worn(0.01)),
        (call("exponential", RATE, SPAN), PER_YEAR + parameter("span", "years", 2), worn(0.02)),
        (call("exponential", call("div", RATE, YEAR), TIME), PER_YEAR, worn(0.01)),
        (call("exponential", RATE, call("div", TIME, YEAR)), PER_YEAR, worn(0.01)),
        (call("exponential", RATE, '<system-mission-time unit="years"/>'), PER_YEAR, worn(0.01)),
    ],
)
def test_units_are_converted_where_they_disagree(multicut, expression, definitions, right):
    assert chance(multicut, one_event(multicut, expression, definitions)) == pytest.approx(right)


def test_a_bare_time_is_used_with_the_parameters_as_written(multicut):
    model = one_event(multicut, call("exponential", RATE, TIME), PER_YEAR)
    bare = multicut.json("probability", model, "-i", 1, "--time", 2)
    assert bare["levels"][0]["at_least"] == pytest.approx(worn(0.02))
    assert "are used unconverted: 'rate'" in bare["notes"][0]
    for time in ("2years", "2 Y", "24months", "730days", "17520h"):
        assert chance(multicut, model, "--time", time) == pytest.approx(worn(0.02))
    for times in ("time=0..2,2", "time=0..2years,2"):
        curve = multicut.column("at_least_sweep", "probability", model, "-i", 1, "--sweep", times)
        assert curve[0] == pytest.approx([0, worn(0.02)])
    assert "18months, not '2m'" in multicut.refusal("probability", model, "--time", "2m")


@pytest.mark.parametrize(
    ("expression", "cause"),
    [
        (call("gamma-deviate", -2, -0.01), "gamma"),
        (call("beta-deviate", -1, -3), "beta"),
        (call("uniform-deviate", 0.2, 0.1), "uniform"),
        (call("normal-deviate", 0.1, -1), "normal"),
        (call("lognormal-deviate", -5, -1), "lognormal"),
        (call("lognormal-deviate", 0.1, 0.5, 0.95), "error factor"),
        (call("lognormal-deviate", 0.1, 3, 95), "confidence level"),
        (call("histogram", 0.5, call("bin", 0.2, 1)), "do not ascend"),
        (call("histogram", 0, call("bin", 0.2, -1)), "negative"),
        (call("periodic-test", 1e-5, -1, 1e5, 1e5, TIME), "a rate is negative"),
        ('<float value="0.1" unit="days-1"/>', "unit"),
        ('<float value="0.1"><float value="0.2"/></float>', "<float>"),
    ],
)
def test_arguments_outside_their_domain_are_refused(multicut, expression, cause):
    message = multicut.refusal("probability", one_event(multicut, expression))
    assert re.search(rf"m\.xml:1: .*{cause}", message)


def test_a_mission_that_ends_on_a_test_is_on_it(multicut):
    choice = random.Random(1)
    for tests in [52, 10, *(choice.randrange(3, 500) for _ in range(6))]:
        period = call("div", YEAR, tests)
        model = one_event(multicut, call("periodic-test", 1e-5, period, 0, TIME))
        sweep = f"time=0..{YEAR},{tests + 1}"
        curve = multicut.column("at_least_sweep", "probability", model, "-i", 1, "--sweep", sweep)
        assert curve[0][1:] == pytest.approx([worn(1e-5 * YEAR / tests)] * tests, rel=1e-9)
    assert chance(multicut, model, "--time", YEAR + 1e-3) == pytest.approx(1e-8, rel=1e-6)


SUM = call("add", 0.1, 0.2)


@pytest.mark.parametrize(
    ("expression", "right"),
    [
        (call("eq", SUM, 0.3), 1),
        (call("gt", SUM, 0.3), 0),
        (call("leq", SUM, 0.3), 1),
        (call("sub", 0.3, 0.1, 0.2), 0),
        (call("mod", 0.3, 0.1), 0),
        (call("div", call("floor", call("div", 0.3, 0.1)), 4), 0.75),
        (call("div", call("ceil", call("mul", SUM, 10)), 4), 0.75),
        (call("Weibull", 1, 0.1, 0.3, SUM), 0),
        # The last moment of a test in which the component is out of service.
        (call("periodic-test", 0, 0, 1, 0.7, 0.7, 0, 0.1, 0, 1, 0, 2.2), 1),
    ],
)
def test_rounding_decides_no_comparison(multicut, expression, right):
    assert chance(multicut, one_event(multicut, expression)) == right


NINES = "0." + "9" * 20


def test_one_minus_p_is_kept_near_one(multicut):
    def check(*arguments, right=1e-20):
        """Of two cuts one is failed for certain, so Y = 1 when the other works."""
        found = multicut.json("probability", *arguments, "-i", "1..2")["levels"][0]["exactly"]
        assert found == pytest.approx(right, rel=1e-12, abs=0)

    check("consecutive:1,2", "--markov", "0,1,0,1", "--markov-first", NINES)
    check("consecutive:1,2", "--markov", f"0,1,1e-20,{NINES}", "--markov-first", 1)
    check("series:2", "--environment", f"0.25:{NINES}", "--environment", "0.75:1", right=5e-21)
    multicut.write("two.cuts", "pump\nvalve^2\n")
    multicut.write("t.csv", f"component,1,2\npump,0.3,0.6{'9' * 19}\nvalve,0,1\n")
    check("two.cuts", "--probabilities", "t.csv")
    for spacing in ("", ",log"):
        sweep = ("series:1", "--paths", "-i", 1, "--sweep", f"p={NINES}..1,3{spacing}")
        curve = multicut.column("at_least_sweep", "probability", *sweep)[0]
        assert curve == pytest.approx([1e-20, 5e-21, 0], rel=1e-12, abs=0)


@pytest.mark.parametrize("method", ["formula", "diagram"])
@pytest.mark.parametrize("p", ["1e-40", "3e-25", "7e-300", "1e-5000", "0.1", "0.0009765625"])
def test_printed_bounds_hold_for_the_p_that_was_typed(multicut, method, p):
    x = Fraction(p)
    truncations = [6 * x**2, 6 * x**2 - 8 * x**3]
    asked = ("bounds", "kofn:2,4", "-p", p, "-i", 1, "--depth", 1, "--method", method)
    in_json = [bound["value"] for bound in multicut.decimals("bounds", *asked)[0]]
    rows = multicut.run(*asked, "--format", "csv").stdout.splitlines()
    in_csv = [row.split(",")[rows[0].split(",").index("value")] for row in rows[1:]]
    in_table = re.findall(r"(?:upper|lower) +(\S+)", multicut.run(*asked).stdout)
    for upper, lower in (in_json, in_csv, in_table):
        assert 0 <= Fraction(upper) / truncations[0] - 1 < 1e-10
        assert 0 <= 1 - Fraction(lower) / truncations[1] < 1e-10


def test_a_short_simulation_says_so(multicut):
    def notes(samples):
        asked = ("simulate", "kofn:2,5", "-p", 0.01, "-i", 1, "--samples", samples)
        return " ".join(multicut.json(*asked)["notes"])

    assert "10 samples are too few" in notes(10)
    assert not notes(5000)
