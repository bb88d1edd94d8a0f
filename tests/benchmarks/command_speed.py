"""Whole commands, timed as processes in a copy of the checkout."""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import psutil

ROOT = Path(__file__).parents[2]


def run(folder, cache, *arguments):
    """Seconds, and the peak of the resident memory summed over all processes, in GB."""
    environment = os.environ | {"HANDBOOK_CACHE": str(folder / cache)}
    start, peak = time.perf_counter(), 0
    process = psutil.Popen(
        [sys.executable, "-m", "handbook", *arguments],
        cwd=folder,
        env=environment,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    )
    family, listed_at = [process], start
    while process.poll() is None:
        with suppress(psutil.Error):
            if time.perf_counter() > listed_at + 1:
                family, listed_at = (
                    [process, *process.children(recursive=True)],
                    time.perf_counter(),
                )
            peak = max(peak, sum(member.memory_info().rss for member in family))
        time.sleep(0.01 if time.perf_counter() < start + 2 else 0.1)
    if process.returncode:
        raise RuntimeError(f"handbook {' '.join(arguments)} failed.")
    return time.perf_counter() - start, peak / 1e9


def bands_file(folder, count):
    """Different bands, each 8 % wide, spread evenly in octaves from 2 to 100 GHz."""
    lows_ghz = (2 * 50 ** ((index + 0.5) / count) for index in range(count))
    rows = (f"Band {low:.3f},{low:.4f},{1.08 * low:.4f}\n" for low in lows_ghz)
    (path := folder / f"{count}.csv").write_text("name,f_low_ghz,f_high_ghz\n" + "".join(rows))
    return str(path)


def rows():
    """(job, target, measured, whether it is met)."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for part in ("handbook", "content", "templates", "site_config"):
            shutil.copytree(ROOT / part, folder / part)
        # As an installed package is.
        subprocess.run([sys.executable, "-m", "compileall", "-q", folder / "handbook"], check=True)

        for job, target_s, arguments in (
            ("--help", 0.3, ["--help"]),
            ("design", 1.5, ["design", "minimax", "--kinks", "4", "--guide", "WR-90"]),
            ("report, one new band", 6, ["report", "--band", "9.2-9.6GHz"]),
        ):
            seconds = sorted(run(folder, f"cache-{job}-{n}", *arguments)[0] for n in range(3))[1]
            yield job, f"{target_s} s", f"{seconds:.2f} s", seconds <= target_s

        seconds, memory_gb = run(folder, "cache", "build")
        size_mb = sum(path.stat().st_size for path in (folder / "site").rglob("*")) / 1e6
        yield "build, nothing cached", "120 s", f"{seconds:.0f} s", seconds <= 120
        yield "  its memory", "1.5 GB", f"{memory_gb:.2f} GB", memory_gb <= 1.5
        yield "  its site", "100 MB", f"{size_mb:.0f} MB", size_mb < 100
        with (folder / "content/pages/choosing.md").open("a") as page:
            page.write("\nAn edit.\n")
        seconds, _ = run(folder, "cache", "build")
        yield "build, after editing a page", "20 s", f"{seconds:.1f} s", seconds <= 20

        few, many = (
            run(folder, f"cache-{count}", "report", "--bands", bands_file(folder, count))
            for count in (20, 200)
        )
        for index, (what, unit, most) in enumerate((("time", "s", 11), ("memory", "GB", 1.5))):
            ratio = many[index] / few[index]
            measured = f"{ratio:.2f} × ({many[index]:.3g} against {few[index]:.3g} {unit})"
            yield f"report, 200 bands against 20: {what}", f"{most} ×", measured, ratio <= most
