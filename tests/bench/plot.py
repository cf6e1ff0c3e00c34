"""Time against the number of summands, for a sum that stays the same."""
import functools
import math
from pathlib import Path
from random import Random

from harness import Failure, Harness, cached
from workloads import octal_cosets

DIGITS = 6
COUNTS = tuple(2**power for power in range(3, 18, 2))
LIMIT = 8.0  # seconds, at which a line ends
DECADES = (-3, 1)
WIDTH, HEIGHT = 720, 400
LEFT, RIGHT, TOP, BOTTOM = 70, 530, 40, 345
COLOURS = {"bitset, left fold": "#d55e00", "FFTW, product tree": "#cc79a7",
           "nfold, Algorithm 2": "#009e73", "nfold, default": "#0072b2"}

Line = list[tuple[int, float]]


def measure(harness: Harness) -> dict[str, Line]:
    lines: dict[str, Line] = {label: [] for label in COLOURS}
    for done, count in enumerate(COUNTS):
        problem = cached(f"plot-{harness.seed}-{count}",
                         functools.partial(octal_cosets, Random(harness.seed), DIGITS, count - 1))
        commands = (harness.peer("bitset", problem), harness.peer("fftw", problem),
                    harness.nfold(problem, "--count", "--algorithm", "las-vegas"),
                    harness.nfold(problem, "--count"))
        for (label, line), command in zip(lines.items(), commands):
            run = harness.time(command, LIMIT) if len(line) == done else None
            if run is None:
                continue
            if int(run.output.split()[0]) != 3 * 8**DIGITS:
                raise Failure(f"{label} gives {run.output} for {count} summands")
            line.append((count, run.seconds))
    return lines


def across(count: int) -> float:
    return LEFT + (RIGHT - LEFT) * math.log(count / COUNTS[0], COUNTS[-1] / COUNTS[0])


def down(seconds: float) -> float:
    low, high = DECADES
    return BOTTOM - (BOTTOM - TOP) * (math.log10(seconds) - low) / (high - low)


def text(x: float, y: float, words: str, anchor: str = "middle", colour: str = "#222") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}" fill="{colour}">{words}</text>'


def draw(lines: dict[str, Line]) -> str:
    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" '
             f'width="{WIDTH}" height="{HEIGHT}" font-family="sans-serif" font-size="13">',
             f'<rect width="{WIDTH}" height="{HEIGHT}" fill="white"/>',
             text(WIDTH / 2, 22, f"Seconds to add n sets whose sum has {3 * 8**DIGITS:,} elements"),
             text((LEFT + RIGHT) / 2, HEIGHT - 12, "n")]
    for seconds in (10.0**power for power in range(DECADES[0], DECADES[1] + 1)):
        parts += [f'<path d="M{LEFT} {down(seconds):.0f}H{RIGHT}" stroke="#ddd"/>',
                  text(LEFT - 8, down(seconds) + 4, f"{seconds:g}", "end")]
    parts += [text(across(count), BOTTOM + 20, str(count)) for count in COUNTS]
    for label, line in lines.items():
        if not line:
            continue
        points = " ".join(f"{across(count):.1f},{down(seconds):.1f}" for count, seconds in line)
        count, seconds = line[-1]
        parts += [f'<polyline points="{points}" fill="none" stroke="{COLOURS[label]}" '
                  'stroke-width="2.5"/>',
                  text(across(count) + 8, down(seconds) + 4, label, "start", COLOURS[label])]
    return "\n".join([*parts, "</svg>\n"])


def plot(harness: Harness, path: Path) -> list[str]:
    path.write_text(draw(measure(harness)))
    return [f"![Time against the number of summands]({path.name})"]
