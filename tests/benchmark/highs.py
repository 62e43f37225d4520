"""highs.py MODEL.mps: times HiGHS as it reads and solves the LP, on one thread."""

import os
import sys
import time

import highspy


def main(path: str) -> None:
    clock = time.process_time if os.environ.get("CLOCK") == "cpu" else time.perf_counter
    started = clock()
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", 1)
    highs.setOptionValue("solve_relaxation", True)
    highs.readModel(path)
    highs.run()
    print("highs seconds", clock() - started)
    if highs.getModelStatus() == highspy.HighsModelStatus.kOptimal:
        print("highs objective", highs.getObjectiveValue())
    elif highs.getModelStatus() == highspy.HighsModelStatus.kInfeasible:
        print("highs infeasible")


if __name__ == "__main__":
    main(sys.argv[1])
