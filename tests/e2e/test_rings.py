"""What the ring of an ideal says reaches its Betti numbers and its exports."""

import pytest

# The six-vertex projective plane, whose resolution has one more step in characteristic 2.
PLANE = "I=ideal(a*b*c,a*b*d,a*c*e,a*d*f,a*e*f,b*c*f,b*d*e,b*e*f,c*d*e,c*d*f)"


def graded(multicut, *arguments, **keywords):
    (ranks,) = multicut.column("betti", "betti", *arguments, **keywords)
    return [(rank["a"], rank["degree"], int(rank["rank"])) for rank in ranks]


@pytest.mark.parametrize(
    ("ring", "options", "field", "steps"),
    [
        ("ZZ/2", [], 2, 3),
        ("GF(4)", [], 2, 3),
        ("ZZ/2", ["--field", 32003], 32003, 2),
        ("ZZ/3", ["--field", 2], 2, 3),
        ("QQ", [], 0, 2),
        ("ZZ/2", ["--field", 0], 0, 2),
    ],
)
def test_the_ring_gives_the_field_unless_an_option_does(multicut, ring, options, field, steps):
    job = [multicut.write("plane.m2", f"R={ring}[a..f]\n{PLANE}"), "-i", 1, *options]
    assert graded(multicut, *job)[-1][0] == steps
    assert multicut.json("bounds", *job, "-p", 0.1)["field"] == field


def test_weights_give_the_degrees_at_every_level(multicut):
    file = multicut.write("w.sing", "ring r=0,(a,b,c),wp(2,3,7); ideal i=a2,b2,c;")
    koszul = [(0, 4), (0, 6), (0, 7), (1, 10), (1, 11), (1, 13), (2, 17)]
    assert graded(multicut, file, "-i", 1) == [(*place, 1) for place in koszul]
    assert graded(multicut, file, "-i", 2) == [(0, 10, 1), (0, 11, 1), (0, 13, 1), (1, 17, 2)]


def test_another_grading_is_refused_only_where_it_counts(multicut):
    file = multicut.write("m.m2", "R=QQ[a,b,Degrees=>{{1,0},{0,1}}]; I=ideal(a,b)")
    assert "Degrees" in multicut.refusal("betti", file)
    assert multicut.column("multicuts", "count", file, "-i", 1) == ["2"]
    assert "a*b" in multicut.run("betti", file, "-i", 1, "--multigraded").stdout


@pytest.mark.parametrize("target", ["macaulay2", "singular", "cocoa", "frobby"])
def test_an_export_keeps_the_ring_or_says_that_it_does_not(multicut, target):
    file = multicut.write("w.m2", f"R=ZZ/2[a..f,Degrees=>{{1,2,3,4,5,6}}]\n{PLANE}")
    exported = multicut.run("export", file, "--to", target)
    kept = graded(multicut, "-", "-i", 1, input=exported.stdout) == graded(multicut, file, "-i", 1)
    assert kept == (target in ("macaulay2", "singular"))
    assert kept == ("grading is not in this export" not in exported.stderr)
