"""Builds the wheel for pip (PEP 517): the package, with libfootfall compiled into it."""

import base64
import hashlib
import os
import re
import subprocess
import sys
import sysconfig
import tempfile
import zipfile
from pathlib import Path
from typing import Any, Optional

HERE = Path(__file__).resolve().parent
LIBRARY = {"win32": "footfall.dll", "darwin": "libfootfall.dylib"}.get(
    sys.platform, "libfootfall.so"
)
METADATA = """Metadata-Version: 2.1
Name: footfall
Version: {version}
Summary: Simulated pedestrians that move like recorded ones
License: MIT
Requires-Python: >=3.9
Requires-Dist: numpy
Provides-Extra: pandas
Requires-Dist: pandas; extra == "pandas"
"""


def compile_library() -> bytes:
    """FOOTFALL_BUILD names a folder to build in, which then saves the work next time."""
    with tempfile.TemporaryDirectory() as scratch:
        folder = os.environ.get("FOOTFALL_BUILD", scratch)
        try:
            subprocess.run(["cmake", "-S", str(HERE.parent), "-B", folder], check=True)
        except FileNotFoundError:
            sys.exit("Footfall needs CMake to build its library; install cmake and try again.")
        jobs = str(os.cpu_count() or 1)
        subprocess.run(["cmake", "--build", folder, "--parallel", jobs], check=True)
        return Path(folder, LIBRARY).read_bytes()


def record_line(name: str, data: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(data).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(data)}\n"


def build_wheel(
    wheel_directory: str, config_settings: Any = None, metadata_directory: Optional[str] = None
) -> str:
    root = HERE.parent.parent
    version = re.findall(r'"([0-9.]+)"', (root / "core/version.h").read_text())[0]
    tag = "py3-none-" + re.sub(r"[-.]", "_", sysconfig.get_platform())
    about = f"footfall-{version}.dist-info"
    files = {f"footfall/{path.name}": path.read_bytes() for path in HERE.glob("footfall/*.py")}
    files["footfall/py.typed"] = b""
    files[f"footfall/{LIBRARY}"] = compile_library()
    files[f"{about}/LICENSE"] = (root / "LICENSE").read_bytes()
    files[f"{about}/METADATA"] = METADATA.format(version=version).encode()
    files[f"{about}/WHEEL"] = f"Wheel-Version: 1.0\nRoot-Is-Purelib: false\nTag: {tag}\n".encode()
    record = "".join(record_line(name, data) for name, data in files.items())
    files[f"{about}/RECORD"] = f"{record}{about}/RECORD,,\n".encode()
    wheel = f"footfall-{version}-{tag}.whl"
    with zipfile.ZipFile(Path(wheel_directory, wheel), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return wheel


def build_sdist(sdist_directory: str, config_settings: Any = None) -> str:
    sys.exit("The library's sources lie outside this folder; `make dist` packs them all.")
