#include "output/figures.h"

void figure_square(Document *document, const char *caption, const Square *square,
                   const Square *other, const Symbols *symbols) {
    document_figure(document, BLOCK_GRID, square->order, caption);
    for (size_t i = 0; i < latin_cells(square); i++) {
        Text *name = document_scratch(document);
        latin_write_symbol(name, square->cell[i], square->order, symbols);
        document_value(document, square->cell[i] != other->cell[i], text_string(name));
    }
}

static const char *rule_reason(MapId map, Rule rule, unsigned order) {
    static const char *const reasons[] = {
        [RULE_SABOTAGE] = "an even cycle of two rows that passes the rarity test",
        [RULE_ROW] = "the shortest odd cycle of the first family of row pairs that has one",
        [RULE_COLUMN] = "the shortest odd cycle of the first family of column pairs that has one",
        [RULE_SYMBOL] = "no two rows or columns have an odd cycle, but two symbols do",
        [RULE_TIER1] = "the least odd cycle of the first adjacent rows that have one",
        [RULE_TIER2] = "an odd cycle of adjacent columns that leaves none between adjacent rows",
        [RULE_TIER3] = "the least stable odd cycle that no stable cycle of the image precedes",
        [RULE_ROW_SWAP] = "no tier applies until two rows are exchanged",
        [RULE_COLUMN_SWAP] = "no tier applies until two columns are exchanged",
    };
    if (rule == RULE_FALLBACK && order == 1) return "there is nothing to exchange";
    if (rule == RULE_FALLBACK && map == MAP_2)
        return "no view has an odd cycle, so the first two rows are exchanged";
    if (rule == RULE_FALLBACK && map == MAP_1 && order / 2 % 2 == 0)
        return "no trade is accepted, so each row is replaced by its inverse";
    if (rule == RULE_FALLBACK)
        return "no trade is accepted, so the first two symbols are exchanged";
    if (map == MAP_1 && rule != RULE_SABOTAGE)
        return "the first odd cycle, with the first even one, of the first pair in the scan whose "
               "trade leaves no earlier one available";
    return reasons[rule];
}

void figure_trade(Document *document, MapId map, const Square *square, const Symbols *symbols) {
    Square image;
    const Rule rule = latin_maps[map].apply(&image, square);
    const Verdict verdict = latin_judge(map, square);
    Text *caption = document_scratch(document);
    text_printf(caption,
                "Map %u, rule %s: %s. It changes the %u marked cells of this %s square and %s the "
                "sign; a second application %s.",
                (unsigned)map + 1, latin_rule_names[rule], rule_reason(map, rule, square->order),
                verdict.support, verdict.odd ? "odd" : "even", verdict.flips ? "flips" : "keeps",
                verdict.involutive ? "gives the square back" : "does not give the square back");
    figure_square(document, text_string(caption), square, &image, symbols);
}

void figure_grid(Document *document, const char *caption, const Grid *grid, const RotaMove *move) {
    document_figure(document, BLOCK_GRID, grid->rank, caption);
    for (unsigned row = 0; row < grid->rank; row++) {
        for (unsigned column = 0; column < grid->rank; column++) {
            Vector vectors[ROTA_MAX_RANK];
            for (unsigned i = 0; i < grid->rank; i++)
                vectors[i] = grid->cell[i][column];
            const bool marked =
                move ? row == move->row &&
                           (column == move->target || (move->is_repair && column == move->source))
                     : bits_has(rota_column_facts(vectors, grid->rank, POLICY_RANK5).circuit, row);
            Text *text = document_scratch(document);
            if (grid->cell[row][column]) text_printf(text, "%u", grid->cell[row][column]);
            document_value(document, marked, text->length ? text->data : ".");
        }
    }
}

void figure_command(Document *document, const char *object, const char *rest) {
    Text *word = document_scratch(document);
    text_shell_word(word, object);
    document_add(document, BLOCK_COMMAND, "printf '%%s\\n' %s | residua %s", text_string(word),
                 rest);
}
