"""Runs the ```python blocks of README.md and docs/, and the docstrings, in doctest's form."""

import doctest
import re
import unittest
from pathlib import Path

import nfold

ROOT = Path(__file__).resolve().parents[2]


def public(owner):
    return {name: getattr(owner, name) for name in dir(owner) if not name.startswith("_")}


class Manual(unittest.TestCase):
    def test_pages(self):
        runner = doctest.DocTestRunner()
        for page in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]:
            blocks = re.findall(r"^```python\n(>>> .*?)^```$", page.read_text(), re.M | re.S)
            runner.run(doctest.DocTestParser().get_doctest("\n".join(blocks), {}, page.name,
                                                           str(page), 0))
        self.assertEqual(runner.failures, 0)
        self.assertGreater(runner.tries, 0)

    def test_docstrings(self):
        runner, names = doctest.DocTestRunner(), {"nfold": nfold, **vars(nfold)}
        for name, documented in {"nfold": nfold, **public(nfold), **public(nfold.Set)}.items():
            test = doctest.DocTestParser().get_doctest(documented.__doc__, dict(names), name, "", 0)
            self.assertTrue(test.examples, f"{name} has no example")
            runner.run(test)
        self.assertEqual(runner.failures, 0)

    def test_the_page_names_everything(self):
        page = (ROOT / "docs/python.md").read_text()
        for name in {**public(nfold), **public(nfold.Set)}:
            self.assertRegex(page, rf"[`.]{name}\b", name)
