from support import shared_file

from taishin.verification.spectra import compare


def test_published_spectra():
    assert [row.status for row in compare(shared_file("data/motions"))] == ["within"] * 11


def test_without_the_records_nothing_passes(tmp_path):
    assert {row.status for row in compare(tmp_path)} == {"not run"}
