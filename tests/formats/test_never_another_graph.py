"""Whatever wrote a file, and whatever it is called, it is read rightly, or a flag is asked for."""

import os
import random
from contextlib import suppress

import networkx as nx
import pytest

from obeecol import InputError, read_graph
from obeecol.formats.choice import FORMATS

from helpers import ROOT, read_or_refusal
from writers import EDGES, ORDER, ORDER_OF_EDGES, WEIGHTS, WORDS, WRITERS

pytestmark = pytest.mark.filterwarnings("ignore")

SEEDS = int(os.environ.get("OBEECOL_TEST_SEEDS", 4))
SUFFIXES = ["", ".txt", ".csv", *(one for format in FORMATS.values() for one in format.suffixes)]
NEVER_READ = ("network text", "printed", "across", "tofile", "npy", "npz", "leda", "svg")
NEVER_READ += ("pickle", "html", "latex")
# Nothing tells the header from an edge, or the row numbers from vertices.
NEED_A_FLAG = ("odd names csv without index", "weight first csv without index", "no names string")
NEED_A_FLAG += ("csv without header", "id first string")
# These do not check themselves, since each edge is there only once.
NEED_A_FLAG += ("adjlist without header", "savetxt triangle")


def random_network(rng, vertices, density):
    network = nx.gnp_random_graph(vertices, density, seed=rng.randrange(10**9))
    network.add_edges_from([(0, 1), (1, 2), (2, 3), (rng.randrange(2), 3)])
    weight = rng.choice([None, None, *WEIGHTS])
    for edge in network.edges if weight else ():
        network.edges[edge]["weight"] = weight(rng)
    names = rng.choice(
        [
            range(vertices),
            range(1, vertices + 1),
            rng.sample(range(vertices), vertices),
            rng.sample(range(1000), vertices),
            [f"v{number}" for number in range(vertices)],
            [WORDS[number % 16] + "x" * (number // 16) for number in range(vertices)],
        ]
    )
    return nx.relabel_nodes(network, dict(enumerate(names)))


def is_same(graph, network, keeps):
    if keeps in (ORDER, ORDER_OF_EDGES):
        network = nx.convert_node_labels_to_integers(network)
    labels = range(graph.vertices) if keeps == ORDER else graph.labels
    vertices = [v for v in network if network.degree(v) or keeps not in (EDGES, ORDER_OF_EDGES)]
    ours = {frozenset((str(labels[a]), str(labels[b]))) for a, b in graph.edges.tolist()}
    theirs = {frozenset(map(str, edge)) for edge in network.edges}
    return ours == theirs and sorted(map(str, labels)) == sorted(map(str, vertices))


@pytest.mark.parametrize("form", WRITERS)
def test_a_written_graph_is_read_as_itself_or_refused(form, tmp_path):
    keeps, write = WRITERS[form]
    rng, path = random.Random(form), tmp_path / "graph"
    for _ in range(SEEDS):
        network = random_network(rng, rng.choice([4, 5, 6, 9, 14, 30]), rng.random() ** 2)
        write(network, path)
        for suffix in ("", *rng.sample(SUFFIXES, 3)):
            named = tmp_path / f"other{suffix}"
            named.write_bytes(path.read_bytes())
            graph, _ = read_or_refusal(read_graph, named)
            if graph is not None:
                assert is_same(graph, network, keeps), (named, graph.reading, path.read_bytes())


@pytest.mark.parametrize(
    "form", [form for form in WRITERS if not any(word in form for word in NEVER_READ + NEED_A_FLAG)]
)
def test_an_ordinary_graph_is_not_refused(form, tmp_path):
    network = nx.relabel_nodes(nx.mycielski_graph(4), dict(enumerate(WORDS)))
    keeps, write = WRITERS[form]
    write(network, tmp_path / "graph")
    if form in ("mat", "hb"):
        with pytest.raises(InputError):
            read_graph(tmp_path / "graph")
    else:
        assert is_same(read_graph(tmp_path / "graph"), network, keeps)


@pytest.mark.parametrize("folder", ["src", "tests", "docs", "config", "workflow", "profiles", "."])
def test_this_projects_own_text_is_no_graph(folder, read):
    paths = ROOT.iterdir() if folder == "." else (ROOT / folder).rglob("*")
    paths = [path for path in paths if path.is_file() and path.suffix not in (".pyc", ".gz")]
    assert paths
    for place, path in enumerate(sorted(paths)):
        is_sampled = path.suffix not in (".py", ".xz") or place % 30 < SEEDS  # Many, and alike.
        for name in (path.name, "graph") * is_sampled:
            graph, _ = read_or_refusal(read, path.read_bytes(), name)
            is_edges = path.name == "comparison_pairs.csv"  # Its rows are pairs of algorithms.
            assert graph is None or is_edges, (path, graph.reading)


@pytest.mark.parametrize("form", [form for form in WRITERS if not form.startswith("pandas")])
def test_a_damaged_file_raises_nothing_but_input_error(form, tmp_path, read):
    WRITERS[form][1](nx.cycle_graph(5), tmp_path / "whole")
    rng, whole = random.Random(form), (tmp_path / "whole").read_bytes()
    for _ in range(3 * SEEDS):
        place = rng.randrange(len(whole))
        noise = bytes(rng.choices(b'0 9\n,;"-[]{}#\xff', k=rng.randint(0, 3)))
        with suppress(InputError):
            graph = read(whole[:place] + noise + whole[place + rng.randint(0, 3) :])
            assert graph.edges.max(initial=-1) < graph.vertices == len(set(graph.labels))
