"""Prints, as JSON, the users' text that other readers find in a folder of results and its exports."""
import csv
import glob
import json
import os
import shlex
import sys
from xml.etree import ElementTree

import h5py

os.chdir(sys.argv[1])


def export(extension):
    return glob.glob(f"plot/*.{extension}")[0]


def names(path, tag):
    return [item.get("Name") for item in ElementTree.parse(path).iter(tag)]


flow, block = h5py.File("flow-0000.h5"), h5py.File("grid.h5")["blocks/0"]
report = {
    "title": flow.attrs["title"],
    "label": block.attrs["label"],
    "faces": json.loads(block.attrs["faces"]),
    "species": list(flow["blocks/0/massf"]),
    "grids": names("flow.xdmf", "Grid"),
    "variables": [
        names("flow.xdmf", "Attribute"),
        names(export("vtu"), "DataArray"),
        names(export("pvtu"), "PDataArray"),
        next(csv.reader(open(export("csv")))),
        [word.rstrip(",") for word in shlex.split(open(export("tec")).readline())],
    ],
}
print(json.dumps(report, default=bytes.decode))
