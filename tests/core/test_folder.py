import errno
import itertools
import os
import shutil
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import pytest
from filelock import FileLock
from hypothesis import given
from hypothesis import strategies as st

from taishin.core import folder as module
from taishin.core.errors import InputError
from taishin.core.file_names import file_names
from taishin.core.folder import MANIFEST, check_writable, reading, write_files

OLD = {"results.json": b"old", "tables/a/x.csv": b"old a", "tables/b/x.csv": b"old b"}
NEW = {"results.json": b"new", "tables/a/x.csv": b"new a", "tables/c/x.csv": b"new c"}
MINE = {"notes.txt": b"mine", "tables/b/mine.csv": b"mine"}


def content(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {
        p.relative_to(folder).as_posix(): p.read_bytes()
        for p in files
        if p.name not in (MANIFEST, ".taishin-lock")
    }


@pytest.fixture
def folder(tmp_path):
    folder = tmp_path / "結果 1"
    write_files(folder, {"results": OLD})
    for name, words in MINE.items():
        (folder / name).write_bytes(words)
    return folder


def test_only_our_own_files_are_replaced_or_removed(folder):
    write_files(folder, {"report": {"report.html": b"report"}})
    write_files(folder, {"results": NEW})
    assert content(folder) == NEW | MINE | {"report.html": b"report"}
    write_files(folder, {"results": {}, "report": {}})
    assert content(folder) == MINE
    assert not (folder / "tables/a").exists()


def test_a_users_file_in_the_way_stops_everything(folder):
    with pytest.raises(InputError, match=r"notes\.txt: was not written by taishin"):
        write_files(folder, {"results": NEW | {"notes.txt": b"ours"}})
    with pytest.raises(InputError, match="was not written by taishin"):
        check_writable(folder, ["notes.txt"])
    with pytest.raises(InputError, match="is a file"):
        check_writable(folder / "notes.txt" / "results", [])
    assert content(folder) == OLD | MINE


def test_the_users_changes_to_our_files_are_kept(folder):
    for name in ("a", "b"):
        (folder / f"tables/{name}/x.csv").write_bytes(b"edited")
    for _ in range(2):
        write_files(folder, {"results": NEW})
    edited = {"tables/a/x.edited-1.csv": b"edited", "tables/b/x.edited-1.csv": b"edited"}
    assert content(folder) == NEW | MINE | edited


def test_a_manifest_cannot_reach_outside_its_folder(folder):
    (folder.parent / "outside").write_bytes(b"")
    (folder / MANIFEST).write_text('{"results": {"../outside": ""}}')
    write_files(folder, {"results": {"other": b""}})
    assert (folder.parent / "outside").exists()


def at_each_step(folder, monkeypatch, fault):
    """Write NEW over a copy of the folder, calling `fault` before each step on disk in turn."""
    for step in itertools.count():
        copy = shutil.copytree(folder, folder.with_name(f"copy{step}"))
        steps = itertools.count()

        def faulty(real, *arguments, step=step, steps=steps, copy=copy):
            if next(steps) == step:
                fault(copy)
            return real(*arguments)

        with monkeypatch.context() as patch:
            for name in ("replace", "fsync"):
                patch.setattr(os, name, partial(faulty, getattr(os, name)))
            try:
                write_files(copy, {"results": NEW})
            except (InputError, KeyboardInterrupt) as error:
                yield copy, error
                continue
        assert step > 8
        assert content(copy) == NEW | MINE
        return


@pytest.mark.parametrize("links", [True, False])
@pytest.mark.parametrize("fault", [OSError(errno.ENOSPC, "No space left on device"), KeyboardInterrupt()])
def test_a_full_disk_or_ctrl_c_at_any_step_leaves_the_earlier_files(folder, monkeypatch, fault, links):
    def fail(*_, error=fault):
        raise error

    if not links:
        monkeypatch.setattr(os, "link", lambda *_: fail(error=OSError("no hard links on this drive")))
    for copy, error in at_each_step(folder, monkeypatch, fail):
        assert content(copy) == OLD | MINE
        assert error is fault or "No space left on device), and is as it was" in str(error)


def test_a_write_killed_at_any_step_is_undone_by_the_next_reader(folder, monkeypatch):
    def freeze(copy):
        shutil.copytree(copy, f"{copy} killed")
        raise KeyboardInterrupt

    for copy, _ in list(at_each_step(folder, monkeypatch, freeze)):
        killed = copy.with_name(f"{copy.name} killed")
        assert (killed / "results.json").read_bytes() in (b"old", b"new")
        with reading(killed):
            assert content(killed) == OLD | MINE
        write_files(killed, {"results": NEW})
        assert content(killed) == NEW | MINE


def test_runs_at_once_do_not_mix(folder):
    def run(files):
        write_files(folder, {"results": files})
        with reading(folder):
            return content(folder)

    with ThreadPoolExecutor(4) as pool:
        assert all(seen in (OLD | MINE, NEW | MINE) for seen in pool.map(run, [NEW, OLD] * 6))


def test_a_folder_that_stays_locked_is_named(folder, monkeypatch):
    monkeypatch.setattr(module, "LOCK_SECONDS", 0.05)
    with FileLock(folder / ".taishin-lock"), pytest.raises(InputError, match="another run"):
        write_files(folder, {"results": NEW})


@given(st.lists(st.text() | st.sampled_from(["a", "A", "a_2", "CON", "../a", "常時"]), unique=True))
def test_file_names_are_safe_and_distinct(names):
    stems = [stem.casefold() for stem in file_names(names).values()]
    assert len(set(stems)) == len(names)
    assert all(stem not in ("", "con") and not set(stem) & set('/\\:*?"<>|. ') for stem in stems)
