"""What reports say, in each format, and the habits that users bring."""

import re
from html.parser import HTMLParser
from pathlib import Path

from harness import SOURCE, main, refused, report, run

TRAPPED = "8,25,13,1,2 5,20,13,2,21 8,5,28,1,14 1,8,13,20,15 1,5,25,8,15"


def test_reports_say_what_was_run():
    for command, run_count, weight in [
        ("latin 4", "24", "24 namings"),
        ("latin 4 --space reduced", "4", "counted once"),
        ("latin 6 --map 2 --method classes", "22", "autotopy group"),
        ("latin 6 --sample 50", "50", "at random"),
        ("rota 3", "28224", "the 168 that differ"),
        ("trades 6", "22", "isotopy class"),
        ("planar 5", "33", "counted once"),
    ]:
        census = report(command)
        assert census["objects_run"] == run_count and weight in census["weighting"], census
        assert census["weighting"] in " ".join(run(command).split())


def test_one_object_is_singular():
    for command in ("latin 1", "planar 1", "rota 1", "bipartite 2 2 --min-degree 2"):
        text = " ".join(run(command).split())
        assert "Run: 1 " in text and not re.search(r"\b1 (square|graph|instance|naming)s", text)


def test_counts_and_sides_as_people_write_them():
    for count in ("1e3", "1,000", "1_000", "0.1E+4"):
        assert report("latin 4 -j1 --sample", count)["total"] == "1000"
    for count in ("1,00", "1e-3", "1.5", "1.2345e2", "1e30", "e3", "1,,000"):
        refused("latin 4 --sample", count, says="whole number", status=2)
    assert report("bipartite 3x4") == report("bipartite 3 4")
    assert list(report("rota 2 --policy A,c")["algorithms"]) == ["rank5", "variable"]
    refused("latn 4", says="did you mean latin?", status=2)
    refused("latin 4 --smaple 9", says="did you mean --sample?", status=2)
    assert "mean" not in refused("latin 4 --zzz", says="unknown option", status=2)
    assert re.search(
        r"about \d[\d,]*00 years", refused("latin 8 -j2", says="years", status=2)
    )


def test_users_text_stays_text_in_latex_and_markdown():
    Path("name").write_text("a_b|c&$\\x%<i>")
    run(
        "latin 2 -o c.zst --map-command",
        'while read -r s; do printf "%s\\t%s\\n" "$s" "$(cat name)"; done',
    )
    latex = run("report --format latex c.zst")
    assert r"a\_b\textbar{}c\&\$\textbackslash{}x\%\textless{}i\textgreater{} &" in latex
    assert all(
        line.startswith(("%", "\\")) or line.endswith("\\\\") for line in latex.split("\n") if line
    )
    markdown = run("report --format md c.zst")
    assert r"| a\_b\|c\&\$\\x%\<i\> |" in markdown and markdown == run(
        "report --format markdown c.zst"
    )


def test_a_run_is_trapped_under_every_reading():
    for circuit in ("source", "target", "smallest", "before"):
        command = f"rota --input - --policy A --circuit {circuit}"
        assert "is trapped" in run(f"{command} --trace", stdin=TRAPPED)
        summary = report(f"{command} --trapped", stdin=TRAPPED)["algorithms"]["rank5"]["summary"]
        assert (summary["solved"], summary["trapped"]) == ("0", "1")
    # Random ties solve every instance of rank 3, so none of its cycles is a trap.
    summary = report("rota 3 --policy A --trapped")["algorithms"]["rank5"]["summary"]
    assert (summary["cycle"], summary["trapped"]) == ("9576", "0")


class Nesting(HTMLParser):
    def __init__(self):
        super().__init__()
        self.open, self.cards = [], 0

    def handle_starttag(self, tag, attributes):
        assert not {"src", "href"} & set(dict(attributes))
        self.cards += ("class", "card") in attributes
        self.open += [] if tag == "meta" else [tag]

    def handle_endtag(self, tag):
        assert self.open.pop() == tag


def test_the_page_leads_with_five_findings():
    names = (
        "latin-08-all latin-10-sample trades-08 planar-09-paper bipartite-8x9-paper rota-05-pool"
    )
    page = run(
        "report --format html", *(SOURCE / "results" / f"{n}.census.zst" for n in names.split())
    )
    nesting = Nesting()
    nesting.feed(page)
    assert nesting.cards == 5 and not nesting.open
    assert 'class="exact"' in page and 'class="sampled"' in page
    assert "The answer, not isomorphic" in page and "F(F(L)), marked" in page


main()
