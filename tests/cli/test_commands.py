"""What each command and view prints."""
import json
import unittest
from xml.etree import ElementTree

from harness import Case

SVG = "{http://www.w3.org/2000/svg}"


class Sum(Case):
    def test_operands(self):
        self.write("a", "0\n3\n")
        self.write("[old] b", "0, 4")
        self.write("-c", "0 3\n0 4\n")
        self.prints("nfold sum -m 12 '{0,3}' '[0,4]'", "0|3|4|7")
        self.prints("nfold sum a '[old] b' -m12", "0|3|4|7")
        self.prints("echo 0 4 | nfold sum a - --modulus=12", "0|3|4|7")
        self.prints("echo '{0,3} {0,-8}' | nfold sum -m 12", "0|3|4|7")
        self.prints("nfold sum --rows -- -c", "0|3|4|7")
        self.prints("nfold sum --columns '{0,10}' ./-c", "3|4|13|14")
        self.prints("nfold sum --flat < ./-c", "0|3|4")

    def test_header_is_noted(self):
        self.write("t.csv", "a,b\n1,10\n2,\n")
        self.prints("nfold sum --columns t.csv", "11|12", note="t.csv:1:1: skipped the header")

    def test_large_input(self):
        self.write("line", " ".join(map(str, range(0, 900000, 3))))
        self.write("rows", "0 1\n" * 100000)
        for source in ("line", "< line", "<(cat line)"):
            self.prints(f"nfold sum --count {source}", "300000")
        self.prints("{ read -r _; nfold sum --rows --format ranges; } < rows", "0..99999")

    def test_times_max_and_minus(self):
        self.prints("nfold sum --times 1e12 '{0,1,3}' --count", "3000000000000")
        self.prints("nfold sum --times 0 '{5}'", "0")
        self.prints("nfold sum --max -1 '{-5,0}' '{0,2}'", "-5|-3")
        self.prints("nfold sum '{10}' --minus '{1,2}' --minus='{4}'", "4|5")
        self.prints("nfold sum '{10}' --minus '{1}' --times 2", "18")

    def test_option_numbers_are_exact(self):
        for text, value in [("2^61-1", 2**61 - 1), ("7*2**50", 7 * 2**50), ("1.5e3", 1500),
                            ("9.007199254740993e15", 2**53 + 1), ("1e18+9", 10**18 + 9),
                            ("2^64-2^63-1", 2**63 - 1)]:
            self.prints(f"nfold sum -m '{text}' '{{-1}}'", str(value - 1))
        self.prints("nfold sum '{-9223372036854775808}' --contains -2^63", "yes")

    def test_settings_keep_the_answer(self):
        algorithms = ["auto", "las-vegas", "deterministic", "prime"]
        for setting in ["--seed 2^64-1", "--threads 1", "--memory 1.5G", "--memory=64MiB",
                        *(f"--algorithm {name}" for name in algorithms)]:
            self.prints(f"nfold sum -m 13 '{{0,3}}' '{{0,4,11}}' {setting}", "0|1|3|4|7|11")

    def test_stats(self):
        done = self.shell("nfold sum --stats --count '{0..1e12}' '{0,5,7}' --algorithm auto")
        self.assertEqual(done.stdout, "1000000000008\n")
        stats = dict(line.split() for line in done.stderr.splitlines())
        self.assertIn(int(stats["peak_memory"]), range(1, 1 << 22))
        self.assertIn("reductions", stats)
        self.assertTrue(any(name.startswith("method_") for name in stats))


