"""A first map: trade the odd cycle through the least column, in the first two rows."""


def parity_switching_map(L: list[list[int]], n: int) -> list[list[int]]:
    for start in range(n if n > 1 else 0):
        cycle = [start]
        while (column := L[1].index(L[0][cycle[-1]])) != start:
            cycle.append(column)
        if len(cycle) % 2 == 1:
            for column in cycle:
                L[0][column], L[1][column] = L[1][column], L[0][column]
            break
    return L
