"""Each failure has its exit status, one line that names the cause, and no output."""
import unittest

from harness import Case


class Errors(Case):
    def test_usage(self):
        self.fails("nfold", "a command is needed")
        self.fails("nfold add", "'add' is not a command")
        self.fails("nfold sum --mod 5", "did you mean --modulus?")
        self.fails("nfold sum -x", "unknown option '-x'")
        self.fails("nfold sum -5", "quoted braces")
        self.fails("nfold sum {0,3} {0,4}", "braces and quotes")
        self.fails("nfold sum -m", "needs a value")
        self.fails("nfold sum --max --count", "--max needs a value")
        self.fails("nfold sum --count=1", "takes no value")
        self.fails("nfold sum -m 5 -m 7", "given twice")
        self.fails("nfold subsets --times 2", "does not apply to subsets")
        self.fails("nfold subsets 3 5", "one list")
        self.fails("nfold symmetry '{1}'", "needs a modulus")
        self.fails("nfold symmetry -m 5 '{1}{2}'", "one set")
        self.fails("echo 1 | nfold sum - -", "only once")

    def test_conflicts(self):
        for options in ["--rows --flat", "--count --summary", "--format=json --contains 1",
                        "-m 5 --max 3", "--missing --witness 1", "--count --plot -"]:
            self.fails(f"nfold sum '{{1}}' {options}", "cannot be combined")
        self.fails("nfold subsets --unbounded '{1}'", "needs --max")

    def test_values(self):
        for value in ["0", "-5", "2^63", "1e19", "9^9999999999999999999", "1" * 60]:
            self.fails(f"nfold sum '{{1}}' -m {value}", "must be from 1 to 9223372036854775807")
        for value in ["''", "x", "1.5", "1e-3", "12x", "1,000", "2^", "2^3^2", "--5", "0x10"]:
            self.fails(f"nfold sum '{{1}}' --max={value}", "needs a whole number")
        for value in ["0", "-1", "5X", "M", "1e30", "5MBs"]:
            self.fails(f"nfold sum '{{1}}' --memory {value}", "needs a size")
        self.fails("nfold sum '{1}' --times -1", "must be from 0")
        self.fails("nfold sum '{1}' --format xml", "elements, ranges, json")
        self.fails("nfold sum '{1}' --algorithm fast", "las-vegas")
        self.fails("nfold sum '{1}' '{2}' --algorithm prime -m 15", "prime")

    def test_input(self):
        self.write("bad.txt", "weight\n1\n 2.5\n")
        self.write("good.txt", "weight\n1\n")
        self.fails("nfold sum good.txt bad.txt", "nfold: bad.txt:3:2: '2.5'")
        self.fails("nfold sum '{1,x}'", "nfold: '{1,x}':1:4: 'x'")
        self.fails("nfold sum", "standard input: there is no set")
        self.fails("nfold sum $'no\\nfile'", "No such file")
        self.fails("nfold sum .", "Is a directory")
        self.fails("nfold convolve '{0:-1}' '{0:1}'", "negative")

    def test_plot_spares_other_files(self):
        self.write("a.txt", "1")
        self.fails("nfold sum --plot a.txt '{1}'", ".svg")
        self.assertEqual((self.folder / "a.txt").read_text(), "1")
        self.write("p.svg", "old")
        self.fails("nfold sum --plot p.svg '{x}'", "not a number")
        self.assertEqual((self.folder / "p.svg").read_text(), "old")

    def test_overflow(self):
        self.fails("nfold sum '{9223372036854775807}' '{1}'", "overflow")
        self.fails("nfold sum '{0}' --minus '{-9223372036854775808}'", "overflow")
        self.fails("nfold sum '{2}' --times 2^62", "overflow")

    def test_limits(self):
        self.fails("nfold subsets '{1..1e7}' --memory 1M", "memory", status=3)
        self.fails("yes 1 2>/dev/null | nfold sum --memory 4M", "memory", status=3)
        self.fails("nfold sum '" + "[" * 300 + "'", "limit of 256", status=3)

    def test_endless_input(self):
        self.fails("nfold sum /dev/zero", "binary")
        self.fails("yes 2>/dev/null | nfold sum", "not a number")

    def test_failed_writes(self):
        for command in ["sum '{0..1e12}'", "sum '{1}'", "sum '{1}' --count", "--help",
                        "sum '{1}' --contains 2", "symmetry -m 2 '{1}'"]:
            self.fails(f"nfold {command} > /dev/full", "No space left", status=3)
        self.fails("nfold sum '{1}' >&-", "cannot write", status=3)
        self.fails("nfold sum '{1}' --count --plot /dev/full", "No space left", status=3)
        self.fails("nfold sum '{1}' --plot none/p.svg", "none/p.svg", status=3)
        # A coverage build would complain that its profile hits the limit too.
        self.fails("ulimit -f 1; LLVM_PROFILE_FILE=/dev/null nfold sum '{0..1e6}' > out",
                   "File too large", status=3)

    def test_closed_pipe_ends_quietly(self):
        self.prints("nfold sum '{0..1e12}' | head -n 2", "0|1")
        self.prints("trap '' PIPE; nfold sum '{0..1e12}' | head -n 2", "0|1")


if __name__ == "__main__":
    unittest.main()
