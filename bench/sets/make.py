#!/usr/bin/env python3
"""Writes a set of shows into a folder, for the benchmark. docs/figures.md describes the sets.

A show whose best score stands in optima/ gets a .ans file with that score.
"""
import argparse
from pathlib import Path

import classes
import converted
import everyday
import fees
import mixed
import scale
import steps

SETS = {"classes": classes.shows, "converted": converted.shows, "everyday": everyday.shows,
        "fees": fees.shows, "mixed": mixed.shows, "scale": scale.shows,
        "small": classes.small_shows, "steps": steps.shows}


def known_optima(name: str, seed: int) -> dict[str, str]:
    """Each line of a table holds a show of seed 1, its best score, and what confirms that."""
    table = Path(__file__).parent / "optima" / f"{name}.tsv"
    if seed != 1 or not table.exists():
        return {}
    rows = (line.split("\t") for line in table.read_text().splitlines())
    return {row[0]: row[1] for row in rows}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("set", choices=SETS)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    arguments.folder.mkdir(parents=True, exist_ok=True)
    optima = known_optima(arguments.set, arguments.seed)
    for show in SETS[arguments.set](arguments.seed):
        (arguments.folder / f"{show.name}.in").write_text(show.text())
        answer = arguments.folder / f"{show.name}.ans"
        if show.name in optima:
            answer.write_text(optima[show.name] + "\n")
        else:
            answer.unlink(missing_ok=True)  # Another seed may have left one.


if __name__ == "__main__":
    main()
