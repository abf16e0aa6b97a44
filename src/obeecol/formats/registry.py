"""The formats. Of two whose signatures both match, the earlier one reads the file."""

from obeecol.formats.readers import (
    adjacency_list,
    counted,
    dimacs,
    dot,
    edge_list,
    gal,
    gml,
    graph6,
    groups,
    json_graph,
    konect,
    lgl,
    matrix,
    matrix_market,
    metis,
    pace,
    pajek,
    tgf,
    xml_graph,
)

FORMATS = {
    format.name: format
    for format in (
        json_graph.FORMAT,
        xml_graph.GRAPHML,
        xml_graph.GEXF,
        matrix_market.FORMAT,
        pace.FORMAT,
        dimacs.FORMAT,
        dot.FORMAT,
        gml.FORMAT,
        pajek.FORMAT,
        konect.FORMAT,
        graph6.FORMAT,
        gal.FORMAT,
        tgf.FORMAT,
        counted.FORMAT,
        metis.FORMAT,
        matrix.FORMAT,
        adjacency_list.FORMAT,
        lgl.FORMAT,
        groups.FORMAT,
        edge_list.FORMAT,
    )
}
ANY_TABLE = "csv"
"""As a format, this leaves open what the rows mean."""
FORMAT_NAMES = sorted([*FORMATS, ANY_TABLE])
