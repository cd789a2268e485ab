"""A start for an evolution of reconstructions of planar graphs."""

# EVOLVE-BLOCK-START
from typing import Any

import numpy as np


def reconstruct(deck: list[Any], n: int) -> Any:
    """Kelly's lemma gives the degrees. Join the missing vertex of the largest card to vertices
    whose degrees are short of them."""
    edges = sum(int(card.sum()) // 2 for card in deck) // max(n - 2, 1)
    degrees = sorted(edges - int(card.sum()) // 2 for card in deck)
    card = max(deck, key=lambda card: int(card.sum()))
    graph = np.pad(card, (0, 1))
    for vertex, degree in zip(np.argsort(card.sum(axis=1), kind="stable"), degrees[1:]):
        if card[vertex].sum() < degree:
            graph[vertex, -1] = graph[-1, vertex] = 1
    return graph


# EVOLVE-BLOCK-END
