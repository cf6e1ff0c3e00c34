"""Windows, terms, targets, counts and tables on the command line."""
import math
import unittest
from xml.etree import ElementTree

from harness import Case

LEDGER = 'Ref,Payee,Amount\nA-17,"North, Ltd",$410.25\n#88,West,"$1,002.10"\nB 9,East,$77.40\n'


class WhichSums(Case):
    def test_windows(self):
        self.prints("nfold sum '{0,1,10}' --times 2 --min 2 --max 11", "2|10|11")
        self.prints("nfold subsets '{3,5}' --min 1 --max 9 --missing", "1|2|4|6|7|9")
        self.prints("nfold subsets '{3,5}' --min 4 --missing", "4|6|7")
        self.prints("nfold subsets '{3,5}' --min 9 --missing", "")
        self.prints("nfold subsets '{3,5}' --min 9 --max 10 --missing", "9|10")
        self.fails("nfold sum '{1}' --min 3 --max 2", "above --max")
        self.fails("nfold sum '{1}' --min 3 -m 7", "only over the integers")

    def test_terms_and_signs(self):
        self.prints("nfold subsets '{1,10,100}' --terms 2", "11|101|110")
        self.prints("nfold subsets '{1,10}' --terms 0..1 --signed", "-10|-1|0|1|10")
        self.prints("nfold subsets '{-1,10}' --terms 2 --unbounded", "-2|9|20")
        self.prints("nfold subsets '{3,10}' --signed --witness 7", "1\t3\t-1|2\t10\t1")
        self.fails("nfold subsets '{1}' --unbounded --signed --max 5", "needs --terms K or -m")
        self.fails("nfold subsets '{1}' --terms 3..2", "empty range")
        self.fails("nfold subsets '{1}' --terms -1", "must be from 0")

    def test_a_range_of_items_is_cut_before_it_is_listed(self):
        items = "nfold subsets --memory 256M '{1000..1e12}'"
        self.prints(f"{items} --max 1e6 --format=ranges", "0|1000..1000000")
        self.prints(f"{items} --witness 1002", "3\t1002\t1")
        self.prints("nfold subsets '{5..9,1}' --witness 1", "6\t1\t1")
        self.prints("nfold subsets '{5..9}' --witness 2 --closest above", "1\t5\t1", note="is 5")


class Targets(Case):
    def test_ranges(self):
        self.prints("nfold subsets '{3,5,9}' --contains 10..12", "yes")
        self.prints("nfold subsets '{3,5,9}' --contains 10..11", "no", status=1)
        self.prints("nfold subsets '{3,5,9}' --witness 6..20", "1\t3\t1|2\t5\t1")
        self.prints("nfold sum -m 10 '{1}' --contains 8..11", "yes")
        self.prints("nfold sum -m 10 '{0..8}' --missing --contains -1..3", "yes")
        gap = "nfold sum -m 10 '{0,1,3..9}' --missing --contains"
        self.prints(f"{gap} 3..11", "no", status=1)
        self.prints(f"{gap} 3..12", "yes")
        self.prints(f"{gap} -9..-8", "yes")
        self.prints(f"{gap} -10..-9", "no", status=1)
        self.prints("nfold sum -m 10 '{0..9}' --missing --contains 0..99", "no", status=1)
        self.prints("nfold sum '{0..8,10}' --missing --contains -9e18..9e18", "yes")
        self.prints("nfold sum '{0..8,10}' --missing --contains 0..8", "no", status=1)

    def test_closest(self):
        sums = "nfold sum '{0,10}' --witness"
        self.prints(f"{sums} 5 --closest either", "1\t0\t1", note="closest sum is 0")
        self.prints(f"{sums} 1 --closest above", "1\t10\t1", note="closest sum is 10")
        self.prints(f"{sums} 10 --closest below", "1\t10\t1")
        self.prints(f"{sums} -1 --closest below", "no", status=1)
        self.fails(f"{sums} 1..2 --closest below", "one target")
        self.fails(f"{sums} 1 --closest below -m 7", "only over the integers")

    def test_fewest_and_all(self):
        self.prints("nfold subsets '{1,3,4}' --unbounded --witness 6 --fewest", "2\t3\t2")
        self.prints("nfold subsets '{1,2,3}' --witness 3 --fewest --all", "3\t3\t1|")
        self.prints("nfold subsets '{1..10}' --witness 10 --all | grep -c '^$'", "10")
        self.prints("nfold subsets '{1..10}' --witness 10 --all=2 | grep -c '^$'", "2")
        self.prints("nfold subsets '{2}' --witness 1 --all", "no", status=1)
        self.prints("nfold subsets '{1..200}' --witness 9000 --all | head -n 1 | wc -l", "1")
        self.prints("nfold subsets '{0}' --unbounded --witness 0 --all=3 | grep -c '^$'", "3")
        self.fails("nfold subsets '{0}' --unbounded --witness 0 --all", "--all=N")
        self.fails("nfold subsets '{1}' --witness 1 --all 2", "--all=2")
        self.fails("nfold subsets '{1..99}' --witness 999 --all >/dev/full", "No space", status=3)
        for option in "--fewest", "--all", "--closest below", "--label 1":
            self.fails(f"nfold subsets '{{1}}' {option}", "needs --witness")

    def test_frobenius(self):
        self.prints("nfold frobenius '{1000003,1000033}'",
                    "frobenius 1000034000063|genus 500017000032")
        self.prints("echo 1 5 | nfold frobenius", "frobenius -1|genus 0")
        self.prints("nfold frobenius --apery '{5,3}'", "0|10|5")
        self.fails("nfold frobenius '{4,6}'", "common factor")
        self.fails("nfold frobenius '{-4,7}'", "negative")


