"""Print the benchmarks: ``python -m tests.benchmarks [solver] [commands]``."""

import sys

from tests.benchmarks import command_speed, solver_speed

SUITES = {"solver": solver_speed, "commands": command_speed}

for suite in sys.argv[1:] or SUITES:
    for job, target, measured, is_met in SUITES[suite].rows():
        print(f"{job:<40} {target:>7}  {'met' if is_met else 'MISSED':<6}  {measured}", flush=True)
