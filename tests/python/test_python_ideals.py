"""An ideal's ring, and partial lists, through Python."""

import pickle

import multicut


def test_the_ring_gives_the_field_and_survives_a_pickle(tmp_path):
    file = tmp_path / "ideal.m2"
    file.write_text("R=ZZ/2[a,b,Degrees=>{2,3}]; I=ideal(a,b)")
    system = multicut.load(file)
    copy = pickle.loads(pickle.dumps(system))
    assert [copy.betti(1).field, copy.betti(1, field=32003).field] == [2, 32003]
    assert [rank.degree for rank in copy.betti(1)[1].betti] == [2, 3, 5]


def test_a_partial_list_that_is_saved_says_so(tmp_path):
    multicut.load("consecutive:2,5").write_multicuts(tmp_path / "some.cuts", 2, max_size=3)
    assert any("only some" in note for note in multicut.load(tmp_path / "some.cuts").notes)
