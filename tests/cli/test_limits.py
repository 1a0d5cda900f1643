"""Every reader refuses a huge file, an endless pipe and deep nesting, with 1 GB of memory."""
import os
import resource
import subprocess

import pytest

from programs import CLI, stop

READERS = [
    "show {}", "report {} -o out.pdf", "edid decode {}", "edid check {} --panel N156HRA-EA1",
    "import {} -o out.json", "inspect N156HRA-EA1 {}", "capture info {}", "capture flicker {}",
    "pattern render {} --size 9x9 -o out.png", "playlist render {} --size 9x9 -o out",
]


def cap_memory():
    # The sanitizers reserve terabytes of addresses, so a build with them runs uncapped.
    if "LSAN_OPTIONS" not in os.environ:
        resource.setrlimit(resource.RLIMIT_AS, (10**9, 10**9))


def check_refused(reader, path, env, folder, stdin=subprocess.DEVNULL):
    result = subprocess.run([CLI, *reader.format(path).split()], env=env, cwd=folder, stdin=stdin,
                            capture_output=True, text=True, preexec_fn=cap_memory, timeout=300)
    assert result.returncode == 2, result.stderr
    assert ("standard input" if path == "-" else path) in result.stderr
    assert not list(folder.glob("out*"))


@pytest.mark.parametrize("reader", READERS)
@pytest.mark.parametrize("name, start", [("huge.csv", b"time,CH1\n0,1\n1,2\n"),
                                         ("huge.pdf", b"%PDF-1.4\n")])
def test_ten_gigabytes(env, tmp_path, reader, name, start):
    with open(tmp_path / name, "wb") as file:
        file.write(start)
        file.truncate(10**10)
    check_refused(reader, name, env, tmp_path)


@pytest.mark.parametrize("reader", READERS)
@pytest.mark.parametrize("source", [["cat", "/dev/zero"], ["yes", "1,2"], ["yes", ""]],
                         ids=" ".join)
def test_endless_pipe(env, tmp_path, reader, source):
    with subprocess.Popen(source, stdout=subprocess.PIPE) as writer:
        try:
            check_refused(reader, "-", env, tmp_path, writer.stdout)
        finally:
            stop(writer)


@pytest.mark.parametrize("reader", READERS)
def test_deep_json(env, tmp_path, reader):
    (tmp_path / "deep.json").write_text(
        '{"format": "panelbench-panel", "version": 1, "model": "A", "x": '
        + "[" * 100000 + "]" * 100000 + "}")
    check_refused(reader, "deep.json", env, tmp_path)
