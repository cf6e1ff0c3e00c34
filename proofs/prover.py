"""Sets up CVC4 behind Why3, without reading or writing the user's own configuration.

Each goal is sent with WP's library of facts on C's types, and reading those takes most of an easy
goal's time. So the facts that no proof needs are left out. That cannot make a false goal provable.
"""

import os
import re
import subprocess
from pathlib import Path

# For each theory of the library, the facts to leave out.
OTHER_TYPES = r".*int(8|16)(_.*)?"
UNUSED = {
    "qed.Qed": r"rlt|rleq",
    "cint.Cint": rf"{OTHER_TYPES}|two_power.*",
    "memory.Memory": r"valid_string|set_init.*|table_to.*|.*_of_addr.*|addr_of.*|addr_l._bool_def",
    "cbits.Cbits": rf"{OTHER_TYPES}|.*sint.*|.*lxor.*",
}
# Outside the units that take words apart, it is enough to know that 0 has no bit set.
UNUSED_ABOVE_WORDS = UNUSED | {"cbits.Cbits": r"(?!land_0|bit_test_).*"}

COMMENT = re.compile(r"\(\*.*?\*\)", re.S)
FACT = re.compile(r"^\s*(?:axiom|lemma) +(\w+)", re.M)

CONFIGURATION = """[main]
magic = 14
memlimit = 1000

[prover]
name = "CVC4"
shortcut = "cvc4"
version = "{version}"
driver = "{driver}"
command = "cvc4 --stats --tlimit=%t000 --lang=smt2 %f"
command_steps = "cvc4 --stats --rlimit=%S --lang=smt2 %f"
"""


class ToolError(Exception):
    """Frama-C or Why3 did not get as far as a verdict."""


def output_of(*command: str) -> str:
    return subprocess.run(command, capture_output=True, text=True).stdout.strip()


def driver_text(unused: dict[str, str], stock: Path, library: Path) -> str:
    lines = [f'import "{stock}"']
    for theory, pattern in unused.items():
        source = (library / f"{theory.partition('.')[0]}.mlw").read_text()
        facts = FACT.findall(COMMENT.sub("", source))
        lines += [f"theory frama_c_wp.{theory}",
                  *(f"  remove prop {fact}" for fact in facts if re.fullmatch(pattern, fact)),
                  "end"]
    return "\n".join(lines) + "\n"


def configure(work: Path) -> None:
    """Writes Why3's configuration to `work`, for the calls of environment() that follow."""
    version = re.search(r"CVC4 version (\S+)", output_of("cvc4", "--version"))
    if not version:
        raise ToolError("cvc4 does not tell its version")
    stock = Path(output_of("why3", "--print-datadir")) / "drivers/cvc4_17.drv"
    library = Path(output_of("frama-c", "-print-share-path")) / "wp/why3/frama_c_wp"
    for name, unused in (("words", UNUSED), ("sets", UNUSED_ABOVE_WORDS)):
        driver = work / f"{name}.drv"
        driver.write_text(driver_text(unused, stock, library))
        (work / f"{name}.conf").write_text(CONFIGURATION.format(version=version[1], driver=driver))
    os.environ["WHY3CONFIG"] = str(work / "sets.conf")


def environment(words: bool) -> dict[str, str]:
    """Frama-C's environment, for a unit that takes words apart or for one that does not."""
    configuration = Path(os.environ["WHY3CONFIG"])
    return os.environ | {
        "WHY3CONFIG": str(configuration.with_stem("words") if words else configuration),
        # A roomier OCaml heap, on huge pages, spares much of Frama-C's garbage collection.
        "OCAMLRUNPARAM": "s=4M,o=400,i=4M",
        "GLIBC_TUNABLES": "glibc.malloc.hugetlb=1",
    }
