"""Reading large files."""

import tempfile
from pathlib import Path

import geopandas
import networkx as nx
import numpy as np
import pandas as pd
import shapely

from obeecol import read_graph

from common import arguments, header, in_new_process, random_edges, row, timed


def ours(path, options):
    graph, seconds = timed(read_graph, path, **options)
    return len(graph.edges), seconds


def with_loadtxt(path):
    return np.loadtxt(path, np.int64)


def with_pandas(path):
    rows = pd.read_csv(path, dtype="category").apply(lambda column: column.cat.codes)
    pairs = rows.merge(rows, on="Student")[["Exam_x", "Exam_y"]]
    return pairs[pairs.Exam_x < pairs.Exam_y].drop_duplicates()


def with_geopandas(path):
    regions = geopandas.read_file(path)
    return regions.sindex.query(regions.geometry, predicate="touches")


def peer_time(peer, path):
    return timed(peer, path)[1]


def compare(label, path, name, peer, peer_path=None, **options):
    (edges, seconds), peak = in_new_process(ours, path, options)
    theirs, their_peak = in_new_process(peer_time, peer, peer_path or path)
    ratios = f"{seconds / theirs:.2g}", f"{peak / their_peak:.2g}"
    row(label, f"{edges:,}", f"{seconds:.2f}", f"{peak:.0f}", name, *ratios)


def edge_files(vertices, folder):
    ends = tuple((random_edges(vertices) + 1).ravel().tolist())
    edges, banner = len(ends) // 2, "%%MatrixMarket matrix coordinate pattern general"
    layouts = {
        "edge list": ("", "%d %d\n"),
        "DIMACS": (f"p edge {vertices} {edges}\n", "e %d %d\n"),
        "Matrix Market": (f"{banner}\n{vertices} {vertices} {edges}\n", "%d %d\n"),
        "CSV with names": ("source,target\n", "v%d,v%d\n"),
    }
    for label, (opening, line) in layouts.items():
        (folder / label).write_text(opening + line * edges % ends)
        compare(label, folder / label, "numpy.loadtxt", with_loadtxt, folder / "edge list")


def enrolments(rows, path):
    exams = np.random.default_rng(1).integers(0, rows // 200, rows)
    lines = (f"S{place // 5},EX{exam}\n" for place, exam in enumerate(exams))
    path.write_text("Student,Exam\n" + "".join(lines))
    compare(f"{rows:,} enrolments", path, "pandas", with_pandas, group_by="Student")


def polygons(count, path):
    points = shapely.multipoints(np.random.default_rng(1).random((count, 2)))
    cells = shapely.get_parts(shapely.voronoi_polygons(points))
    geopandas.GeoDataFrame(geometry=cells, crs=4326).to_file(path)
    compare(f"{count:,} polygons", path, "geopandas", with_geopandas)


def dot(vertices, path):
    lines = (f'"v{a}" -- "v{b}" [weight=1];\n' for a, b in random_edges(vertices))
    path.write_text("graph {\n" + "".join(lines) + "}\n")
    compare("DOT", path, "pydot", nx.nx_pydot.read_dot)


def main():
    size = arguments(__doc__, size=1_000_000).size
    header("file", "edges", "read_graph, s", "peak MB", "peer", "time ratio", "memory ratio")
    with tempfile.TemporaryDirectory() as name:
        edge_files(size, folder := Path(name))
        enrolments(size, folder / "enrolments.csv")
        polygons(size // 10, folder / "map.geojson")
        dot(size // 500, folder / "graph.dot")


if __name__ == "__main__":
    main()
