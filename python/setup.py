"""Puts the jar, and a Java runtime cut from the JDK that builds it, into the package."""

import os
import platform
import shutil
import subprocess
import sysconfig
import zipfile
from pathlib import Path
from xml.etree import ElementTree

from setuptools import setup
from setuptools.command.build_py import build_py

ROOT = Path(__file__).resolve().parent.parent
# All of Java SE, because users' own jars run on it too.
MODULES = "java.se,jdk.charsets,jdk.crypto.ec,jdk.httpserver,jdk.management,jdk.net,jdk.unsupported,jdk.zipfs"


def jdk() -> Path:
    """The one that Maven and the launcher use."""
    java = shutil.which("java")
    home = os.environ.get("JAVA_HOME") or (java and Path(java).resolve().parent.parent)
    if not home or not Path(home, "bin", "jlink").exists():
        raise SystemExit("Building Frost needs a JDK of version 17 or later. Install one, or set JAVA_HOME.")
    return Path(home)


def unpack_native_libraries(jar: Path, runtime: Path) -> None:
    """Moves them to where the runtime finds them, as every start would otherwise unpack them anew."""
    processor = {"aarch64": "aarch_64", "arm64": "aarch_64"}.get(platform.machine(), platform.machine())
    other_system = "-osx-" if platform.system() == "Linux" else "-linux-"
    packed = jar.rename(jar.with_suffix(".packed"))
    with zipfile.ZipFile(packed) as source, zipfile.ZipFile(jar, "w") as rest:
        for name in source.namelist():
            if not name.startswith("META-INF/native/"):
                rest.writestr(zipfile.ZipInfo(name), source.read(name))
            elif Path(name).stem.endswith(processor) and Path(name).name.startswith("lib") and other_system not in name:
                (runtime / "lib" / Path(name).name).write_bytes(source.read(name))
    packed.unlink()


class BuildWithJava(build_py):  # type: ignore[misc]
    def run(self) -> None:
        # An editable install runs the clone's own launcher.
        if self.editable_mode:
            return
        shutil.rmtree(self.build_lib, ignore_errors=True)
        super().run()
        tools, home = jdk(), Path(self.build_lib, "frost", "home")
        # The launcher builds the jar, unless that is up to date.
        if subprocess.call(["sh", ROOT / "frost", "--version"]):
            raise SystemExit("Frost's jar could not be built, for the reason above.")
        shutil.copytree(ROOT / "cli" / "target" / "frost", home, ignore=shutil.ignore_patterns("__pycache__"))
        # The runtime's licences come with it, in legal/.
        if subprocess.call([tools / "bin" / "jlink", "--output", home / "runtime", "--add-modules", MODULES,
                            "--no-header-files", "--no-man-pages", "--strip-java-debug-attributes"]):
            raise SystemExit(f"jlink could not cut a runtime from {tools}. Install its jmods, or choose another JDK.")
        unpack_native_libraries(home / "lib" / "frost.jar", home / "runtime")


if not (ROOT / "pom.xml").exists():
    raise SystemExit("This package is built from a whole clone of Frost, which holds the Java sources too.")

setup(version=ElementTree.parse(ROOT / "pom.xml").findtext("{*}version"),
      cmdclass={"build_py": BuildWithJava},
      options={"bdist_wheel": {"plat_name": sysconfig.get_platform()}})
