import argparse
import os
import platform

from benchmarks import (
    against_peers,
    audit,
    bounds,
    cluster,
    commands,
    decisions,
    embankments,
    files,
    limits,
    optimisers,
    spaces,
    speed,
    standards,
)

PARTS = {
    "speed": speed.run,
    "peers": against_peers.run,
    "commands": commands.run,
    "decisions": decisions.run,
    "files": files.run,
    "limits": limits.run,
    "bounds": bounds.run,
    "spaces": spaces.run,
    "standards": standards.run,
    "optimisers": optimisers.run_rivals,
    "samplers": optimisers.run_samplers,
    "cluster": cluster.run,
    "embankments": embankments.run,
}

parser = argparse.ArgumentParser(prog="python -m benchmarks", description="Prints Markdown tables.")
parser.add_argument(
    "parts", nargs="*", metavar="PART", help=f"audit, or any of {', '.join(PARTS)}, which run by default"
)
audit.add_options(parser)
options = parser.parse_args()
parts = options.parts or list(PARTS)
PARTS["audit"] = lambda: audit.run(options)
if unknown := set(parts) - set(PARTS):
    parser.error(f"no part is named {', '.join(unknown)}")
print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}")
for part in parts:
    print(f"\n## {part}\n", flush=True)
    PARTS[part]()
