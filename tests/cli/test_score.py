"""residua score, and the evaluator of examples/evolve."""

import json
import os
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

from harness import RESIDUA, SOURCE, VENV, Skip, attempt, main, need_numpy, refused, run

EXAMPLES = SOURCE / "examples" / "evolve"
HEAD = "def parity_switching_map(L, n):\n    "
MAP_2 = f"""
import subprocess
def parity_switching_map(L, n):
    out = subprocess.run([{RESIDUA!r}, "apply", "-q", "--map", "2"], input=str(L), text=True,
                         capture_output=True).stdout.split("\\t")[0]
    return [list(map(int, row.split(",") if n > 10 else row)) for row in out.split()]
"""
BETTER = (EXAMPLES / "latin.py").read_text().replace("PAIRS_OF_ROWS = 1", "PAIRS_OF_ROWS = 99")


def score(text, kind="latin", options=""):
    Path("mine.py").write_text(text)
    status, out, err = attempt(f"score {kind} mine.py --effort quick {options}")
    assert status == 0 and err == "" and "NOISE" not in out, (status, out, err)
    return json.loads(out)


def test_every_start_is_scored_alike_twice():
    need_numpy()
    for kind in ("latin", "planar", "bipartite", "rota"):
        result = score((EXAMPLES / f"{kind}.py").read_text(), kind)
        assert result == score((EXAMPLES / f"{kind}.py").read_text(), kind)
        assert 0.05 < result["combined_score"] < 0.95 and result["status"] != "failed", result
        assert result["failures"][0]["object"] in result["feedback"]
        run(f"{kind} --input -", stdin=result["failures"][0]["object"])


def test_the_identity_scores_far_below_map_2():
    identity = score(HEAD + "return L")
    assert identity["status"] == "stopped"
    map_2 = score(MAP_2, options="--memory 1e9")  # a sanitized residua reserves terabytes
    assert identity["combined_score"] < 0.05 < 0.7 < map_2["combined_score"]


def test_a_small_biased_residual_earns_nothing():
    """Each stage's score is its formula without the term for bias."""
    result = score(BETTER)
    small = [s for s in result["stages"][1:] if 0 < int(s["counts"]["residual"]) <= 2]
    assert any(stage["paper"]["residual_bias_squared"] == 1 for stage in small), result
    for stage in small:
        paper = stage["paper"]
        unbiased = 0.02 + paper["success_rate"] * (0.93 + 0.05 * (paper["quality"] or 0))
        assert abs(stage["score"] - unbiased) < 1e-9, stage


def test_a_map_that_remembers_is_found_out():
    """Any odd cycle flips the sign. Memory alone would make that an involution."""
    flip = BETTER.replace("def parity_switching_map", "def flip").replace(
        "for top in range(0, min(2 * PAIRS_OF_ROWS, n - 1), 2):\n"
        "        upper, lower = L[top], L[top + 1]",
        "for top, k in sorted(((i, k) for i in range(n) for k in range(i)),"
        " key=lambda p: hash((p, str(L)))):\n"
        "        upper, lower = L[top], L[k]",
    )
    assert "hash" in flip
    for forgetting in ("memory.clear()", "pass"):
        text = (
            flip
            + "memory = {}\n"
            + HEAD
            + "\n    ".join(
                [
                    "if str(L) in memory: return memory[str(L)]",
                    forgetting,
                    "image = flip([row[:] for row in L], n)",
                    "memory[str(image)] = L",
                    "return image",
                ]
            )
        )
        assert score(text)["combined_score"] < 0.25


def test_a_broken_candidate_gets_the_lowest_score():
    chatter = "import os, sys\nprint('NOISE'); os.write(2, b'NOISE')\n"
    for text, reason in [
        ("def f(:", "SyntaxError"),
        ("x = 1", "does not define parity_switching_map"),
        (HEAD + "return 1 / 0", "ZeroDivisionError"),
        (HEAD + "sys.exit(0)", "called exit"),
        (HEAD + "os._exit(0)", "exited without answering"),
        (HEAD + "os.abort()", "signal 6"),
        (HEAD + "while True: pass", "no answer in 2 s"),
        (HEAD + "return bytearray(1 << 30)", "too much memory"),
    ]:
        result = score(chatter + text, options="--timeout 2 --memory 256")
        assert result["combined_score"] == 0 and reason in result["reason"], result
    refused("score squares mine.py", says="latin, planar", status=2)


