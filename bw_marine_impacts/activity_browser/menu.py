"""The menu, and what follows each of its items."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from activity_browser import app
from qtpy import QtCore, QtWidgets

from ..brightway import databases
from ..catalogue.flows import DATABASE
from ..errors import MarineImpactsError
from ..project.installing import after_imports
from . import forms
from .dialogs import Message
from .outcome import MENU, Outcome, name_the_window_controls
from .report_tab import open_report
from .running import Running

_SETTLING_MS = 1000


class Menu(QtWidgets.QMenu):
    """It also watches for imports in Activity Browser after which acidification would be 0."""

    def __init__(self, window: Any) -> None:
        super().__init__(f"&{MENU}", window.menuBar())
        self._window = window
        self._compare_form = self._connect(forms.compare_form(window), "compare")
        self._workbook_form = self._connect(forms.workbook_form(window), "workbook")
        for group in (
            {"&Install": lambda: self.run("install"), "&Status": lambda: self.run("status")},
            {
                "&Compare a farm table or register…": self._compare_form.show,
                "Save an &example farm table…": self._template,
            },
            {
                "&Add sound to a database…": lambda: self._sound(undo=False),
                "&Remove added sound…": lambda: self._sound(undo=True),
            },
            {"Import a &workbook…": self._workbook_form.show},
        ):
            self.addSeparator()
            for text, slot in group.items():
                self.addAction(text).triggered.connect(lambda _=False, slot=slot: slot())

        self._warned: list[str] = []
        self._written: set[str] = set()
        self._watch = QtCore.QTimer(self, singleShot=True, interval=_SETTLING_MS)
        self._watch.timeout.connect(self._warn_of_zeros)
        app.signals.meta.methods_changed.connect(self._look_soon)
        app.signals.project.changed.connect(self._look_soon)
        app.signals.database.written.connect(self._note_written)
        self._look_soon()

    def run(
        self,
        job: str,
        values: dict[str, Any] | None = None,
        form: Any = None,
        then: Callable[[Outcome], None] | None = None,
    ) -> None:
        """Run a job and show its outcome. After an error, its form comes back as it was."""

        def finish(outcome: Outcome | None) -> None:
            if outcome is not None and not outcome.failed:
                (then or self._show)(outcome)
            elif outcome is not None:
                message = Message(self._window, outcome)
                if form is not None:
                    message.finished.connect(lambda _: form.show())
                message.show()

        try:
            Running(self._window, job, values or {}, finish)
        except Exception as error:  # such as a damaged or locked database file
            finish(Outcome("Cannot read the project.", [str(error)], failed=True))

    def _connect(self, form: forms.Form, job: str) -> forms.Form:
        form.accepted.connect(lambda: self.run(job, form.values(), form))
        return form

    def _show(self, outcome: Outcome) -> None:
        if outcome.setup:
            app.actions.CSOpen.run(outcome.setup)
        if outcome.report:
            open_report(outcome.report)
        Message(self._window, outcome).show()

    def _template(self) -> None:
        dialog = QtWidgets.QFileDialog(self._window, "Save an example farm table")
        dialog.setAttribute(QtCore.Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.setAcceptMode(QtWidgets.QFileDialog.AcceptMode.AcceptSave)
        dialog.setNameFilter("Tables (*.xlsx *.csv)")
        dialog.setDefaultSuffix("xlsx")
        dialog.selectFile(str(Path.home() / "farms.xlsx"))
        dialog.fileSelected.connect(lambda path: self.run("template", {"path": path}))
        dialog.open()

    def _sound(self, undo: bool) -> None:
        names = [name for name in databases.names() if name != DATABASE]
        names.sort(key=lambda name: ("biosphere" in name.lower(), name.casefold()))
        if not names:
            self._show(Outcome("The project has no database yet. Import or make one first."))
            return
        form = forms.sound_form(self._window, names, undo)

        def preview() -> None:
            values = {**form.values(), "undo": undo}
            self.run("sound", {**values, "dry_run": True}, form, lambda x: confirm(x, values))

        def confirm(outcome: Outcome, values: dict[str, Any]) -> None:
            form.deleteLater()
            if outcome.changes and databases.recorded(values["database"], "read_only") is not False:
                outcome.headline += "\nThe database is locked, and will be changed all the same."
            offer = ("Remove sound" if undo else "Add sound") if outcome.changes else ""
            message = Message(self._window, outcome, offer)
            message.accepted.connect(lambda: self.run("sound", values))
            message.show()

        form.accepted.connect(preview)
        form.rejected.connect(form.deleteLater)
        form.show()

    def _look_soon(self, *_: Any) -> None:
        self._watch.start()

    def _note_written(self, database: Any) -> None:
        self._written.add(database.name)
        self._look_soon()

    def _warn_of_zeros(self) -> None:
        if QtWidgets.QApplication.activeModalWidget():  # an import or a job may be under way
            self._look_soon()
            return
        written, self._written = self._written, set()
        try:
            problems = [*after_imports.halved_methods(), *after_imports.new_gases(written)]
        except MarineImpactsError:
            return  # Status says what is wrong with such a project
        found = list(map(str, problems))
        if found and found != self._warned:
            outcome = Outcome("Ocean acidification would score too low.", found)
            message = Message(self._window, outcome, "Install")
            message.accepted.connect(lambda: self.run("install"))
            message.show()
        self._warned = found


def add_menu() -> None:
    """Put the menu before the last one, which is Help."""
    name_the_window_controls()
    bar = app.main_window.menuBar()
    bar.insertMenu(bar.actions()[-1], Menu(app.main_window))
