"""The manual, in a window of its own. It shows only its own pages."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from PySide6.QtCore import QSize, Qt, QTimer, QUrl, Signal
from PySide6.QtGui import QKeySequence, QResizeEvent, QShortcut, QTextCursor, QTextFormat
from PySide6.QtWidgets import (
    QDialog,
    QFrame,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QTextBrowser,
    QTextEdit,
    QWidget,
)

from lpstudio.gui import manual_style
from lpstudio.gui.theme import colour
from lpstudio.gui.widgets import stack
from lpstudio.pages.palette import Role
from lpstudio.studio.manual import chapter_for, chapters

if TYPE_CHECKING:
    from lpstudio.gui.window import MainWindow

_PROBLEM = re.compile(r"(?s)```lp\n(.*?)```")


class Manual(QDialog):
    tried = Signal(str)
    """Carries the text of a problem."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setWindowTitle("LP Studio: the manual")
        self.name = ""
        self.search = QLineEdit(placeholderText="Search", clearButtonEnabled=True)
        self.search.setAccessibleName("Search the manual")
        self.contents, self.view = QListWidget(), QTextBrowser(openLinks=False)
        self.contents.setAccessibleName("The manual's pages")
        self.contents.setStyleSheet("font-size: 14px;")
        self.items = {
            name: QListWidgetItem(c.title, self.contents) for name, c in chapters().items()
        }
        for item in self.items.values():
            item.setSizeHint(QSize(0, 28))
        self.view.setAccessibleName("The page")
        self.view.setFrameShape(QFrame.Shape.NoFrame)
        self.view.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        side = QWidget()
        side.setFixedWidth(230)
        stack(side, self.search, (self.contents, 1), spacing=8, margins=(10, 10, 10, 10))
        stack(self, side, (self.view, 1), across=True)
        self.resize(min(1100, round(parent.width() * 0.94)), round(parent.height() * 0.86))
        self.contents.currentRowChanged.connect(self._show_row)
        self.view.anchorClicked.connect(self._follow)
        self.search.textChanged.connect(self._filter)
        self.search.returnPressed.connect(self._find_next)
        QShortcut(QKeySequence.StandardKey.Find, self).activated.connect(self.search.setFocus)

    def go(self, name: str, heading: str = "") -> None:
        if self.items[name].isHidden():
            self.search.clear()
        self.contents.setCurrentItem(self.items[name])
        if heading and (block := manual_style.heading(self.view.document(), heading)):
            top = self.view.document().documentLayout().blockBoundingRect(block).top()
            self.view.verticalScrollBar().setValue(round(top) - 12)

    def _show_row(self, row: int) -> None:
        self.name = list(self.items)[row]
        chapter = chapters()[self.name]
        text = _PROBLEM.sub(
            lambda found: f"{found[0]}\n\n[Open this problem](problem:{found.start()})",
            chapter.text,
        )
        self.view.setMarkdown(text)
        manual_style.restyle(self.view.document())
        self._fit_pictures()
        self.view.moveCursor(QTextCursor.MoveOperation.Start)
        self._mark()

    def _fit_pictures(self) -> None:
        if self.name:
            folder, width = chapters()[self.name].path.parent, self.view.viewport().width()
            manual_style.fit_pictures(self.view.document(), folder, width, self.devicePixelRatioF())

    def resizeEvent(self, event: QResizeEvent) -> None:
        QTimer.singleShot(0, self, self._fit_pictures)

    def _follow(self, url: QUrl) -> None:
        if url.scheme() == "problem":
            if found := _PROBLEM.match(chapters()[self.name].text, int(url.path())):
                self.tried.emit(found[1])
        elif (name := url.fileName().removesuffix(".md") or self.name) in self.items:
            self.go(name, url.fragment())

    def _filter(self, words: str) -> None:
        for name, chapter in chapters().items():
            self.items[name].setHidden(
                words.strip().lower() not in " ".join(chapter.text.lower().split())
            )
        found = [name for name, item in self.items.items() if not item.isHidden()]
        if found and self.name not in found:
            self.contents.setCurrentItem(self.items[found[0]])
        self._mark()

    def _mark(self) -> None:
        marks, cursor = [], QTextCursor(self.view.document())
        while not (
            cursor := self.view.document().find(self.search.text().strip(), cursor)
        ).isNull():
            marks.append(mark := QTextEdit.ExtraSelection())
            mark.cursor = cursor
            mark.format.setProperty(QTextFormat.Property.BackgroundBrush, colour(Role.FOCUS, 0.35))
        self.view.setExtraSelections(marks)
        if marks:
            self.view.setTextCursor(marks[0].cursor)

    def _find_next(self) -> None:
        found = [name for name, item in self.items.items() if not item.isHidden()]
        if self.name in found and not self.view.find(self.search.text().strip()):
            self.go(found[(found.index(self.name) + 1) % len(found)])
            self._mark()


def show_manual(window: MainWindow) -> Manual:
    """At the page for what is open."""

    def try_out(text: str) -> None:
        if window.filing.new(text):
            manual.close()

    if (found := window.findChild(Manual)) is None:
        found = Manual(window)
        found.tried.connect(try_out)
    manual = found
    if not manual.isVisible():
        manual.show()
        manual.go(chapter_for(window.session.document))
        manual.view.setFocus()
    manual.raise_()
    manual.activateWindow()
    return manual
