"""Simulates the cycles a value that decoding takes on two Arm cores, and prints a Markdown table.

usage: arm_cycles.py FOLDER PROGRAM

FOLDER holds columns as *.txt, a number on a line. PROGRAM is traced_decode.cc, built for arm64
at a fixed address. QEMU says which instructions run, and llvm-mca how long they would take.
"""

import re
import subprocess
import sys
from array import array
from pathlib import Path

FORMATS = {"varlen": "Varlen", "leb128": "LEB128"}
CORES = {"neoverse-n1": "N1", "neoverse-v2": "V2"}
BATCH_VALUES = 2048
BATCHES = 6


def codes_of(path: Path) -> list[int]:
    """Some batches from all over the column: deltas if it is sorted, and zigzag if it is signed."""
    numbers = list(map(int, path.read_text().split()))
    if any(number < 0 for number in numbers):
        numbers = [abs(2 * number + 1) if number < 0 else 2 * number for number in numbers]
    elif all(a <= b for a, b in zip(numbers, numbers[1:])):
        numbers = [b - a for a, b in zip(numbers, numbers[1:])]
    gap = len(numbers) // BATCHES
    return [
        numbers[(batch * gap + i) % len(numbers)]
        for batch in range(BATCHES) for i in range(BATCH_VALUES)
    ]


def disassemble(program: str) -> dict[int, str]:
    """Each instruction by its address, as llvm-mca can read it. The mark's is `mark`."""
    listing = subprocess.check_output(
        ["llvm-objdump-19", "--disassemble", "--no-show-raw-insn", program], text=True
    )
    instructions: dict[int, str] = {}
    for line in listing.splitlines():
        place, _, rest = line.strip().partition(":")
        if place.endswith("<mark_trace>"):
            instructions[int(place.split()[0], 16)] = "mark"
        elif re.fullmatch("[0-9a-f]+", place) and rest.split():
            # The trace has the callee's instructions, so a call must not be charged for them again.
            is_call = rest.split()[0] in ("bl", "blr", "ret")
            text = "nop" if is_call else re.sub(r"0x[0-9a-f]+ <.*|//.*", to_label, rest)
            instructions.setdefault(int(place, 16), text)
    return instructions


def to_label(found: re.Match[str]) -> str:
    return "" if found[0].startswith("//") else "start"


def executed(program: str, instructions: dict[int, str], format: str, codes: list[int]) -> str:
    log = subprocess.run(
        ["qemu-aarch64", "-cpu", "cortex-a72", "-singlestep", "-d", "nochain,exec", "-dfilter",
         f"{min(instructions):#x}..{max(instructions):#x}", program, format],
        input=array("Q", codes).tobytes(), stderr=subprocess.PIPE, check=True,
    ).stderr
    run = "\n".join(instructions[int(line.split(b"/")[1], 16)] for line in log.splitlines())
    _, decoding, _ = run.split("\nmark\n")
    return "start:\n" + decoding


def cycles_on(core: str, assembly: str) -> int:
    summary = subprocess.check_output(
        ["llvm-mca-19", "--mtriple=aarch64", f"--mcpu={core}", "--iterations=1",
         "--instruction-info=false", "--resource-pressure=false"], input=assembly, text=True,
    )
    return int(summary.split("Total Cycles:")[1].split()[0])


def main() -> None:
    folder, program = Path(sys.argv[1]), sys.argv[2]
    instructions = disassemble(program)
    headings = [f"{format}, {core}" for format in FORMATS.values() for core in CORES.values()]
    print("| cycles a value |", " | ".join(headings), "|\n| --- |" + " --: |" * len(headings))
    for path in sorted(folder.glob("*.txt")):
        codes = codes_of(path)
        traces = [executed(program, instructions, format, codes) for format in FORMATS]
        figures = [cycles_on(core, trace) / len(codes) for trace in traces for core in CORES]
        print(f"| {path.stem} |", " | ".join(f"{figure:.2f}" for figure in figures), "|")


if __name__ == "__main__":
    main()
