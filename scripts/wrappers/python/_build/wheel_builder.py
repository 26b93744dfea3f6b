"""Packs the wrapper for pip (PEP 517), with a note of where its Jackdaw is."""

from __future__ import annotations

import base64
import hashlib
import json
import zipfile
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[1]
NAME = "jackdaw_gas"


def _record(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    manifest = SOURCE.parents[2] / "package.json"
    version = json.loads(manifest.read_bytes())["version"]
    info = f"{NAME}-{version}.dist-info"
    modules = [path for package in ("eilmer", "gdtk") for path in sorted((SOURCE / package).glob("*.py"))]
    files = {path.relative_to(SOURCE).as_posix(): path.read_bytes() for path in modules}
    texts = {
        "eilmer/origin.txt": str(SOURCE),
        f"{info}/METADATA": f"Metadata-Version: 2.1\nName: jackdaw-gas\nVersion: {version}\nRequires-Python: >=3.8\n",
        f"{info}/WHEEL": "Wheel-Version: 1.0\nGenerator: jackdaw\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
    }
    files.update({name: text.encode() for name, text in texts.items()})
    records = "".join(_record(name, content) for name, content in files.items())
    files[f"{info}/RECORD"] = f"{records}{info}/RECORD,,\n".encode()
    wheel = f"{NAME}-{version}-py3-none-any.whl"
    with zipfile.ZipFile(Path(wheel_directory, wheel), "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return wheel
