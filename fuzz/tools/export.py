"""Lay out built fuzzers as OSS-Fuzz expects: export.py PROGRAMS OUT."""
import shutil
import sys
import zipfile
from pathlib import Path

import project


def export(harness: str, programs: Path, out: Path) -> None:
    name = f"fuzz_{harness}"
    shutil.copy(programs / name, out)
    options = f"[libfuzzer]\nmax_len = {project.MOST_BYTES}\n"
    (out / f"{name}.options").write_text(options)
    if project.dictionary(harness).exists():
        shutil.copy(project.dictionary(harness), out / f"{name}.dict")
    with zipfile.ZipFile(out / f"{name}_seed_corpus.zip", "w") as archive:
        for digest, data in project.saved_inputs(harness).items():
            archive.writestr(digest, data)


if __name__ == "__main__":
    built, target = map(Path, sys.argv[1:])
    target.mkdir(parents=True, exist_ok=True)
    for each in project.HARNESSES:
        export(each, built, target)