class Views(Case):
    def test_missing(self):
        self.prints("nfold sum '{1,2,6}' --missing", "3|4|5")
        self.prints("nfold sum '{1,2,6}' --missing --max 8 --format=ranges", "3..5|7..8")
        self.prints("nfold sum '{1,2,6}' --missing -m 7 --count", "4")
        self.prints("nfold sum '{0..3e12:3}' --missing --summary",
                    "size 2000000000000|least 1|greatest 2999999999999|period none|first gap 3|"
                    "longest run 1..2")

    def test_contains(self):
        self.prints("nfold sum '{0..1e12:2}' --contains 1e11", "yes")
        self.prints("nfold sum '{0..1e12:2}' --contains 1e11+1", "no", status=1)
        self.prints("nfold sum -m 5 '{4}' --contains -1", "yes")

    def test_witness(self):
        self.prints("nfold sum '{0,3}' '{0,4}' --witness 7", "1\t3\t1|2\t4\t1")
        self.prints("nfold sum '{0,3}' '{0,4}' --witness 5", "no", status=1)
        self.prints("nfold sum '{0,3}' '{0,4}' --witness 7 --max 6", "no", status=1)
        self.prints("nfold sum --minus '{0,4}' '{0,3}' --witness -1", "1\t3\t1|2\t-4\t1")
        self.prints("nfold sum '{1,10}' --times 5 --witness 23", "1\t1\t3|1\t10\t2")
        self.prints("nfold subsets '{3,5,9}' --witness 12", "1\t3\t1|3\t9\t1")
        self.prints("nfold subsets '{3,5,9}' --witness 0", "")
        self.prints("nfold subsets '{3,5,9}' --witness 0 --nonempty", "no", status=1)

    def test_output_reads_back(self):
        for view in ("elements", "ranges", "json"):
            self.prints(f"nfold sum '{{-3..-1,4}}' --format={view} | nfold sum", "-3|-2|-1|4")
            self.prints(f"nfold sum '{{}}' --format={view} | wc -l", str(int(view == "json")))
        self.prints("nfold sum '{}' --format=json | nfold sum --count", "0")

    def test_json_carries_its_modulus(self):
        self.shell("nfold sum -m 6e12 '{1..6e12:6}' --format=json > a")
        self.shell("nfold sum -m 5 '{1}' --format=json > b")
        self.assertEqual(json.loads((self.folder / "a").read_text()),
                         {"format": "nfold-set", "version": 1, "modulus": 6 * 10**12,
                          "size": 10**12, "period": 6, "runs": [[1, 1]]})
        self.prints("nfold symmetry a", "period 6|order 1000000000000")
        self.prints("nfold sum a -m 12", "1|7")
        self.prints("nfold sum b '{4}'", "0", note="modulo 5")
        self.fails("nfold sum a -m 7", "no multiple")
        self.fails("nfold sum a b", "common divisor")
        self.fails("nfold sum b --max 3", "--max needs the integers")

    def test_plot(self):
        self.prints("nfold sum -m 12 '{0,1}' '{0,6}' --plot p.svg", "")
        picture = ElementTree.parse(self.folder / "p.svg")
        self.assertEqual(picture.findtext(SVG + "title"), "4 elements modulo 12")
        self.assertEqual([len(bars) for bars in picture.iter(SVG + "g")], [4, 2])
        self.prints("nfold sum '{0..1e12}' --plot p.svg --count", "1000000000001")
        labels = [text.text for text in ElementTree.parse(self.folder / "p.svg").iter(SVG + "text")]
        self.assertIn("1000000000000", labels)
        self.prints("nfold sum '{0..1e12}' --plot - | cmp - p.svg", "")


class OtherCommands(Case):
    def test_subsets(self):
        self.prints("nfold subsets '{5,5,-1}'", "-1|0|4|5|9|10")
        self.prints("echo 5 5 | nfold subsets --nonempty -m 7", "3|5")
        self.prints("nfold subsets '{3,5}' --unbounded --max 20 --missing", "1|2|4|7")

    def test_symmetry(self):
        self.prints("nfold symmetry -m 12 '{1,2,5,6,9,10}'", "period 4|order 3")
        self.prints("echo 7 | nfold symmetry -m 2^63-1", f"period {2**63 - 1}|order 1")
        self.prints("nfold symmetry -m 12 '{}'", "period 1|order 12")

    def test_convolve(self):
        self.write("v", "0\t314159265\n")
        self.prints("nfold convolve v v", "0\t98696043785340225")
        self.prints("nfold convolve '{0:2}' '{-1:4611686018427387904}'", f"-1\t{2**63}")
        self.prints("nfold convolve --dense -m 2 '[1,2]' '[0.5,0.25]'", "0\t1|1\t1.25")
        self.prints("nfold convolve '{1:2,3:4}' '{0:1}' | nfold convolve - '{1:1}'", "2\t2|4\t4")


if __name__ == "__main__":
    unittest.main()
