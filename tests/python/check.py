"""Runs the Python of a page of the docs in the current folder, and compares its results with ASE's own arithmetic."""
import itertools
import re
import sys
from pathlib import Path

import ase.units
import matplotlib.image
import numpy as np

[script] = re.findall(r"^```python\n(.*?)^```$", Path(sys.argv[1]).read_text(encoding="utf-8"), re.S | re.M)
page = {}
exec(script, page)

# In atomic units |k|² is an energy in rydberg.
reciprocal = 2 * np.pi * page["silicon"].cell.reciprocal()[:] * ase.units.Bohr
millers = np.array(list(itertools.product(range(-15, 16), repeat=3)))
energies = np.sum((millers @ reciprocal) ** 2, axis=1)
for cutoff, job in zip(page["cutoffs"], page["jobs"], strict=True):
    assert job["plane_waves"] == np.count_nonzero(energies <= cutoff), (cutoff, job["plane_waves"])
    assert job["electrons"] == 8 and not job["rounding_exceeds_epsilon"], job

[line] = page["axes"].lines
costs = line.get_ydata()
assert 0 < costs[0] < costs[-1], costs
assert matplotlib.image.imread("Si.png").std() > 0
