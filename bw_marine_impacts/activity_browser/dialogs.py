"""The dialog that shows an outcome. Nothing in it is read as markup."""

from typing import Any

from qtpy import QtCore, QtGui, QtWidgets

from .outcome import MENU, Outcome

_Icon = QtWidgets.QStyle.StandardPixmap
_Role = QtWidgets.QDialogButtonBox.ButtonRole
_WIDTH_PX, _MOST_HEIGHT_PX = 720, 280


def plain_label(text: str) -> Any:
    """A label that wraps, and shows its text as it is."""
    label = QtWidgets.QLabel()
    label.setTextFormat(QtCore.Qt.TextFormat.PlainText)
    label.setTextInteractionFlags(QtCore.Qt.TextInteractionFlag.TextSelectableByMouse)
    label.setWordWrap(True)
    label.setText(text)
    return label


def _text_box(text: str, aligned: bool) -> Any:
    box = QtWidgets.QPlainTextEdit()
    box.setReadOnly(True)
    box.setPlainText(text)
    flags = 0 if aligned else QtCore.Qt.TextFlag.TextWordWrap
    if aligned:
        font = QtGui.QFontDatabase.systemFont(QtGui.QFontDatabase.SystemFont.FixedFont)
        font.setPointSizeF(box.font().pointSizeF())
        box.setFont(font)
        box.setLineWrapMode(QtWidgets.QPlainTextEdit.LineWrapMode.NoWrap)
    needed = box.fontMetrics().boundingRect(0, 0, _WIDTH_PX - 120, 0, flags, text[:5000])
    box.setMinimumHeight(min(needed.height() + 36, _MOST_HEIGHT_PX))
    box.setSizePolicy(box.sizePolicy().horizontalPolicy(), QtWidgets.QSizePolicy.Policy.Ignored)
    return box


class Message(QtWidgets.QDialog):
    """A headline, warnings and a table. With ``offer``, a button of that name accepts it."""

    def __init__(self, parent: Any, outcome: Outcome, offer: str = "") -> None:
        super().__init__(parent)
        self.setWindowTitle(MENU)
        self.setModal(True)
        self.setAttribute(QtCore.Qt.WidgetAttribute.WA_DeleteOnClose)

        kind = _Icon.SP_MessageBoxWarning if outcome.warnings else _Icon.SP_MessageBoxInformation
        icon = QtWidgets.QLabel()
        shown = self.style().standardIcon(_Icon.SP_MessageBoxCritical if outcome.failed else kind)
        icon.setPixmap(shown.pixmap(32, 32))
        layout = QtWidgets.QGridLayout(self)
        layout.setHorizontalSpacing(14)
        layout.setColumnStretch(1, 1)
        layout.addWidget(icon, 0, 0, QtCore.Qt.AlignmentFlag.AlignTop)
        layout.addWidget(plain_label(outcome.headline), 0, 1)
        remarks = "\n\n".join([*outcome.warnings, *(f"Note: {each}" for each in outcome.notes)])
        for text, aligned in ((remarks, False), (outcome.details, True)):
            if text:
                layout.addWidget(_text_box(text, aligned), layout.rowCount(), 1)
                layout.setRowStretch(layout.rowCount() - 1, 1)

        buttons = QtWidgets.QDialogButtonBox()
        if offer:
            buttons.addButton(offer, _Role.AcceptRole)
        buttons.addButton("Cancel" if offer else "Close", _Role.RejectRole)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        layout.addWidget(buttons, layout.rowCount(), 0, 1, 2)
        width = _WIDTH_PX if remarks or outcome.details else _WIDTH_PX * 2 // 3
        self.resize(width, layout.totalHeightForWidth(width))
