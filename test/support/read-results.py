"""Prints, as JSON, what h5py finds in a folder of results."""
import json
import os
import sys
from xml.etree import ElementTree

import h5py

os.chdir(sys.argv[1])
arrays = {}


def note(path, item):
    if isinstance(item, h5py.Dataset):
        arrays[path] = [item.shape, str(item.dtype), item.attrs["units"]]


def shapes(item):
    file, path = item.text.split(":", 1)
    return [[int(n) for n in item.get("Dimensions").split()], h5py.File(file)[path].shape]


flow = h5py.File("flow-0000.h5")
for file in (flow, h5py.File("grid.h5"), h5py.File("history.h5")):
    file.visititems(note)
report = {
    "attributes": dict(flow.attrs),
    "arrays": arrays,
    "first_pressures": [block["p"][0, 0, 0] for block in flow["blocks"].values()],
    "xdmf": [shapes(item) for item in ElementTree.parse("flow.xdmf").iter("DataItem")],
}
print(json.dumps(report, default=lambda number: number.item()))
