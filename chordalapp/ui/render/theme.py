"""The light and the dark look. The hues are Okabe and Ito's, which the color-blind tell apart."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass
from string import Template

from PySide6.QtCore import QDir, Qt
from PySide6.QtGui import QColor, QGuiApplication, QPalette
from PySide6.QtWidgets import QApplication

from chordalapp.core.stories.marks import Tone
from chordalapp.resource_files import resource_path
from chordalapp.ui.model.settings import read_setting, write_setting

CHOICES = ("system", "light", "dark")

_CLASS_COLORS = (
    *("#56B4E9", "#E69F00", "#009E73", "#F0E442", "#CC79A7", "#0072B2"),
    *("#D55E00", "#B5E0A0", "#7B68C9", "#FFB9A8", "#8A6A3B", "#99DDE0"),
)
_HEAT_STOPS = ("#FFF8DC", "#A9DDB5", "#3FB1C4", "#2462A8", "#0C2060")


@dataclass(frozen=True)
class Theme:
    window: str
    surface: str
    raised: str
    border: str
    text: str
    faint_text: str
    edge: str
    node: str
    node_outline: str
    accent: str
    good: str
    bad: str
    note: str
    other: str

    def tone(self, tone: Tone) -> str:
        hues: Mapping[Tone, str] = {
            Tone.FOCUS: self.accent,
            Tone.GOOD: self.good,
            Tone.BAD: self.bad,
            Tone.NOTE: self.note,
            Tone.OTHER: self.other,
        }
        return hues.get(tone, self.faint_text)

    def reads(self, ink: str) -> bool:
        """Whether text in this ink can be read on the canvas."""
        return ink_on(ink) != ink_on(self.surface)

    def fade(self, color: str, strength: float) -> str:
        """A color as it looks with this opacity on the canvas."""
        return blend(self.surface, color, strength)


LIGHT = Theme(
    window="#F3F4F7",
    surface="#FFFFFF",
    raised="#E8EBF0",
    border="#D5D9E0",
    text="#1C2330",
    faint_text="#5F6878",
    edge="#7D8797",
    node="#EEF2F8",
    node_outline="#46536A",
    accent="#0072B2",
    good="#00805D",
    bad="#CC1F3B",
    note="#C98500",
    other="#B05A8C",
)
DARK = Theme(
    window="#22262E",
    surface="#181B21",
    raised="#303641",
    border="#3B424F",
    text="#E6E9EF",
    faint_text="#9CA5B4",
    edge="#7C8698",
    node="#2C3340",
    node_outline="#AEB9CC",
    accent="#56B4E9",
    good="#35C79C",
    bad="#FF6B7F",
    note="#F0B429",
    other="#DE94BD",
)


def blend(first: str, second: str, share: float) -> str:
    """The color that lies `share` of the way from the first to the second."""
    ends = ((int(first[at : at + 2], 16), int(second[at : at + 2], 16)) for at in (1, 3, 5))
    return "#" + "".join(f"{round(a + (b - a) * share):02X}" for a, b in ends)


def ink_on(fill: str) -> str:
    """Dark or light text, whichever reads better on this fill."""
    red, green, blue = (int(fill[at : at + 2], 16) for at in (1, 3, 5))
    return "#10141B" if 0.299 * red + 0.587 * green + 0.114 * blue > 135 else "#FFFFFF"


def class_color(number: int) -> str:
    """The fill of a color class, from 1. Fills repeat, so always show the number too."""
    return _CLASS_COLORS[(number - 1) % len(_CLASS_COLORS)]


def class_color_count() -> int:
    return len(_CLASS_COLORS)


def heat_color(value: float) -> str:
    """From pale at 0 to dark at 1."""
    place = value * (len(_HEAT_STOPS) - 1)
    stop = min(int(place), len(_HEAT_STOPS) - 2)
    return blend(_HEAT_STOPS[stop], _HEAT_STOPS[stop + 1], place - stop)


def current_theme() -> Theme:
    """Widgets get a `PaletteChange` event when this changes."""
    return DARK if QGuiApplication.palette().window().color().lightness() < 128 else LIGHT


def theme_choice() -> str:
    choice = read_setting("theme", "system")
    return choice if choice in CHOICES else "system"


def choose_theme(choice: str) -> None:
    write_setting("theme", choice)
    apply_theme()


def apply_theme() -> None:
    """Style the application as the user chose, or else as the system is."""
    system_is_dark = QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
    choice = theme_choice()
    theme = DARK if choice == "dark" or (choice == "system" and system_is_dark) else LIGHT
    application = QApplication.instance()
    assert isinstance(application, QApplication)
    sheet = Template(resource_path("style.qss").read_text(encoding="utf-8")).substitute(
        asdict(theme),
        on_accent=ink_on(theme.accent),
        # The check mark is white in both themes.
        checked=LIGHT.accent,
        accent_wash=theme.fade(theme.accent, 0.18),
        disabled=blend(theme.window, theme.text, 0.4),
    )
    if sheet != application.styleSheet():
        QDir.setSearchPaths("resources", [str(resource_path())])
        application.setPalette(_palette(theme))
        application.setStyleSheet(sheet)


def _palette(theme: Theme) -> QPalette:
    role = QPalette.ColorRole
    palette = QPalette(QColor(theme.raised), QColor(theme.window))
    texts = (role.WindowText, role.Text, role.ButtonText, role.ToolTipText)
    colors = dict.fromkeys(texts, theme.text) | {
        role.Base: theme.surface,
        role.AlternateBase: blend(theme.surface, theme.window, 0.6),
        role.ToolTipBase: theme.surface,
        role.PlaceholderText: theme.faint_text,
        role.Highlight: theme.accent,
        role.Accent: theme.accent,
        role.Link: theme.accent,
        role.HighlightedText: ink_on(theme.accent),
    }
    for part, color in colors.items():
        palette.setColor(part, QColor(color))
    for part in texts:
        disabled = QColor(blend(theme.window, theme.text, 0.4))
        palette.setColor(QPalette.ColorGroup.Disabled, part, disabled)
    return palette
