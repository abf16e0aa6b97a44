"""Plain, slow versions of the kernels, on lists and sets."""


def splitmix64(state):
    while True:
        state = (state + 0x9E3779B97F4A7C15) % 2**64
        mixed = (state ^ state >> 30) * 0xBF58476D1CE4E5B9 % 2**64
        mixed = (mixed ^ mixed >> 27) * 0x94D049BB133111EB % 2**64
        yield mixed ^ mixed >> 31


def first_fit(neighbors, order, classes=()):
    classes = [set(members) for members in classes]
    for vertex in order:
        home = next((members for members in classes if not members & neighbors[vertex]), None)
        if home is None:
            classes.append({vertex})
        else:
            home.add(vertex)
    return classes


def dsatur(neighbors):
    colors = {}

    def seen(vertex):
        return {colors[other] for other in neighbors[vertex] if other in colors}

    while len(colors) < len(neighbors):
        waiting = (vertex for vertex in range(len(neighbors)) if vertex not in colors)
        vertex = max(waiting, key=lambda v: (len(seen(v)), len(neighbors[v]), -v))
        colors[vertex] = min(set(range(len(neighbors))) - seen(vertex))
    return [colors[vertex] for vertex in range(len(neighbors))]


def rlf_can_build(neighbors, uncolored, members, openers):
    """Whether some choice among ties makes RLF build exactly this class."""

    def grow(chosen):
        excluded = set().union(*(neighbors[vertex] for vertex in chosen)) & uncolored
        scores = {v: len(neighbors[v] & excluded) for v in uncolored - excluded - chosen}
        if not scores:
            return chosen == members
        best = (v for v in members & scores.keys() if scores[v] == max(scores.values()))
        return any(grow(chosen | {vertex}) for vertex in best)

    return any(grow({vertex}) for vertex in members & openers)


def gpx_can_give(parents, limit, inherited):
    """Whether going round the parents gives these classes, for some choice among ties."""
    placed, waiting, inherited = set(), list(parents), list(inherited)
    while waiting:
        parent = waiting.pop(0)
        remains = [members - placed for members in parent]
        largest = max(map(len, remains))
        if largest >= limit:
            if not inherited or len(inherited[0]) != largest or inherited[0] not in remains:
                return False
            placed |= inherited.pop(0)
            waiting.append(parent)
    return not inherited


def any_class_gpx_can_give(neighbors, parents, limit, fills, inherited):
    """As `gpx_can_give`, where a parent gives any class of `limit` vertices, perhaps filled."""
    unplaced, waiting, inherited = set(range(len(neighbors))), list(parents), list(inherited)
    while waiting:
        parent = waiting.pop(0)
        if large := [left for members in parent if len(left := members & unplaced) >= limit]:
            given = inherited.pop(0) if inherited else set()
            is_copy = any(left <= given for left in large) if fills else given in large
            if not is_copy or not given <= unplaced:
                return False
            unplaced -= given
            if fills and not all(neighbors[vertex] & given for vertex in unplaced):
                return False
            waiting.append(parent)
    return not inherited


def tabu_moves(neighbors, colors, k, partial):
    """Every move's change in cost."""
    moves = {}
    for vertex, own in enumerate(colors):
        around = [colors[other] for other in neighbors[vertex]]
        if own < 0 if partial else own in around:
            present = 1 if partial else around.count(own)
            moves |= {(vertex, c): around.count(c) - present for c in range(k) if c != own}
    return moves


def chromatic_number(neighbors):
    def can_color(colors, k):
        if len(colors) == len(neighbors):
            return True
        taken = {colors[other] for other in neighbors[len(colors)] if other < len(colors)}
        choices = range(min(k, max(colors, default=-1) + 2))
        return any(can_color([*colors, color], k) for color in choices if color not in taken)

    return next(k for k in range(len(neighbors) + 1) if can_color([], k))
