import hashlib
import threading
import warnings
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import numpy as np
import pytest

from obeecol import InputError, InputWarning, read_graph, solve
from obeecol.cli import main
from obeecol.core.graph import size_of
from obeecol.formats.readers.dimacs import format_dimacs
from obeecol.study.instances import download as downloading
from obeecol.study.instances.catalog import catalog
from obeecol.study.instances.generators import can_generate, generate
from obeecol.study.instances.resolve import as_entry, load, resolve
from obeecol.study.instances.stand_ins import stand_in, stand_in_name

from helpers import benchmark_data

QUEEN_FILE = format_dimacs(generate("queen5_5"))


@pytest.mark.parametrize("name", list(filter(can_generate, catalog())))
def test_generated_graphs_are_the_published_ones(name):
    assert generate(name).edges_sha256 == catalog()[name].edges_sha256


@pytest.mark.parametrize("name", [name for name, one in catalog().items() if one.set == "suite"])
def test_the_suite_matches_the_catalog(name):
    entry = catalog()[name]
    with warnings.catch_warnings(action="ignore"):  # One has self-loops.
        graph = read_graph(benchmark_data(f"suite/{name}.col.gz"))
    assert entry.is_graph(graph) and size_of(graph.adjacency).largest_degree == entry.largest_degree


@pytest.mark.parametrize("name", [name for name, one in catalog().items() if one.set != "suite"])
def test_published_files_match_the_catalog(name):
    path, entry = benchmark_data(f"instances/{name}.col"), catalog()[name]
    graph = read_graph(path)
    assert (graph.vertices, len(graph.edges), graph.edges_sha256) == (
        *entry[2:4],
        entry.edges_sha256,
    )
    assert hashlib.sha256(path.read_bytes()).hexdigest() == entry.file_sha256


@pytest.mark.parametrize("name", ["DSJC125.1", "DSJC250.9", "flat300_26_0", "school1_nsh"])
def test_a_stand_in_has_the_size_but_not_the_name(name):
    entry, graph = catalog()[name], stand_in(catalog()[name])
    assert (graph.vertices, len(graph.edges)) == (entry.vertices, entry.edges)
    assert graph.edges_sha256 == stand_in(entry).edges_sha256 != entry.edges_sha256
    assert name not in stand_in_name(entry)


def test_stand_ins_have_their_familys_structure():
    timetable = solve(stand_in(catalog()["school1"]), max_evaluations=10**6)
    assert (timetable.colors, timetable.optimal) == (14, True)
    flat = stand_in(catalog()["flat300_20_0"])
    assert solve(flat, target=20, max_evaluations=10**6).colors == 20
    assert np.diff(flat.adjacency.starts).std() < 6  # A uniform graph's is over 8.


def test_the_order_in_which_a_name_is_resolved(tmp_path):
    def find(name, download=False, stand_ins=True):
        return resolve(as_entry(name), [tmp_path], download, stand_ins)

    generated = find("queen5_5", download=True)
    (tmp_path / "queen5_5.col").write_bytes(QUEEN_FILE)
    assert (generated.source, find("queen5_5").source) == ("generated", "file")
    assert find("queen5_5").is_benchmark and find("queen5_5").key == generated.key
    assert find("DSJC125.1", download=True).source == "download"
    assert (find("DSJC125.1").source, find("DSJC125.1").is_benchmark) == ("stand-in", False)
    with pytest.raises(InputError, match=r"obeecol fetch DSJC125\.1"):
        find("DSJC125.1", stand_ins=False)
    (tmp_path / "DSJC125.1.col").write_bytes(QUEEN_FILE)
    with pytest.warns(InputWarning, match="not the published"):
        impostor = find("DSJC125.1")
    assert (impostor.name, impostor.is_benchmark, impostor.target) == (
        "DSJC125.1 (own file)",
        False,
        None,
    )


@pytest.fixture
def server(monkeypatch):
    """Serves its `replies` in turn: a status, content (with a length), or None to hang."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            server.paths.append(self.path)
            reply = server.replies.pop(0)
            if reply is None:
                done.wait(10)
            elif isinstance(reply, int):
                self.send_error(reply)
            else:
                self.send_response(200)
                if isinstance(reply, tuple):
                    reply, length = reply
                    self.send_header("Content-Length", str(length))
                self.end_headers()
                self.wfile.write(reply)

        def log_message(self, *_):
            pass

    server, done = ThreadingHTTPServer(("127.0.0.1", 0), Handler), threading.Event()
    server.paths = []
    threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
    entry = catalog()["queen5_5"]._replace(file_sha256=hashlib.sha256(QUEEN_FILE).hexdigest())
    monkeypatch.setitem(catalog(), "five", entry._replace(name="five"))
    monkeypatch.setattr(downloading, "SOURCE", f"http://127.0.0.1:{server.server_port}/graphs")
    monkeypatch.setattr(downloading, "PAUSES_SECONDS", (0, 0, 0))
    monkeypatch.setattr(downloading, "TIMEOUT_SECONDS", 1)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    yield server
    done.set()
    server.shutdown()
    server.server_close()


def test_fetch_retries_and_then_leaves_the_file_alone(server, tmp_path):
    server.replies = [503, None, QUEEN_FILE]
    for _ in range(2):
        assert main(["fetch", "five", "--to", str(tmp_path)]) == 0
    assert (tmp_path / "five.col").read_bytes() == QUEEN_FILE
    assert server.paths == ["/graphs/five.col"] * 3


@pytest.mark.parametrize(
    ("replies", "message"),
    [
        ([404], "404"),
        ([b"other"] * 3, "SHA-256"),
        ([(b"c a", 900)] * 3, "cut off after 3 of 900 bytes"),
        ([QUEEN_FILE[:-8]] * 3, "cut off after 159 of 160 edges"),
    ],
)
def test_a_failed_download_leaves_nothing(server, tmp_path, capsys, replies, message):
    server.replies = list(replies)
    assert main(["fetch", "five", "--to", str(tmp_path)]) == 2
    assert message in capsys.readouterr().err
    assert (len(server.paths), list(tmp_path.iterdir())) == (len(replies), [])


def test_a_file_without_a_hash_is_checked_by_its_edges(server, tmp_path, monkeypatch):
    monkeypatch.setitem(catalog(), "five", catalog()["five"]._replace(file_sha256=""))
    server.replies = [QUEEN_FILE.replace(b"e 1 2\n", b"e 1 8\n"), b"c Right.\n" + QUEEN_FILE]
    assert main(["fetch", "five", "--to", str(tmp_path)]) == 0
    assert (tmp_path / "five.col").read_bytes().startswith(b"c Right.")


def test_the_pipeline_downloads_only_when_it_loads(server, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    server.replies = [QUEEN_FILE]
    instance = resolve({"name": "five"}, [Path("instances")], download=True, stand_ins=True)
    assert server.paths == []
    assert load(instance).vertices == 25
    assert resolve({"name": "five"}, [Path("instances")], False, False).key == instance.key


def test_an_instance_takes_the_reading_options(tmp_path):
    (tmp_path / "term.csv").write_text("Student,Exam\nAda,Art\nAda,Law\nAda,Math\nBo,Golf\n")
    graph = load(resolve({"name": "term", "group_by": "Student"}, [tmp_path], False, False))
    assert (graph.vertices, len(graph.edges)) == (4, 3)
    with pytest.raises(InputError, match="--group-by"):
        resolve({"name": "term"}, [tmp_path], False, False)
