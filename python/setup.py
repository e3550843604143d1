"""Puts the jar, and a Java runtime cut from the JDK that builds it, into the package."""

import os
import shutil
import subprocess
import sysconfig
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


if not (ROOT / "pom.xml").exists():
    raise SystemExit("This package is built from a whole clone of Frost, which holds the Java sources too.")

setup(version=ElementTree.parse(ROOT / "pom.xml").findtext("{*}version"),
      cmdclass={"build_py": BuildWithJava},
      options={"bdist_wheel": {"plat_name": sysconfig.get_platform()}})
