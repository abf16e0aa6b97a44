"""The witness that two colours are too few."""

from obeecol.core.graph import Graph


def odd_cycle(graph: Graph) -> list[int] | None:
    """An edge within one level of a breadth-first tree closes one."""
    starts, neighbors = (array.tolist() for array in graph.adjacency)
    tree: dict[int, tuple[int, int]] = {}  # Each vertex's parent and level.
    for root in (one for one in graph.edges[:, 0].tolist() if one not in tree):
        tree[root], queue = (root, 0), [root]
        for vertex in queue:
            for other in neighbors[starts[vertex] : starts[vertex + 1]]:
                if other not in tree:
                    tree[other] = vertex, tree[vertex][1] + 1
                    queue.append(other)
                elif tree[other][1] == tree[vertex][1]:
                    left, right = [vertex], [other]
                    while left[-1] != right[-1]:
                        left.append(tree[left[-1]][0])
                        right.append(tree[right[-1]][0])
                    return left + right[-2::-1]
    return None
