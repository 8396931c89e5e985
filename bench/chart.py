#!/usr/bin/env python3
"""Draws size against speed for each codec, and prints the figures, from the JSON that bench/codecs writes."""

import argparse
import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import matplotlib
from matplotlib.figure import Figure
from matplotlib.ticker import NullFormatter, ScalarFormatter

TITLES = {"refpack": "RefPack", "dcl": "DCL", "lzss": "LZSS"}
RIVAL_COLOURS = {"pklib": "#d55e00", "zlib": "#777777", "libdeflate": "#009e73", "lz4": "#cc79a7"}
OUR_COLOUR = "#0072b2"


@dataclass
class Point:
    percent: float
    encode: float = 0
    decode: float = 0


Points = dict[tuple[str, int], Point]


def read_points(path: Path) -> Points:
    """By coder and level, in megabytes a second. Of several repetitions the best counts."""
    points: Points = {}
    for run in json.loads(path.read_text())["benchmarks"]:
        if run.get("error_occurred"):
            raise SystemExit(f"{path}: {run['name']}: {run['error_message']}")
        if run["run_type"] == "iteration":
            task, coder, level = run["run_name"].split("/")[:3]
            point = points.setdefault((coder, int(level)), Point(run["percent"]))
            setattr(point, task, max(getattr(point, task), run["bytes_per_second"] / 1e6))
    return points


def draw(axes: Any, codec: str, points: Points) -> None:
    for coder, colour in {codec: OUR_COLOUR, **RIVAL_COLOURS}.items():
        line = sorted((level, point) for (name, level), point in points.items() if name == coder)
        if not line:
            continue
        places = [(point.encode, point.percent) for _, point in line]
        label = "relz" if coder == codec else coder
        axes.plot(*zip(*places, strict=True), "o-", color=colour, markersize=4, label=label)
        if len(line) > 1:
            for (level, _), place in zip(line, places, strict=True):
                axes.annotate(level, place, xytext=(-2, 5), textcoords="offset points", color=colour, size=8)
    axes.set(title=TITLES[codec], xscale="log", xlabel="compression, MB/s", ylabel="size, % of the content")
    axes.xaxis.set(major_formatter=ScalarFormatter(), minor_formatter=NullFormatter())
    axes.grid(which="both", alpha=0.2)
    axes.legend(loc="upper left")


def print_table(codec: str, points: Points) -> None:
    print(f"\n{TITLES[codec]:14} {'size %':>8} {'encode MB/s':>12} {'decode MB/s':>12}")
    for (coder, level), point in points.items():
        print(f"{f'{coder} {level}':14} {point.percent:8.2f} {point.encode:12.1f} {point.decode:12.0f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="holds refpack.json, dcl.json and lzss.json")
    parser.add_argument("chart", type=Path, help="an .svg or .png file")
    args = parser.parse_args()
    # The same figures then give the same small file.
    matplotlib.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "relz"})
    figure = Figure(figsize=(12, 4.4), layout="constrained")
    for axes, codec in zip(figure.subplots(1, len(TITLES)), TITLES, strict=True):
        points = read_points(args.folder / f"{codec}.json")
        draw(axes, codec, points)
        print_table(codec, points)
    figure.savefig(args.chart, metadata={"Date": None, "Creator": None})


if __name__ == "__main__":
    main()
