"""Graph algorithms that never recurse, on maps from a node to its successors."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from typing import TypeVar

Node = TypeVar("Node", bound=Hashable)


def components(graph: Mapping[Node, Iterable[Node]], roots: Iterable[Node] | None = None) -> list[list[Node]]:
    """Strongly connected components, each after all that it reaches (Tarjan)."""
    found: list[list[Node]] = []
    low: dict[Node, int] = {}
    pending: list[Node] = []
    finished = 1 << 60
    for root in graph if roots is None else roots:
        if root in low:
            continue
        low[root] = 0
        pending.append(root)
        path = [(root, 0, iter(graph.get(root, ())))]
        while path:
            node, depth, successors = path[-1]
            for successor in successors:
                seen = low.get(successor)
                if seen is None:
                    low[successor] = len(pending)
                    path.append((successor, len(pending), iter(graph.get(successor, ()))))
                    pending.append(successor)
                    break
                if seen < low[node]:
                    low[node] = seen
            else:
                path.pop()
                if low[node] == depth:
                    found.append(pending[depth:])
                    for member in found[-1]:
                        low[member] = finished
                    del pending[depth:]
                elif low[node] < low[path[-1][0]]:
                    low[path[-1][0]] = low[node]
    return found


def is_cyclic(component: list[Node], graph: Mapping[Node, Iterable[Node]]) -> bool:
    return len(component) > 1 or component[0] in graph.get(component[0], ())


def cyclic_components(graph: Mapping[Node, Iterable[Node]]) -> list[list[Node]]:
    return [component for component in components(graph) if is_cyclic(component, graph)]


def reach(graph: Mapping[Node, Iterable[Node]], roots: Iterable[Node]) -> dict[Node, None]:
    """The roots and all that they reach, breadth first."""
    seen = dict.fromkeys(roots)
    queue = list(seen)
    for node in queue:
        for successor in graph.get(node, ()):
            if successor not in seen:
                seen[successor] = None
                queue.append(successor)
    return seen


def shortest_path(successors: Callable[[Node], Iterable[Node]], source: Node, target: Node) -> list[Node]:
    """The nodes of a shortest path, both ends included. The path must exist."""
    parent = {source: source}
    queue = deque([source])
    while target not in parent:
        node = queue.popleft()
        for successor in successors(node):
            if successor not in parent:
                parent[successor] = node
                queue.append(successor)
    path = [target]
    while path[-1] != source:
        path.append(parent[path[-1]])
    return path[::-1]


def gather(graph: Mapping[Node, Iterable[Node]], own: Mapping[Node, int]) -> dict[Node, int]:
    """For each node, the union of the bit sets of all nodes that it reaches, itself included."""
    result: dict[Node, int] = {}
    for component in components(graph, [*graph, *own]):
        union = 0
        for node in component:
            union |= own.get(node, 0)
            for successor in graph.get(node, ()):
                union |= result.get(successor, 0)
        result.update(dict.fromkeys(component, union))
    return result


def bits(bit_set: int) -> Iterator[int]:
    """The members of a bit set, from the highest down."""
    while bit_set:
        highest = bit_set.bit_length() - 1
        yield highest
        bit_set ^= 1 << highest
