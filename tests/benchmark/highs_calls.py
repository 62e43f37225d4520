"""highs_calls.py MODEL.mps CHANGES: times HiGHS as it re-solves after each change of a bound.

Prints the microseconds for one, and the largest relative difference from the optima in CHANGES.
"""

import sys
import time
from pathlib import Path

import highspy


def main(model: str, changes: str) -> None:
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", 1)
    highs.readModel(model)
    highs.run()
    lines = Path(changes).read_text().splitlines()
    seconds = worst = 0.0
    for line in lines:
        column, upper, optimum = map(float, line.split())
        started = time.process_time()
        highs.changeColBounds(int(column), 0.0, upper)
        highs.run()
        seconds += time.process_time() - started
        worst = max(worst, abs(highs.getObjectiveValue() / optimum - 1))
    print(f"{1e6 * seconds / len(lines):.1f} {worst:.0e}")


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2])
