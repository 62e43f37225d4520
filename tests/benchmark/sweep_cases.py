"""sweep_cases.py MODEL.mps RESULT.json: prints each row to sweep, and the list of its values.

The rows with a right-hand side and a dual are split into equal groups, in the file's order, and the
middle row of each is swept from 0.5 to 1.5 times its value.
"""

import json
import sys
from pathlib import Path

ROWS = 5
CASES = 100
LEAST_DUAL = 1e-9


def right_hand_sides(model: str) -> dict[str, float]:
    """For a file with one named RHS, and no blanks in its names."""
    values: dict[str, float] = {}
    section = ""
    for line in Path(model).read_text().splitlines():
        words = line.split()
        if line[:1].isalpha():
            section = words[0]
        elif section == "RHS":
            values.update(zip(words[1::2], map(float, words[2::2]), strict=True))
    return values


def main(model: str, result: str) -> None:
    rhs = right_hand_sides(model)
    rows = json.loads(Path(result).read_text())["rows"]
    names = [row["name"] for row in rows if rhs.get(row["name"]) and abs(row["dual"]) > LEAST_DUAL]
    for group in range(ROWS):
        name = names[(2 * group + 1) * len(names) // (2 * ROWS)]
        values = (rhs[name] * (0.5 + case / (CASES - 1)) for case in range(CASES))
        print(name, ",".join(f"{value:.8g}" for value in values))


if __name__ == "__main__":
    main(*sys.argv[1:])
