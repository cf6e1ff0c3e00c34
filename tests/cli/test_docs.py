"""Runs the documentation's examples, and keeps the lists of options in step."""
import re
import subprocess
import unittest

from harness import COMMANDS, ROOT, Case

OPTION = re.compile(r"(?<![\w-])--[a-z][a-z-]*")


def examples(page):
    """Each command of a console block with its output. A backslash continues a command."""
    for block in re.findall(r"^```console\n(.*?)^```", page, re.M | re.S):
        if not block.startswith("$ "):
            raise ValueError(f"a console block must start with a command: {block}")
        yield from re.findall(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", block, re.M)


class Examples(Case):
    def test_pages(self):
        count = 0
        for page in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]:
            self.setUp()
            self.write("dev", '#!/bin/sh\n[ "$1" = run ] && shift && exec nfold "$@"\nexit 99\n')
            (self.folder / "dev").chmod(0o755)
            for command, output in examples(page.read_text() if page.exists() else ""):
                count += 1
                with self.subTest(page=page.name, command=command):
                    self.assertEqual(self.shell(command, stderr=subprocess.STDOUT).stdout, output)
        self.assertGreater(count, 20)

    def test_help(self):
        self.write("sets.txt", "0 3\n0 4\n")
        self.write("a.csv", "Ref,Amount\nA,4.10\nB,0.75\n")
        for command in ["", *COMMANDS]:
            text = self.shell(f"nfold {command} --help").stdout
            self.assertLessEqual(max(map(len, text.splitlines())), 80)
            lines = re.findall(r"^  (nfold .*)", text.split("Examples:")[1], re.M)
            self.assertTrue(lines)
            for line in lines:
                done = self.shell(line)
                self.assertEqual((done.returncode, done.stderr), (0, ""), line)

    def test_version(self):
        header = (ROOT / "src/include/nfold.h").read_text()
        version = ".".join(re.findall(r"#define NFOLD_VERSION_[A-Z]+ (\d+)", header))
        self.prints("nfold --version", f"nfold {version}")


class Options(Case):
    def listed(self, command):
        text = self.shell(f"nfold {command} --help").stdout
        return set(re.findall(r"^  (?:-\w,|   ) (--[a-z-]+)", text, re.M))

    def completed(self, *words):
        quoted = " ".join(f"'{word}'" for word in words)
        done = self.shell(f"source '{ROOT}/src/cli/nfold.bash'; COMP_WORDS=(nfold {quoted}); "
                          f"COMP_CWORD={len(words)}; _nfold; echo \"${{COMPREPLY[@]}}\"")
        return set(done.stdout.split())

    def test_completion(self):
        self.assertEqual(self.completed(""), {*COMMANDS, "--help", "--version"})
        for command in COMMANDS:
            self.assertEqual(self.completed(command, "--"), self.listed(command))
        self.assertEqual(self.completed("sum", "--format", "=", "r"), {"ranges"})
        self.assertEqual(self.completed("sum", "--algorithm", "l"), {"las-vegas"})

    def test_manuals(self):
        options = set().union(*map(self.listed, COMMANDS))
        self.assertIn("--modulus", options)
        manual = (ROOT / "docs/man/nfold.1").read_text().replace("\\-", "-")
        entries = re.findall(r"^\.TP\n(.*)", manual, re.M)
        self.assertEqual(set(OPTION.findall("\n".join(entries))), options)
        cells = re.findall(r"^\| (`-[^|]*)", (ROOT / "docs/cli.md").read_text(), re.M)
        self.assertEqual(set(OPTION.findall("\n".join(cells))), options)


if __name__ == "__main__":
    unittest.main()
