"""A start for an evolution of policies for Rota's basis conjecture."""


# EVOLVE-BLOCK-START
def policy_function(features: dict[str, float]) -> float:
    """Keep the columns independent, and fill them."""
    return (
        10 * features["delta_num_valid"]
        + features["target_col_becomes_full"]
        - features["target_rank_deficit_after"]
        - features["source_rank_deficit_after"]
        - 0.5 * features["is_repair_move"]
    )


# EVOLVE-BLOCK-END
