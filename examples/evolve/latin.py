"""A start for an evolution of maps on Latin squares."""

# EVOLVE-BLOCK-START
PAIRS_OF_ROWS = 1


def parity_switching_map(L: list[list[int]], n: int) -> list[list[int]]:
    """Exchange two rows along an odd cycle, which reverses the sign. The pairs are disjoint, and a
    trade keeps the cycles of its pair, so a second call finds the same trade."""
    for top in range(0, min(2 * PAIRS_OF_ROWS, n - 1), 2):
        upper, lower = L[top], L[top + 1]
        for start in range(n):
            cycle = [start]
            while (column := lower.index(upper[cycle[-1]])) != start:
                cycle.append(column)
            if len(cycle) % 2 == 1:
                for column in cycle:
                    upper[column], lower[column] = lower[column], upper[column]
                return L
    return L


# EVOLVE-BLOCK-END