def test_evaluators_share_the_hard_objects():
    Path("mine.py").write_text(BETTER)
    command = "score latin mine.py --effort quick --hard hard.txt --seed"
    with ThreadPoolExecutor() as pool:
        results = list(pool.map(lambda seed: json.loads(run(command, seed)), (1, 2, 3, 1)))
    lines = Path("hard.txt").read_text().splitlines()
    assert len(set(lines)) == len(lines) == sum(result["hard_added"] for result in results) > 3
    replayed = json.loads(run(command, 1))
    assert replayed["stages"][-1]["stage"] == "replayed failures"
    assert replayed["combined_score"] < score(BETTER)["combined_score"]
    Path("hard.txt").write_text("012 120 200\n")
    refused(command, 1, says="row 3 repeats symbol 0")


def test_the_evaluator_for_shinka():
    for text, is_correct in ((BETTER, True), ("def f(:", False)):
        Path("mine.py").write_text(text)
        command = [
            sys.executable,
            "-B",
            EXAMPLES / "evaluate.py",
            "--program_path",
            "mine.py",
            "--results_dir",
            "out",
        ]
        subprocess.run(command, check=True, env={**os.environ, "RESIDUA": RESIDUA})
        metrics = json.loads(Path("out/metrics.json").read_text())
        assert (
            metrics["combined_score"] == score(text)["combined_score"] and metrics["text_feedback"]
        )
        assert json.loads(Path("out/correct.json").read_text())["correct"] == is_correct


class Model(BaseHTTPRequestHandler):
    """Stands in for a language model: a bad edit, a good one, and a bad one again."""

    edits = ["0", "99", "1 +"]
    prompts = []

    def do_POST(self):
        self.prompts.append(self.rfile.read(int(self.headers["Content-Length"])).decode())
        value = self.edits[(len(self.prompts) - 1) % len(self.edits)]
        edit = (
            f"<<<<<<< SEARCH\nPAIRS_OF_ROWS = 1\n=======\nPAIRS_OF_ROWS = {value}\n>>>>>>> REPLACE"
        )
        message = {"role": "assistant", "content": edit}
        body = json.dumps({"choices": [{"index": 0, "finish_reason": "stop", "message": message}]})
        self.send_response(200)
        self.send_header("Content-Type", "application/json")
        self.end_headers()
        self.wfile.write(body.encode())

    def log_message(self, *_):
        pass


def test_openevolve_keeps_the_better_edit():
    if not (VENV / "openevolve-run").exists():
        raise Skip("openevolve is not installed")
    server = HTTPServer(("127.0.0.1", 0), Model)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    # One island, with no cell of its own for a bad edit to breed from.
    settings = (
        (EXAMPLES / "openevolve.yaml").read_text()
        + "database:\n  num_islands: 1\n  exploration_ratio: 0\n"
        + "  exploitation_ratio: 1\n  archive_size: 1\n"
    )
    settings += f"llm:\n  api_base: http://127.0.0.1:{server.server_port}/v1\n"
    settings += "  models: [{name: stand-in}]\n"
    Path("settings.yaml").write_text(settings)
    command = [VENV / "openevolve-run", EXAMPLES / "latin.py", EXAMPLES / "evaluate.py"]
    command += ["--config", "settings.yaml", "--iterations", "4", "--output", "out"]
    environment = {
        "RESIDUA": RESIDUA,
        "OPENAI_API_KEY": "none",
        "no_proxy": "127.0.0.1",
        "PYTHONDONTWRITEBYTECODE": "1",
    }
    done = subprocess.run(
        command, env={**os.environ, **environment}, capture_output=True, timeout=300
    )
    server.shutdown()
    assert done.returncode == 0, done.stderr
    assert "PAIRS_OF_ROWS = 99" in Path("out/best/best_program.py").read_text(), done.stderr
    best = json.loads(Path("out/best/best_program_info.json").read_text())
    assert best["metrics"]["combined_score"] == score(BETTER)["combined_score"]
    assert any("Fails on" in prompt for prompt in Model.prompts)


main()