class Counting(Case):
    def test_ways(self):
        self.prints("nfold sum '{0,1}' --times 3 --ways", "0\t1|1\t3|2\t3|3\t1")
        self.prints("nfold sum '{0,1}' --times 3 --ways --ways-mod 3", "0\t1|1\t0|2\t0|3\t1")
        self.prints("nfold sum '{0,1}' --times 200 --ways=100", f"100\t{math.comb(200, 100)}")
        self.prints("nfold sum '{0,1}' --ways=-7", "-7\t0")
        self.prints("nfold subsets --unbounded --ways=100 '{1..100}'", "100\t190569292")
        self.fails("nfold subsets --unbounded --ways=5 '{0,1}'", "nfinitely many")
        self.fails("nfold sum '{1}' --ways 7", "--ways=7")
        self.fails("nfold sum '{1}' --ways=", "needs a value")
        self.fails("nfold sum '{1}' --ways-mod 7", "needs --ways")
        for options in "--ways --count", "--ways --missing", "--ways=1 --plot p.svg":
            self.fails(f"nfold sum '{{1}}' {options}", "cannot be combined")

    def test_convolve(self):
        self.prints("nfold convolve '{1:2}' '{1:3}' '{0:1,1:1}'", "2\t6|3\t6")
        self.prints("nfold convolve '{1:3}' --times 99 | nfold convolve --times 2",
                    f"198\t{3**198}")
        self.prints("nfold convolve '{0:1,1:1}' --times 4 --max 2 --weights-mod 4",
                    "0\t1|1\t0|2\t2")

    def test_plots(self):
        for command in "sum '{1..6}' --ways", "convolve '{0:0.5,1:0.5}'":
            self.prints(f"nfold {command} --times 500 --plot p.svg", "")
            self.assertTrue(ElementTree.parse(self.folder / "p.svg").getroot().tag.endswith("svg"))


class Tables(Case):
    def setUp(self):
        super().setUp()
        self.write("t.csv", LEDGER)

    def test_labels(self):
        ledger = "nfold subsets --column Amount --label Ref --decimals 2 t.csv"
        rows = "1\t410.25\t1\tA-17|3\t77.40\t1\tB 9"
        for target in "487.65", "'$487.65'", "480..490.5", "487,65":
            self.prints(f"{ledger} --witness {target}", rows)
        self.prints(f"{ledger} --witness 500 --closest either", rows, note="is 487.65")
        self.prints(f"{ledger} --witness 487.65 --fewest --all", rows + "|")
        self.fails(f"{ledger} --witness 487.655", "never rounded")
        self.fails(f"{ledger} --witness 1e17", "does not fit")

    def test_labels_of_sets(self):
        self.write("u.csv", "name,a,b\nx,1,10\ny,2,20\nz,2,40\n")
        columns = "nfold sum --column a --column 3 --label name u.csv"
        self.prints(f"{columns} --witness 42", "1\t2\t1\ty|2\t40\t1\tz")
        self.prints("nfold sum '{5}' --minus u.csv --column b --label name -m 100 --witness -15",
                    "1\t5\t1\t|2\t80\t1\ty")

    def test_decimals_everywhere(self):
        self.prints("nfold sum --decimals 2 '{0.1,-1}' '{0,0.05}' --max 0.1", "-1.00|-0.95|0.10")
        self.prints("nfold subsets --decimals 1 '{0.5,0.5}' --ways=0.5", "0.5\t2")
        self.prints("nfold subsets --decimals 1 '{0.5,0.5}' --terms 2", "1.0")
        self.prints("nfold sum --decimals 1 '{0.7}' --times 2 -m 1", "0.4")
        self.prints("echo 1.000 | nfold sum --decimals 3 --decimal-mark comma --contains 1.000 "
                    "--min 999", "yes")

    def test_refusals(self):
        self.fails("nfold subsets t.csv", "--column")
        self.fails("nfold subsets t.csv --column Amount", "--decimals")
        self.fails("nfold subsets '{1}' --witness 0.5", "--decimals")
        self.fails("nfold subsets t.csv --column 1 --column 2", "one list")
        self.fails("nfold subsets t.csv --column 1 --rows", "cannot be combined")
        self.fails("nfold subsets '{1}' --column 1", "needs a table")
        self.fails("nfold subsets '{1}' --decimal-mark comma", "needs --decimals")


class Proof(Case):
    def test_answers_stay(self):
        for setting in "--certify", "--algorithm proved":
            self.prints(f"nfold sum -m 12 '{{0,3}}' '{{0,4}}' {setting}", "0|3|4|7")
            self.prints(f"nfold sum '{{-1,3}}' --times 3 --max 5 {setting}", "-3|1|5")
            self.prints(f"nfold subsets '{{3,5}}' --contains 4 {setting}", "no", status=1)

    def test_nothing_goes_unchecked(self):
        self.fails("nfold sum '{0,1}' --ways --certify", "certif")
        self.fails("nfold sum '{0,1,3}' --times 1e15 --count --certify", "proved code", status=3)


if __name__ == "__main__":
    unittest.main()
