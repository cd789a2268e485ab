"""A start for an evolution of reconstructions of bipartite graphs."""

# EVOLVE-BLOCK-START
from typing import Any

import numpy as np


def reconstruct(deck: list[Any], u: int, v: int) -> Any:
    """Kelly's lemma gives the degrees of the columns. Add to the largest card that lacks a row the
    row which makes them up."""
    edges = sum(int(card.sum()) for card in deck) // max(u + v - 2, 1)
    degrees = sorted(edges - int(card.sum()) for card in deck if card.shape == (u, v - 1))
    card = max((card for card in deck if card.shape == (u - 1, v)), key=lambda c: int(c.sum()))
    row = np.zeros(v, dtype=int)
    for column, degree in zip(np.argsort(card.sum(axis=0), kind="stable"), degrees):
        row[column] = card[:, column].sum() < degree
    return np.vstack([card, row])


# EVOLVE-BLOCK-END
