"""Runs the ```python blocks of README.md and docs/, which are in doctest's form."""

import doctest
import re
import unittest
from pathlib import Path

import nfold

ROOT = Path(__file__).resolve().parents[2]


class Manual(unittest.TestCase):
    def test_pages(self):
        runner = doctest.DocTestRunner()
        for page in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]:
            blocks = re.findall(r"^```python\n(>>> .*?)^```$", page.read_text(), re.M | re.S)
            runner.run(doctest.DocTestParser().get_doctest("\n".join(blocks), {}, page.name,
                                                           str(page), 0))
        self.assertEqual(runner.failures, 0)
        self.assertGreater(runner.tries, 0)

    def test_docstring(self):
        self.assertEqual(doctest.testmod(nfold), (0, 1))
