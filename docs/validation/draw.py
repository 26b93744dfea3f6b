"""Runs the cases of docs/validation.md, and draws its figure. It needs h5py and matplotlib, and a built checkout."""
import json
import shutil
import subprocess
import tempfile
from pathlib import Path

import h5py
import matplotlib.pyplot as plt
import numpy as np

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
EILMER = json.loads((HERE / "eilmer.json").read_text())
# The benchmark's decks name prepared files, for which the short ones serve.
PREPARED = {"air.inp": "air.gas", "gas.inp": "mixture.gas", "reactions.lua": "mixture.chem"}
PEER = dict(marker="o", linestyle="", markerfacecolor="none", color="black")
EXACT = dict(color="black", linestyle="--", linewidth=1)


def jackdaw(*words):
    command = ["node", ROOT / "dist/scripts/bin/jackdaw.js", *words]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def run(deck):
    """The last snapshot's fields with x and y, joined over the blocks, and the history's time and first pressure."""
    with tempfile.TemporaryDirectory() as scratch:
        out = Path(scratch) / "results"
        folder = shutil.copytree((ROOT / deck).parent, Path(scratch) / "deck")
        for short, prepared in PREPARED.items():
            if (folder / short).exists():
                shutil.copy(folder / short, folder / prepared)
        jackdaw("run", folder / Path(deck).name, "--out", out)
        with h5py.File(out / "grid.h5") as grid, h5py.File(max(out.glob("flow-*.h5"))) as flow:
            def joined(file, name):
                return np.concatenate([block[name][:].ravel() for block in file["blocks"].values()])

            fields = {name: joined(flow, name) for name in ("rho", "p", "T", "vel_x")}
            fields["x"], fields["y"], _ = joined(grid, "centres").reshape(-1, 3).T
        with h5py.File(out / "history.h5") as history:
            return fields, (history["time"][:], history["points/0/p"][:]) if "points" in history else None


def cone(axes):
    _, (time, p) = run("examples/cone/cone.lua")
    axes.plot(1e3 * time, p / 1e3, label="Jackdaw")
    axes.axhline(154.4, label="Taylor–Maccoll", **EXACT)
    axes.set(title="20° cone at Mach 1.5", xlabel="t (ms)", ylabel="Surface pressure (kPa)")
    print(f"cone: {p[-1] / 1e3:.1f} kPa")


def viscous_shock(axes):
    flow, _ = run("examples/viscous-shock/shock.lua")
    count = np.count_nonzero(flow["y"] < flow["y"][0] + 1e-9)
    x, speed = flow["x"][:count], flow["vel_x"][:count] / flow["vel_x"][0]
    ratio = 0.375
    scale = 8 * 1.4 * 2e-5 / (3 * 2.4 * flow["rho"][0] * flow["vel_x"][0] * (1 - ratio))
    v = ratio + (1 - ratio) / (1 + np.exp(np.linspace(-9, 20, 300)))
    exact = scale * np.log((1 - v) / (v - ratio) ** ratio)
    exact += np.interp(-0.7, -speed, x) - np.interp(-0.7, -v, exact)
    axes.plot(1e6 * x, speed, ".", label="Jackdaw, degree 4")
    axes.plot(1e6 * exact, v, label="Becker", **EXACT)
    axes.set(title="Viscous shock at Mach 2", xlabel="x (µm)", ylabel="u / u₁", xlim=(-50, 50))
    print(f"viscous shock: {np.abs(np.interp(x, exact, v) - speed).max():.1e} of the stream's speed")


def reactor(axes):
    rows = np.loadtxt(jackdaw("gas-calc", ROOT / "examples/nitrogen-reactor/reactor.lua").splitlines())
    axes.plot(rows[:, 0], rows[:, 1], label="Jackdaw")
    axes.plot([10, 50, 100, 300], [4445.29, 5416.30, 5946.00, 6177.35], label="Eilmer 4", **PEER)
    axes.plot(300, 6177.42, "r+", markersize=14, label="Gollan and Jacobs")
    axes.set(title="Nitrogen reactor", xlabel="t (µs)", ylabel="T (K)")
    print(f"reactor: {rows[-1, 1]} K")


def cylinder(axes):
    flow, _ = run("bench/cases/nitrogen-cylinder/job.lua")
    order = np.argsort(flow["x"])
    line = order[flow["y"][order] < 6e-4]
    axes.plot(1e3 * flow["x"][line], flow["T"][line], label="Jackdaw")
    axes.plot(1e3 * np.array(EILMER["cylinder"]["x"]), EILMER["cylinder"]["T"], label="Eilmer 4", **PEER)
    axes.set(title="Nitrogen cylinder, stagnation line", xlabel="x (mm)", ylabel="T (K)")


def forward_step(axes):
    flow, _ = run("bench/cases/forward-step/job.lua")
    order = np.argsort(flow["x"])
    line = order[abs(flow["y"][order] - 0.505) < 1e-6]
    axes.plot(flow["x"][line], flow["p"][line] / 1e3, label="Jackdaw")
    axes.plot(EILMER["step"]["x"], np.array(EILMER["step"]["p"]) / 1e3, label="Eilmer 4", **PEER)
    axes.set(title="Mach 3 step, y = 0.505 m", xlabel="x (m)", ylabel="p (kPa)")


def inlet(axes):
    flow, _ = run("examples/inlet/inlet.lua")
    x, y = flow["x"], flow["y"]
    wall = np.interp(x, [0, 0.2, 0.35], [0, 0.02811, 0.07112])
    near = (y - wall < 0.0025) & (x < 0.345)
    axes.plot(x[near], flow["p"][near] / 2500, ".", label="Jackdaw, triangles")
    axes.plot([-0.02, 0, 0, 0.2, 0.2, 0.35], [1, 1, 2.4912, 2.4912, 5.4467, 5.4467], label="Oblique shocks", **EXACT)
    axes.set(title="Two ramps at Mach 5", xlabel="x (m)", ylabel="p / p∞")


figure, panels = plt.subplots(2, 3, figsize=(13, 7.5), layout="constrained")
for draw, axes in zip((cone, inlet, viscous_shock, reactor, cylinder, forward_step), panels.flat):
    draw(axes)
    axes.legend(frameon=False)
figure.savefig(HERE / "figure.png", dpi=85)
