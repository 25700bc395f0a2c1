"""Imports drawings, and checks the plant once its pressures and loads are filled in."""

import yaml

import steamcheck
from steamcheck.load.pcf.importing import import_pcf
from steamcheck.load.sheets.headings import Options

ANSWERS = {"set_pressure": "4 barg", "outlet_pressure": "3 barg", "pressure": "8 barg", "flow": "100 kg/h"}


class Import:
    def __init__(self, folder, drawings, sources=(), sheet=None, mapping=None):
        files = {f"{number}.pcf": each for number, each in enumerate(drawings)} | (
            {"lines.csv": sheet} if sheet else {}
        )
        for name, content in files.items():
            text = content.text() if hasattr(content, "text") else content
            (folder / name).write_bytes(text if isinstance(text, bytes) else text.encode())
        self.text, lines = import_pcf([folder / name for name in files], "a", Options(mapping or {}), sources)
        self.account, self._file = "\n".join(lines), folder / "a.steam.yaml"
        document = yaml.load(self.text, yaml.BaseLoader)
        defaults = document.get("defaults", {})
        self.components = {tag: defaults.get(each["type"], {}) | each for tag, each in document["components"].items()}

    def of_type(self, *types):
        return [each for each in self.components.values() if each["type"] in types]

    def report(self):
        text = self.text
        for name, answer in ANSWERS.items():
            text = text.replace(f"{name}: TODO", f"{name}: {answer}")
        self._file.write_text(text, encoding="utf-8")
        return steamcheck.check(self._file)

    def errors(self):
        report = self.report()
        assert report.solved
        return {(each.rule, each.component) for each in report.findings if each.severity == "error"}
