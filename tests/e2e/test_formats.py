"""Files go in and come back out through the program."""

import gzip

import pytest

VOTE = {
    "xml": """<opsa-mef><define-gate name="T"><atleast min="2">
        <event name="A"/><event name="B"/><event name="C"/></atleast></define-gate></opsa-mef>""",
    "dft": "toplevel T;\nT 2of3 A B C;\nA; B; C;\n",
    "ftp": "T 2 A B C\nENDTREE\n",
    "cuts": "A B\nA C\nB C\nB A\n",
    "m2": "ideal(A*B, A*C, B*C)\n",
    "csv": "source,target\n1,2\n2,3\n3,1\n",
    "gml": """graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ] edge [ source 1 target 2 ]
        edge [ source 2 target 3 ] edge [ source 3 target 1 ] ]""",
    "graphml": """<graphml><graph><node id="1"/><node id="2"/><node id="3"/>
        <edge source="1" target="2"/><edge source="2" target="3"/><edge source="3" target="1"/>
        </graph></graphml>""",
}


def answers(multicut, *arguments, **keywords):
    result = multicut.json("analyze", *arguments, "-p", 0.2, **keywords)
    return [(level["multicuts"], round(level["at_least"], 12)) for level in result["levels"]]


@pytest.mark.parametrize("kind", VOTE)
def test_two_out_of_three_in_every_format(multicut, kind):
    text = VOTE[kind]
    right = [("3", 0.104), ("1", 0.008), ("1", 0.008)]
    for file in [
        multicut.write(f"vote.{kind}", text),
        multicut.write(f"vote.{kind}.gz", gzip.compress(text.encode())),
        multicut.write("windows.txt", text.replace("\n", "\r\n").encode("utf-16")),
    ]:
        assert answers(multicut, file, "-i", "1..3") == right
    assert answers(multicut, "-", "-i", "1..3", input=text) == right


@pytest.mark.parametrize("kind", ["xml", "dft", "ftp", "m2", "gml", "graphml"])
def test_a_file_that_is_cut_off_is_refused(multicut, kind):
    file = multicut.write(f"cut.{kind}", VOTE[kind][: len(VOTE[kind]) * 2 // 3])
    message = multicut.refusal("count", file)
    assert f"cut.{kind}:" in message
    assert "cut off" in message


def test_a_missing_or_empty_file_is_refused(multicut):
    assert "absent.xml" in multicut.refusal("count", "absent.xml")
    assert "it is empty" in multicut.refusal("count", multicut.write("empty.xml", ""))
    assert "directory" in multicut.refusal("count", ".")


@pytest.mark.parametrize(
    ("text", "level"),
    [
        ('"a b" "#1" c\n"=x" "q\\"" "e\\x1b"\n', 1),
        ("pump^2 valve\npump^3\nvalve^2 tank\n", 2),
        ("# components: source target x\nsource target\n", 1),
        ("{}\n", 1),
        ("a b\n", 2),
    ],
)
def test_a_list_is_a_cut_list(multicut, text, level):
    def cuts(listing):
        lines = (line for line in listing.splitlines() if not line.startswith("#"))
        return sorted(sorted(line.split()) for line in lines)

    listed = multicut.run("list", multicut.write("in.cuts", text), "-i", level).stdout
    assert "\x1b" not in listed
    assert cuts(multicut.run("list", "-", "-i", 1, input=listed).stdout) == cuts(listed)


@pytest.mark.parametrize("target", ["cuts", "macaulay2", "singular", "cocoa", "frobby", "open-psa"])
def test_exports_read_back(multicut, target):
    # More generators than Singular takes in one piece.
    system = ["consecutive:2,20", "-i", 4]
    exported = multicut.run("export", *system, "--to", target).stdout
    (right,) = answers(multicut, *system)
    assert int(right[0]) > 2048
    assert answers(multicut, "-", "-i", 1, input=exported) == [right]


def test_a_table_overrides_the_file_and_serves_every_top(multicut):
    tree = multicut.write("two.dft", "S and A B; T and A C; A prob=0.1; B prob=0.2; C prob=0.3;")
    multicut.write("p.csv", "Bauteil;Probability\nB;0,5\nC;25%\n".encode("utf-16"))
    for top, right in [("S", 0.05), ("T", 0.025)]:
        options = ["--top", top, "--probabilities", "p.csv", "-i", 1]
        assert multicut.column("at_least", "probability", tree, *options) == [pytest.approx(right)]


@pytest.mark.parametrize(
    ("rows", "named"),
    [
        ("A,0\nB,0\nC,0\nD,0", "p.csv:4: 'D'"),
        ("A,0\nB,0", "'C'"),
        ("A,0\nB,2\nC,0", "p.csv:2: for 'B'"),
    ],
)
def test_a_wrong_table_names_the_component(multicut, rows, named):
    multicut.write("p.csv", rows)
    cuts = multicut.write("vote.cuts", VOTE["cuts"])
    assert named in multicut.refusal("probability", cuts, "--probabilities", "p.csv")


@pytest.mark.parametrize(
    "selection",
    ["--limit 2", "--max-size 3", "--most-likely 2 -p 0.1", "--sample 2", "--limit 4"],
)
def test_a_saved_list_says_whether_it_is_partial(multicut, selection):
    job = ["list", "consecutive:2,5", "-i", 2, *selection.split()]
    multicut.run(*job, "-o", "saved.cuts")
    saved, printed = (multicut.folder / "saved.cuts").read_text(), multicut.run(*job).stdout
    is_partial = len(printed.splitlines()) < 4
    comment = f"# partial: {len(printed.splitlines())} of 4 minimal multicuts\n"
    assert saved == comment * is_partial + printed
    assert ("only some" in multicut.run("count", "saved.cuts", "-i", 1).stderr) == is_partial
