"""nfold-check on sums, and what all operations share. See checking.py for the arguments."""
import os
import re
import shutil
import signal
import subprocess
import sys
import time
import unittest
from pathlib import Path

from checking import BUILT, CHECK, ROOT, SUBJECT, VECTORS, Case, check, shipped, vector

ONE = ["--id", "basic-001", "--shrink", "0"]


def wait_for(condition):
    deadline = time.monotonic() + 20
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.01)
    return condition()


def is_dead(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rsplit(")")[-1].split()[0] == "Z"
    except OSError:
        return True


class Vectors(Case):
    def test_are_fresh(self):
        subprocess.run([BUILT / "make_vectors", self.folder], check=True)
        made = list(self.folder.iterdir())
        self.assertEqual(len(made), 5)
        for path in made:
            self.assertTrue(path.read_bytes() == (VECTORS / path.name).read_bytes(),
                            f"{path.name} is stale; the build target `vectors` rewrites it")

    def test_keep_the_protocol(self):
        vectors = shipped()
        self.assertEqual(len({v["id"] for v in vectors}), len(vectors))
        for v in vectors:
            m, sets = int(v["modulus"]), [[int(x) for x in s] for s in v["sets"]]
            for s in sets:
                self.assertEqual(len(s), len(set(s)), v["id"])
                self.assertTrue(v["tag"] == "unsorted" or s == sorted(s), v["id"])
                self.assertTrue(m == 0 or all(0 <= x < m for x in s), v["id"])
            self.assertTrue(m or sum(max(map(abs, s)) for s in sets if s) < 2**63, v["id"])

    def test_tags_are_documented(self):
        manual = (ROOT / "docs/checking.md").read_text()
        for tag in {v["tag"] for v in shipped()}:
            self.assertIn(f"`{tag}`", manual)

    def test_own_file_or_folder(self):
        self.own("\n" + vector() + vector(operation="from the future", sets=7))
        (self.folder / "notes.txt").write_text("not JSON")
        self.expect(0, "1 passed, 0 failed", "--vectors", self.folder, "--tag", "mine", SUBJECT)

    def test_malformed(self):
        for fields in ({"format": 2}, {"id": "a b"}, {"tag": ""}, {"modulus": 5}, {"modulus": "-1"},
                       {"operation": 1}, {"sets": [[1]]}, {"sets": ["1"]}, {"sum": ["1", "1"]},
                       {"sum": [str(2**63)]}, {"sum": None}):
            self.expect(2, "own.jsonl:2: ", *self.own(vector() + vector(**fields)), SUBJECT)
        self.expect(2, "own.jsonl:1: ", *self.own("{"), SUBJECT)
        self.expect(2, "No such file", "--vectors", self.folder / "absent", SUBJECT)

    def test_are_missed_by_a_stray_copy(self):
        run = check("--list", program=shutil.copy(CHECK, self.folder))
        self.assertEqual(run.returncode, 2)
        self.assertIn("--vectors", run.stderr)


class Answers(Case):
    def test_right_program(self):
        self.expect(0, f"{len(shipped()) + 52} passed, 0 failed\n", "--random", 52, "--", SUBJECT)

    def test_documented_program(self):
        source = re.search(r"```python\n(.*?)```", (ROOT / "docs/checking.md").read_text(), re.S)
        self.expect(0, "4 passed", "--id", "wrap-001,empty-set-001,no-summands-001,64-bit-001",
                    "--", sys.executable, "-c", source[1])

    def test_tags_catch_their_bugs(self):
        for flaw, tag, reason in (("late-wrap", "wrap", "is missing"), ("narrow", "32-bit", ""),
                                  ("double", "53-bit", ""), ("signed", "64-bit", ""),
                                  ("skip-empty", "empty-set", "is not a sum"),
                                  ("repeat", "runs", "is repeated")):
            report = self.expect(1, f"({tag}): wrong answer: ", "--tag", tag, "--shrink", 0,
                                 "--fail-fast", SUBJECT, flaw)
            self.assertIn(reason, report)
            self.assertIn(" 1 failed", report)

    def test_pasted_lists(self):
        own = self.own(vector(sum=["-1", "2"]))
        for output in ("[2, -1]", "{-1,+2}", "\t2\r\n-1"):
            self.expect(0, "1 passed", *own, "printf", output)

    def test_shrinks_to_a_command_that_fails(self):
        report = self.expect(1, "shrunk to a minimal case", "--tag", "wrap", "--fail-fast", "--",
                             SUBJECT, "late-wrap", "it's $HOME", "")
        self.assertIn("printf '%s\\n' '2 2' '1 1' '1 1' | ", report)
        self.assertIn("expected: 0\n  printed:  2\n", report)
        rerun = subprocess.run(re.search("printf.*", report)[0], shell=True, capture_output=True)
        self.assertEqual(rerun.stdout, b"2\n")

    def test_shrinks_numbers_to_the_boundary(self):
        self.expect(1, "'0 1' '1 2147483648' |", "--tag", "32-bit", "--skip-tag", "modular",
                    "--fail-fast", SUBJECT, "narrow")

    def test_shrinks_within_the_selection(self):
        self.expect(1, "'0 0' |", "--id", "negative-001", "false")
        self.expect(1, "'0 1' '1 0' |", "--tag", "negative", "--fail-fast", "false")

    def test_leads_with_the_shrunk_case_and_groups_by_tag(self):
        lines = self.expect(1, "", SUBJECT, "late-wrap").splitlines()
        self.assertRegex(lines[0], "To rerun .*, shrunk to a minimal case:")
        form = r"FAIL \S+ \((\S+)\): wrong .* \[(\d+) of (\d+) with this tag\]"
        groups = [re.fullmatch(form, line) for line in lines[5:-1]]
        self.assertEqual(len(groups), len({group[1] for group in groups}))
        for tag, _, ran in (group.groups() for group in groups):
            self.assertEqual(int(ran), sum(v["tag"] == tag for v in shipped()))
        shares = [int(group[2]) / int(group[3]) for group in groups]
        self.assertEqual(shares, sorted(shares, reverse=True))
        failed = sum(int(group[2]) for group in groups)
        self.assertEqual(lines[-1], f"{len(shipped()) - failed} passed, {failed} failed")
        self.assertGreater(failed, 3 * len(groups))

    def test_shrinks_in_few_runs(self):
        """The default time allows 15 runs of a program that takes a second to start."""
        log = self.folder / "log"
        self.expect(1, "shrunk to a minimal case:\n  printf '%s\\n' '2 2' '1 1' '1 1' |", "--id",
                    "summand-count-001,wrap-001", "--jobs", 1, "--", "sh", "-c",
                    '{ tee -a "$0"; echo >> "$0"; } | "$1" late-wrap', log, SUBJECT)
        inputs = log.read_text().split("\n\n")[2:-1]
        self.assertEqual(len(inputs), len(set(inputs)))
        self.assertLessEqual(len(inputs), 12)

    def test_jobs_leave_the_shrunk_case_alone(self):
        reports = {self.expect(1, "minimal", "--tag", "composite", "--jobs", jobs, SUBJECT,
                               "late-wrap") for jobs in (1, 3)}
        self.assertEqual(len(reports), 1)

    def test_uses_no_shell(self):
        report = self.expect(1, '"$HOME;`x`" is no', *ONE, "--", "echo", "$HOME;`x`", "a\n'b")
        self.assertIn(" | echo '$HOME;`x`' $'a\\n\\'b'\n", report)


class Misbehaviour(Case):
    def test_crash(self):
        report = self.expect(1, "crashed with signal 11", "--tag", "negative", "--fail-fast",
                             SUBJECT, "crash")
        self.assertRegex(report, r"'0 1' '3( -?[012]){3}' \|")
        self.assertIn("stderr:   three is too many\n", report)

    def test_exit_status_counts_even_after_the_right_answer(self):
        self.expect(1, "exit status 3", *self.own(vector()), "sh", "-c", "echo 1; exit 3")

    def test_hang(self):
        report = self.expect(1, "timed out after 0.02 s", "--timeout", 0.02, "--shrink", 0.001,
                             "--tag", "wrap", "sleep", 60)
        self.assertIn("shrunk until time ran out", report)
        self.assertIn("0 passed, 3 failed, 18 skipped", report)
        self.expect(1, "timed out", *ONE, "--timeout", 0.05, "sh", "-c", "exec sleep 60 >&- 2>&-")

    def test_flood(self):
        self.expect(1, "too much output", *ONE, "yes", "1")
        self.expect(1, "timed out", *ONE, "--timeout", 0.05, "sh", "-c", "yes >&2")
        self.expect(0, "1 passed", *self.own(vector()), "sh", "-c", "seq 99999 >&2; echo 1")

    def test_garbage(self):
        for output, shown in (("1.0", "1.0"), ("\\033[m\\0", "?"), ("1\\0002", "1?2"), ("+", "+"),
                              (str(2**64 + 1), str(2**64 + 1)), ("x" * 99, "x" * 36 + "...")):
            self.expect(1, f'unreadable output: "{shown}"', *self.own(vector()), "printf", output)

    def test_input_beyond_a_pipe(self):
        own = self.own(vector(sets=[["0"]] * 50000, sum=["0"]))
        self.expect(0, "1 passed", *own, SUBJECT)
        self.expect(0, "1 passed", *own, "echo", 0)
        self.expect(1, "wrong answer", *own, "cat")
        self.expect(1, "timed out", *own, "--timeout", 0.05, "sleep", 60)

    def test_children_end_with_the_program(self):
        pid = self.folder / "pid"
        self.expect(0, "1 passed", *self.own(vector()), "sh", "-c",
                    'sleep 60 & echo $! > "$0"; echo 1', pid)
        self.assertTrue(wait_for(lambda: is_dead(pid.read_text().strip())))

    def test_interrupt_ends_the_programs(self):
        # Only the first case, which runs alone, ends by itself.
        script = 'echo $$ >> "$0"; test "$(wc -l < "$0")" = 1 || exec sleep 60'
        for jobs in (1, 3):
            pids = self.folder / str(jobs)
            pids.write_text("")
            run = subprocess.Popen([CHECK, f"--jobs={jobs}", "--timeout=60", "sh", "-c", script,
                                    pids], stdout=subprocess.DEVNULL)
            self.assertTrue(wait_for(lambda: len(pids.read_text().split()) > jobs))
            run.terminate()
            self.assertEqual(run.wait(20), -signal.SIGTERM)
            self.assertTrue(wait_for(lambda: all(map(is_dead, pids.read_text().split()))))


class Options(Case):
    def listed(self, *arguments):
        lines = self.expect(0, "", "--list", *arguments).splitlines()
        return [line.split("\t") for line in lines]

    def test_filters(self):
        def ids(keep):
            return [[v["id"], v["tag"]] for v in shipped() if keep(v, int(v["modulus"]))]

        def small(v, m):
            return m <= 64 and all(abs(int(x)) <= 64 for s in [v["sum"], *v["sets"]] for x in s)

        self.assertEqual(self.listed("--tag", "runs,coset", "--tag=wrap", "--skip-tag", "integers"),
                         ids(lambda v, m: m and v["tag"] in ("runs", "coset", "wrap")))
        for bound in ("64", "2^6", "7e1-6"):
            self.assertEqual(self.listed("--max-modulus", bound), ids(small))

    def test_random_cases_follow_filters_and_seed(self):
        def inputs(seed):
            log = self.folder / "log"
            log.write_text("")
            self.expect(1, "0 passed, 20 failed", "--vectors", os.devnull, "--random", 20, "--seed",
                        seed, "--tag", "wrap", "--max-modulus", 50, "--shrink", 0, "sh", "-c",
                        'head -n 1 >> "$0"', log)
            return sorted(int(line.split()[0]) for line in log.read_text().splitlines())

        first = inputs(1)
        self.assertLessEqual(max(first), 50)
        self.assertEqual(first, inputs(1))
        self.assertNotEqual(first, inputs(2))

    def test_jobs_leave_the_report_alone(self):
        reports = {self.expect(1, "not ok", "--tap", "--tag", "wrap", "--shrink", 0, "--jobs", jobs,
                               SUBJECT, "late-wrap") for jobs in (1, 5)}
        self.assertEqual(len(reports), 1)

    def test_tap(self):
        own = self.own(vector(id="a") + vector(id="b", sum=[]) + vector(id="c"))
        report = self.expect(1, "# FAIL b", *own, "--tap", "--fail-fast", SUBJECT)
        self.assertEqual([line for line in report.splitlines() if not line.startswith("# ")],
                         ["TAP version 13", "1..3", "ok 1 - a", "not ok 2 - b",
                          "ok 3 - c # SKIP the run was stopped"])

    def test_bad_usage(self):
        for text, arguments in (
            ("no program", []), ("unknown option --nope", ["--nope", "true"]),
            ("needs a value", ["--tag"]), ("tag 'warp'", ["--tag", "warp", "true"]),
            ("tag 'warp'", ["--skip-tag", "warp", "true"]), ("id 'x'", ["--id", "x", "true"]),
            ("whole number", ["--random", "-1", "true"]), ("whole number", ["--seed", "2^64"]),
            ("whole number", ["--max-modulus", "5x"]), ("seconds", ["--timeout", "nan", "true"]),
            ("no case is", ["--tag", "wrap", "--skip-tag", "modular", "true"]),
            ("no random case", ["--tag", "published", "--random", 1, "true"]),
            ("--operation needs", ["--operation", "product", "true"]),
            ("tag 'cap'", ["--tag", "cap", "true"]),
            ("cannot run", [self.folder / "absent"]),
        ):
            self.expect(2, text, *arguments)

    def test_help_and_manual_name_the_same_options(self):
        self.expect(0, "nfold-check 1.", "--version")
        options = set(re.findall(r"--[a-z][-a-z]*", self.expect(0, "usage", "--help")))
        manual = (ROOT / "docs/man/nfold-check.1").read_text().replace("\\-", "-")
        self.assertEqual(options, set(re.findall(r"--[a-z][-a-z]*", manual)))
        self.assertEqual(options, set(self.completions("--")))

    def completions(self, *words):
        script = ('source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _nfold_check; '
                  'echo "${COMPREPLY[@]}"')
        return subprocess.run(["bash", "-c", script, ROOT / "src/check/nfold-check.bash", CHECK,
                               *words], capture_output=True, text=True, check=True).stdout.split()

    def test_completion(self):
        for words, expected in (
            (["--operation", "s"], ["sum", "subsets", "symmetry"]),
            (["--operation", "=", "c"], ["convolve"]),
            (["--tag", "runs,mod"], ["runs,modulus-one", "runs,modular"]),
            (["--operation", "subsets", "--skip-tag", "o"], ["outlier", "overshoot"]),
            (["--operation", "=", "symmetry", "--id", "symmetry-wrap-001"], ["symmetry-wrap-001"]),
            (["--jobs", ""], []), (["--", "compop"], ["compopt"]), (["--", "program", "--t"], []),
        ):
            self.assertEqual(self.completions(*words), expected, words)


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
