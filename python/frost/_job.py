"""Runs one job on frames and files, in a private folder."""

import os
import re
from pathlib import Path
from typing import TYPE_CHECKING, Any, Iterable, Mapping, Union

from ._command import Command, scratch
from ._errors import FrostError
from ._flags import flags, is_several
from ._frames import GAP, Frames, is_frame
from ._results import Result, StrPath, read_files

if TYPE_CHECKING:
    import pandas

Site = Union["pandas.DataFrame", StrPath]
Sites = Union[Site, Iterable[Site], Mapping[Any, Site]]

# Frost would shorten a longer name.
_LONGEST_NAME = 90


class Inputs:
    """Gives each frame, named site and model in memory a path in a private folder."""

    def __init__(self, folder: Path) -> None:
        self.frames = Frames()
        self._folder = folder
        self._rows: dict[str, Any] = {}
        self._links: dict[str, str] = {}

    @property
    def has_frames(self) -> bool:
        return bool(self._rows)

    def sites(self, sites: Sites, role: str) -> list[str]:
        """A site without a name of its own is called after its file, or else after its role and place."""
        if hasattr(sites, "ngroups"):
            sites = dict(iter(sites))  # type: ignore[arg-type]
        if isinstance(sites, Mapping):
            paths = [self.site(site, role, str(name), rename=True) for name, site in sites.items()]
        else:
            one = is_frame(sites) or not is_several(sites)
            listed: list[Any] = [sites] if one else list(sites)  # type: ignore[arg-type]
            # Agents go by the order of their names.
            paths = [self.site(site, role, f"{role}-{i + 1:0{len(str(len(listed)))}}") for i, site in enumerate(listed)]
        if not paths:
            raise FrostError(f"There is no {role}. Give a data frame or a path for each.")
        return paths

    def site(self, site: Any, role: str, name: str, rename: bool = False) -> str:
        if not is_frame(site):
            if not isinstance(site, (str, os.PathLike)):
                raise FrostError(f"{name} is a {type(site).__name__}. Give a pandas data frame, or the path of a file.")
            if not rename:
                return os.fspath(site)
        if not re.fullmatch(r"[^/\x00-\x1f]+", name.strip()) or len(name) > _LONGEST_NAME:
            raise FrostError(f"{name!r} cannot name a site. Give 1 to {_LONGEST_NAME} characters, with no slash.")
        file = self._folder / role / f"{name.strip()}.csv"
        try:
            file.parent.mkdir(exist_ok=True)
            if is_frame(site):
                self._rows[str(file)] = self.frames.write(site, file)
            else:
                file.symlink_to(Path(site).absolute())
                self._links[str(file)] = os.fspath(site)
        except FileExistsError:
            raise FrostError(f"Two sites are called {name!r}. Give each its own name.") from None
        except OSError as problem:
            raise FrostError(f"Cannot copy {name} to {self._folder.parent}: {problem.strerror}. Set TMPDIR.") from None
        return str(file)

    def model(self, model: object) -> object:
        if hasattr(model, "to_dict") and any(isinstance(label, str) for label in model.to_dict()):
            raise FrostError("Numbers with labels may be in another order than the model's. Give the fit itself.")
        if not isinstance(model, Result):
            return model
        (self._folder / "model.json").write_bytes(model._file("model.json"))
        return self._folder / "model.json"

    def run(self, words: list[str], progress: bool) -> tuple[str, list[str]]:
        """The command's standard output, and its warnings."""
        try:
            with Command(words, progress) as command:
                return command.finish(), [self.reworded(warning) for warning in command.warnings]
        except FrostError as problem:
            raise FrostError("\n".join(map(self.reworded, str(problem).split("\n")))) from None

    def reworded(self, message: str) -> str:
        """Speaks of frames and their rows, where Frost speaks of the copies and their lines."""
        for path, original in self._links.items():
            message = message.replace(path, original)
        for path, labels in self._rows.items():
            def row(match: "re.Match[str]") -> str:
                return f"{match[1]} row {labels[int(match[2]) - 3]}" if 0 <= int(match[2]) - 3 < len(labels) else match[0]

            if path in message:
                name = Path(path).stem
                message = re.sub(r"(\.csv,| first at) line (\d+)", row, message.removeprefix(f"{name}: "))
                message = message.replace(path, f"frame '{name}'")
        return message


def run_job(sites: Sites, options: Mapping[str, Any]) -> tuple[Result, dict[str, list[str]]]:
    """Returns the result, whose warnings are yet to be issued, and the frames' orders of categories."""
    given = {name: value for name, value in options.items() if value is not None}
    command = "run" if given.pop("processes", False) else "simulate"
    progress = given.pop("progress", True)
    if "data" in given:
        raise FrostError("The data are the sites. Give those, and leave data= out.")
    with scratch() as folder:
        inputs = Inputs(folder)
        given["data"] = inputs.sites(sites, "site")
        if "test" in given:
            given["test"] = inputs.sites(given["test"], "test")
        given.update({name: inputs.model(given[name]) for name in ("start", "score") if name in given})
        if inputs.has_frames:
            _add_types(given, inputs.frames.needs())
        out = given.setdefault("out", folder / "out")
        inputs.run([command, *flags(given), "--log-format=json"], progress)
        result = Result(read_files(out))
        result.warnings = [inputs.reworded(warning) for warning in result.warnings]
        return result, inputs.frames.order


def _add_types(options: dict[str, Any], needs: dict[str, Any]) -> None:
    """The user's own flags come first, and win."""
    options.setdefault("header", True)
    if "na" in options:
        needs["na"] = [GAP]
    if "score" in options:
        # A stored model says how its columns are read.
        needs = {"na": needs["na"]}
    for name, need in needs.items():
        if isinstance(need, list) and need:
            options[name] = [*_listed(options.get(name, [])), *need]
        elif need:
            options.setdefault(name, need)


def _listed(value: Any) -> list[object]:
    return list(value) if is_several(value) else list(value.split(",")) if isinstance(value, str) else [value]
