"""Random Cargo workspaces, each with a folder of published crates in several versions."""

import json
import random
from dataclasses import dataclass, field

VERSIONS = ["0.0.3", "0.1.0", "0.1.4", "0.2.1", "1.0.0", "1.1.0-rc.1", "1.1.0", "1.1.7", "1.4.2", "2.0.0", "2.3.1"]
FEATURES = ["fa", "fb", "fc", "fd"]
# These hold, or fail, alike for Wye and for the triple that cargo is given.
PLATFORMS = ['cfg(target_os = "none")', "cfg(unix)", "cfg(not(windows))", "cfg(any(unix, all()))", "wasm32-wasip1"]
CONFIG = '[source.crates-io]\nreplace-with = "here"\n\n[source.here]\ndirectory = "published"\n'

Table = dict[str, object]


@dataclass
class Workspace:
    files: dict[str, str] = field(default_factory=dict)
    later_files: dict[str, str] = field(default_factory=dict)  # published after Cargo.lock is written, if it is
    folder: str = "."
    flags: list[str] = field(default_factory=list)
    has_tests: bool = False


def toml_value(value: object) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{json.dumps(key)} = {toml_value(item)}" for key, item in value.items()) + " }"
    return json.dumps(value)


class Generator:
    def __init__(self, seed: int) -> None:
        self.dice = random.Random(seed)
        self.result = Workspace()
        self.published: dict[str, list[str]] = {}
        self.members: list[str] = []
        self.shared: dict[str, Table] = {}  # [workspace.dependencies]
        self.has_workspace = self.chance(0.7)

    def chance(self, odds: float) -> bool:
        return self.dice.random() < odds

    def some(self, items: list[str], odds: float) -> list[str]:
        return [item for item in items if self.chance(odds)]

    def toml(self, table: Table, path: str = "") -> str:
        """Spells each table as a header, inline or with dotted keys."""
        lines, sections = [], []
        for key, value in table.items():
            name = json.dumps(key) if not key.replace("-", "").isalnum() or self.chance(0.1) else key
            if not isinstance(value, dict) or self.chance(0.3):
                lines.append(f"{name} = {toml_value(value)}\n")
            elif value and self.chance(0.2):
                lines += [f"{name}.{json.dumps(inner)} = {toml_value(item)}\n" for inner, item in value.items()]
            else:
                sections.append(f"\n[{path}{name}]\n" + self.toml(value, f"{path}{name}."))
        return "".join(lines + sections)

    def requirement(self, versions: list[str]) -> str:
        version = self.dice.choice(versions)
        if "-" in version:
            return self.dice.choice(["", "=", ">=", "~"]) + version
        major, minor, _ = version.split(".")
        return self.dice.choice([
            version, major, major, f"{major}.{minor}", f"^{major}.{minor}", f"~{major}.{minor}", f"={version}", "*",
            f"{major}.*", f"<={version}", f">= {major}.{minor}, < {int(major) + 1}", f">={major}", f"<={major}.{minor}",
        ])

    def source(self, package: str, up: str) -> Table:
        entry: Table = {"path": up + package} if package in self.members else {
            "version": self.requirement(self.published[package])}
        if self.chance(0.4):
            entry["default-features"] = False
        if self.chance(0.4):
            entry["features"] = self.some(FEATURES, 0.3)
        return entry

    def dependency(self, package: str, name: str, up: str | None) -> Table:
        if up is not None and self.has_workspace and name == package and self.chance(0.4):
            self.shared.setdefault(name, self.source(package, "members/"))
            entry: Table = {"workspace": True, "features": self.some(FEATURES, 0.2)}
            return entry | ({"default-features": True} if self.chance(0.2) else {})
        return self.source(package, up or "") | ({"package": package} if name != package else {})

    def manifest(self, name: str, version: str, up: str | None) -> Table:
        """`up` leads to the folder of the members, and is None for a published crate."""
        edition = self.dice.choice(["2015", "2018", "2021", "2024"])
        header: Table = {"name": name, "version": version, "edition": edition}
        if self.chance(0.3):
            header["rust-version"] = self.dice.choice(["1.85", "1.88.0", "1.90"])
        manifest: Table = {"package": header}
        platforms: dict[str, dict[str, Table]] = {}
        sections: dict[str, Table] = {}
        names, optional = [], []
        for package in self.some([*self.published, *(self.members if up is not None else [])], 0.45):
            alias = f"my-{package}" if self.chance(0.2) else package
            names.append(alias)
            entry = self.dependency(package, alias, up)
            kinds = ["dependencies"] * 5 + ["dev-dependencies", "build-dependencies"]
            for kind in dict.fromkeys(self.dice.sample(kinds, self.dice.choice([1, 1, 2]))):
                use = entry | ({"features": self.some(FEATURES, 0.3)} if self.chance(0.3) else {})
                if kind != "dev-dependencies" and self.chance(0.4):
                    use["optional"] = True
                    optional.append(alias)
                is_for_platform = kind != "build-dependencies" and self.chance(0.25)
                parent = platforms.setdefault(self.dice.choice(PLATFORMS), {}) if is_for_platform else sections
                parent.setdefault(kind, {})[alias] = use
        return manifest | sections | {"target": platforms, "features": self.features(names, optional)}

    def features(self, names: list[str], optional: list[str]) -> dict[str, list[str]]:
        explicit = self.some(optional, 0.5)
        features: dict[str, list[str]] = {}
        for feature in FEATURES + self.some(["default"], 0.7):
            items = self.some(list(features), 0.25)
            items += [f"dep:{name}" if name in explicit else name for name in self.some(optional, 0.2)]
            items += [f"{name}/{self.dice.choice(FEATURES)}" for name in self.some(names, 0.15)]
            items += [f"{name}?/{self.dice.choice(FEATURES)}" for name in self.some(optional, 0.25)]
            features[feature] = items
        return features | {"rest": [f"dep:{name}" for name in explicit]}

    def add_package(self, files: dict[str, str], folder: str, manifest: Table) -> None:
        files[f"{folder}/Cargo.toml"] = self.toml(manifest)
        files[f"{folder}/src/lib.rs"] = ""

    def generate(self) -> Workspace:
        result = self.result
        has_lock = self.chance(0.3)
        root: Table = {}
        patches: Table = {}
        for name in [f"crate{letter}" for letter in "abcdef"[:self.dice.randint(2, 6)]]:
            versions = self.dice.sample(VERSIONS, self.dice.randint(1, 6))
            early = versions[:(len(versions) + 1) // 2] if has_lock else versions
            for version in versions:
                files = result.files if version in early else result.later_files
                folder = f"published/{name}" + ("" if version == versions[0] else f"-{version}")
                self.add_package(files, folder, self.manifest(name, version, None))
                files[f"{folder}/.cargo-checksum.json"] = '{"files": {}}'
            if self.chance(0.1):
                self.add_package(result.files, f"patched/{name}", self.manifest(name, self.dice.choice(early), None))
                patches[name] = {"path": f"patched/{name}"}
            self.published[name] = early
        is_virtual = self.has_workspace and self.chance(0.5)
        for name in [f"member{letter}" for letter in "abc"[:self.dice.randint(int(is_virtual), 3)]]:
            self.add_package(result.files, f"members/{name}", self.manifest(name, "0.1.0", "../"))
            self.members.append(name)
        if not is_virtual:
            root = self.manifest("top", "1.0.0", "members/")
            result.files["src/lib.rs"] = ""
        if self.has_workspace:
            workspace: Table = {"members": ["members/*"] if self.members else [], "dependencies": self.shared}
            root["workspace"] = workspace | ({"resolver": self.dice.choice("123")} if self.chance(0.6) else {})
            if self.members and (is_virtual or self.chance(0.4)):
                result.folder = f"members/{self.dice.choice(self.members)}"
        result.files["Cargo.toml"] = self.toml(root | {"patch": {"crates-io": patches}})
        result.files[".cargo/config.toml"] = CONFIG
        result.flags = self.some(["--no-default-features"], 0.3) + self.some(["--all-features"], 0.1)
        result.flags += [f"--features={feature}" for feature in self.some(FEATURES, 0.25)]
        result.has_tests = self.chance(0.3)
        return result
